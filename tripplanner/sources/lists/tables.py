"""The one shape that every kind of list is read into."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Record:
    line: int
    cells: Mapping[str, str]
    """By key of `HEADINGS`, without the empty ones. "shape" marks the middle of a line."""
    fault: str | None = None
    """Why the cells cannot be told apart."""


@dataclass(frozen=True)
class Table:
    separator: str
    columns: frozenset[str]
    records: tuple[Record, ...]
    unit_minutes: float | None = None
    """The unit of the visit lengths, if their heading names one."""
    title: str = ""
    """Of the sheet, the layer or the file in an archive."""
    source: Literal["cells", "text", "map", "features"] = "cells"
    """Points from a "map" or from "features" were put on their spot; features have no lines."""
    unused: tuple[str, ...] = ()
    """The headings that mean nothing here."""
    notes: tuple[str, ...] = ()
    """What was passed over."""


def table_of(
    records: list[Record],
    source: Literal["text", "map", "features"],
    title: str = "",
    notes: tuple[str, ...] = (),
) -> Table:
    """For a list with no header, whose columns are whatever its records have."""
    columns = frozenset(column for record in records for column in record.cells)
    return Table(",", columns, tuple(records), 1.0, title, source, notes=notes)
