"""A feed's tables as blocks of columns, so that none is ever held whole."""

import codecs
import csv
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.sources.gtfs.files import REQUIRED, FeedFiles
from tripplanner.sources.gtfs.report import Tally
from tripplanner.text import tr

_LARGE_BYTES = 40_000_000
_LONGEST_LINE_BYTES = 1 << 20
_MOST_LINES_IN_A_ROW = 20
_MOST_COLUMNS = 200
_MOST_TITLE_LINES = 10


@dataclass(frozen=True)
class Block:
    lines: Sequence[int]
    """By row, its number in the file."""
    header: list[str]
    cells: list[str]
    """Row after row."""

    def __getitem__(self, column: str) -> list[str]:
        """Blanks for a column that the table lacks."""
        if column not in self.header:
            return [""] * len(self.lines)
        return self.cells[self.header.index(column) :: len(self.header)]

    @property
    def line_numbers(self) -> NDArray[np.int32]:
        if isinstance(self.lines, range):
            return np.arange(self.lines.start, self.lines.stop, dtype=np.int32)
        return np.array(self.lines, np.int32)

    def only(self, kept: NDArray[np.bool_]) -> "Block":
        if kept.all():
            return self
        width, rows = len(self.header), np.flatnonzero(kept).tolist()
        cells = chain.from_iterable(self.cells[row * width : (row + 1) * width] for row in rows)
        return Block([self.lines[row] for row in rows], self.header, list(cells))


class Tables:
    def __init__(self, files: FeedFiles, job: Job) -> None:
        self.path, self.tally = files.path, Tally()
        self.code_page = "cp1252"
        """For lines that are not UTF-8."""
        self._files, self._job = files, job
        self._seen: set[str] = set()
        self._done_bytes = 0
        self.is_large = files.sizes["stop_times"] > _LARGE_BYTES
        self._all_bytes = sum(files.sizes.values())

    def rows(self, table: str, required: str, optional: str = "") -> Iterator[tuple[Any, ...]]:
        """Each row's line number, then its trimmed cells in the columns named."""
        for block in self.blocks(table, required):
            columns = (map(str.strip, block[name]) for name in f"{required} {optional}".split())
            yield from zip(block.lines, *columns, strict=True)

    def blocks(self, table: str, required: str) -> Iterator[Block]:
        tally = Tally() if table in self._seen else self.tally
        self._seen.add(table)
        header: list[str] = []
        delimiter, number, rows = ",", 1, 0
        for text in self._texts(table):
            lines = text.split("\n")
            if not header and text.strip(" \t\n,;"):
                above, header, delimiter = self._header(table, lines, required.split())
                lines, number = lines[above + 1 :], number + above + 1
            if header and lines:
                block, broken = _block(lines, number, header, delimiter)
                tally.add_all(table, "cells", broken)
                rows += len(block.lines) + len(broken)
                yield block
            number += len(lines)
        if not rows and table in REQUIRED:
            message = tr("{file} in {path} has no rows. Ask the agency for a sound feed.")
            raise BadInputError(message.format(file=f"{table}.txt", path=self.path))

    def expect_again(self, table: str) -> None:
        """For the progress to allow for a second pass."""
        self._all_bytes += self._files.sizes[table]

    def hold_to(self, table: str, count: int, most: int) -> None:
        """Refuse a feed of which too much would have to be in memory."""
        if count > most:
            message = tr(
                "{path} is too large: {file} has over {limit:,} rows to keep. "
                "Look for the feed of the city or its region."
            )
            raise BadInputError(message.format(path=self.path, file=f"{table}.txt", limit=most))

    def _header(
        self, table: str, lines: list[str], required: list[str]
    ) -> tuple[int, list[str], str]:
        missing = required
        filled = [row for row, line in enumerate(lines) if line.strip(" \t,;")]
        for row in filled[:_MOST_TITLE_LINES]:
            delimiter = max(",;\t|", key=lines[row].count)
            cells = _cells(lines[row].lstrip("\ufeff"), delimiter) or []
            header = [cell.strip().lower().replace(" ", "_") for cell in cells[:_MOST_COLUMNS]]
            missing = min(missing, [name for name in required if name not in header], key=len)
            if not missing:
                return row, header, delimiter
        message = tr("{file} in {path} has no column {name}. Ask the agency for a sound feed.")
        raise BadInputError(message.format(file=f"{table}.txt", path=self.path, name=missing[0]))

    def _texts(self, table: str) -> Iterator[str]:
        """Runs of whole lines, without the last one's end."""
        rest = b""
        for data in _narrowed(self._counted(table)):
            data = rest + data
            held = b"\r" if data.endswith(b"\r") else b""  # The next block may start with \n.
            if b"\r" in data:
                data = data.removesuffix(held).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            whole, found, rest = data.rpartition(b"\n")
            rest += held
            if len(rest) > _LONGEST_LINE_BYTES:
                message = tr("{file} in {path} is not a table. Ask the agency for a sound feed.")
                raise BadInputError(message.format(file=f"{table}.txt", path=self.path))
            if found:
                yield self._decoded(whole)
        if rest := rest.strip(b"\r\x1a\0"):
            yield self._decoded(rest)

    def _counted(self, table: str) -> Iterator[bytes]:
        for data in self._files.blocks(table):
            self._done_bytes += len(data)
            fraction = min(self._done_bytes / self._all_bytes, 1)
            self._job.report(tr("Reading the timetable"), fraction)
            yield data

    def _decoded(self, data: bytes) -> str:
        try:
            return data.decode()
        except UnicodeError:
            if b"\n" in data:
                return "\n".join(map(self._decoded, data.split(b"\n")))
            return data.removeprefix(codecs.BOM_UTF8).decode(self.code_page, "replace")


def _narrowed(blocks: Iterator[bytes]) -> Iterable[bytes]:
    """UTF-16 as UTF-8; anything else as it is."""
    first = next(blocks, b"")
    whole = chain([first], blocks)
    if first.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return (text.encode() for text in codecs.iterdecode(whole, "utf-16", "replace"))
    return whole


def _block(
    lines: list[str], first: int, header: list[str], delimiter: str
) -> tuple[Block, list[int]]:
    """With the numbers of the lines that do not fit."""
    width, joined = len(header), delimiter.join(lines)
    every = range(first, first + len(lines))
    if delimiter * (width - 1) not in lines:  # A spreadsheet's empty row.
        if '"' not in joined:
            if set(map(str.count, lines, repeat(delimiter))) == {width - 1}:
                return Block(every, header, joined.split(delimiter)), []
        elif len(rows := _sound_rows(lines, delimiter)) == len(lines) and (
            set(map(len, rows)) == {width}
        ):
            return Block(every, header, list(chain.from_iterable(rows))), []
    numbers, cells, broken = [], [], []
    for offset, row in _rows_one_by_one(lines, delimiter, width):
        if row is None or "".join(row[width:]).strip():
            broken.append(first + offset)
        elif "".join(row).strip():
            numbers.append(first + offset)
            cells += row[:width] + [""] * (width - len(row))
    return Block(numbers, header, cells), broken


def _rows_one_by_one(
    lines: list[str], delimiter: str, width: int
) -> Iterator[tuple[int, list[str] | None]]:
    """So that a quote left open spoils one line, and not all that follow."""
    offset = 0
    while offset < len(lines):
        row, taken = _cells(lines[offset], delimiter), 1
        if row is None:  # GTFS forbids a line break in a cell, but some descriptions have one.
            for count in range(2, _MOST_LINES_IN_A_ROW):
                rows = _sound_rows([" ".join(lines[offset : offset + count])], delimiter)
                if rows and len(rows[0]) == width:
                    row, taken = rows[0], count
                    break
        yield offset, row
        offset += taken


def _sound_rows(lines: list[str], delimiter: str) -> list[list[str]]:
    try:
        return list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return []


def _cells(line: str, delimiter: str) -> list[str] | None:
    """None if a quote is left open."""
    if '"' not in line:
        return line.split(delimiter)
    try:
        rows = list(csv.reader([line, ""], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return None
    return rows[0] if len(rows) == 2 else None
