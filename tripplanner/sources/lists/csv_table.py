"""The table in a CSV file: its separator, its header wherever that is, and its rows by line."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from tripplanner.errors import BadInputError
from tripplanner.sources.lists.csv_cells import unguard_formulas
from tripplanner.sources.lists.headings import (
    HEADINGS,
    VALUE_COLUMNS,
    check_once_each,
    column_of,
    columns_of,
    is_header,
    key_of,
    unit_in,
)
from tripplanner.sources.lists.limits import MAX_ROWS, too_many_rows
from tripplanner.sources.lists.tables import Record, Table
from tripplanner.text import tr

__all__ = ["HEADINGS", "MAX_ROWS", "Record", "Table", "find_table", "no_header", "read_table"]

_RUNNING_ON = ("link", "note", "address", "position")
_MAX_TITLE_LINES = 50
_MAX_RECORD_LINES = 100
_SEPARATORS = ",;\t|"
_CODE_FENCE = "```"  # Ends a table that was copied from a chat or a README.

_LENGTH_OF_TIME = re.compile(r"\d{1,3}(?:[.,]\d+| ?h)?")


def read_table(text: str) -> Table:
    if (table := find_table(text)) is None:
        raise no_header()
    return table


def no_header() -> BadInputError:
    return BadInputError(
        tr(
            "The file has no header row. It needs a column “id” or “name”, and a column "
            "“popularity”, “visit_minutes” or “opening_hours”, or else “lat” and “lon”."
        )
    )


def find_table(text: str) -> Table | None:
    """None if no line is a header."""
    lines = io.StringIO(text.rstrip("\x1a\0"), newline="").readlines()
    separators = _SEPARATORS
    if lines and (declared := lines[0].strip('"\r\n')).lower().startswith("sep="):
        separators = declared[4:5] + separators
    likely = None
    for index in range(min(len(lines), _MAX_TITLE_LINES)):
        for separator in separators:
            header, length = _split(lines, index, separator)
            columns = columns_of(header := header or [])
            if is_header(columns):
                return _table(lines, index + length, separator, header)
            if len(header) > 1 and columns.keys() & {"name", "address", "link"}:
                likely = likely or (index + length, separator, header)
    return _table(lines, *likely) if likely else None


def _table(lines: list[str], index: int, separator: str, header: list[str]) -> Table:
    columns = columns_of(header)
    check_once_each(header, columns)
    # My Maps leaves commas unquoted, and so do people who paste a link or write a note.
    open_ended = "wkt" in columns or len(header) - 1 in map(columns.get, _RUNNING_ON)
    open_ended = open_ended and not columns.keys() & {*VALUE_COLUMNS, "lat"}
    records = _records(lines, index, separator, columns, len(header), open_ended=open_ended)
    unused = tuple(h.strip() for i, h in enumerate(header[:50]) if i not in columns.values())
    table = Table(separator, frozenset(columns), tuple(records), unused=unused)
    return _with_unit(table, {name: header[i] for name, i in columns.items()})


def _with_unit(table: Table, headings: Mapping[str, str]) -> Table:
    if "visit_minutes" in headings:
        heading = headings["visit_minutes"]
        is_own = key_of(heading) == key_of("visit_minutes")
        return replace(table, unit_minutes=1.0 if is_own else unit_in(heading)[0])
    # Under "Hours", plain numbers are no opening hours but the lengths of the visits.
    cells = [r.cells["opening_hours"] for r in table.records if "opening_hours" in r.cells]
    only_hours = unit_in(headings.get("opening_hours", "")) == (60, "")
    if not (only_hours and cells and all(map(_LENGTH_OF_TIME.fullmatch, cells))):
        return table
    renamed = {"opening_hours": "visit_minutes"}
    records = tuple(
        replace(record, cells={renamed.get(name, name): v for name, v in record.cells.items()})
        for record in table.records
    )
    columns = frozenset(renamed.get(name, name) for name in table.columns)
    return replace(table, columns=columns, records=records, unit_minutes=60.0)


def _split(lines: list[str], index: int, separator: str) -> tuple[list[str] | None, int]:
    """The record that begins at a line, and its number of lines. None if a quote is left open."""
    ahead = (lines[i] for i in range(index, min(index + _MAX_RECORD_LINES, len(lines))))
    reader = csv.reader(ahead, delimiter=separator, skipinitialspace=True)
    try:
        cells = next(reader)
        if reader.line_num > 1:
            # A stray quote must not swallow the rows below it, as it may in a lenient reading.
            span = lines[index : index + reader.line_num]
            next(csv.reader(span, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return None, 1
    return cells, reader.line_num


def _records(
    lines: list[str],
    index: int,
    separator: str,
    columns: dict[str, int],
    width: int,
    *,
    open_ended: bool,
) -> Iterator[Record]:
    count, blank = 0, f"{separator} \t\r\n" + ("-:" if separator == "|" else "")
    while index < len(lines):
        line = index + 1
        if lines[index].strip(blank) in ("", _CODE_FENCE):
            index += 1
            continue
        cells, length = _split(lines, index, separator)
        index, count = index + length, count + 1
        if count > MAX_ROWS:
            raise too_many_rows()
        if cells and open_ended and any(cells[width:]):
            cells[width - 1 :] = [separator.join(cells[width - 1 :])]
        if cells is None:
            yield Record(
                line, {}, tr("A quote is not closed, or a cell is too long. Shorten or close it.")
            )
        elif any(cell.strip() for cell in cells[width:]):
            message = tr(
                "There are more cells than headings. Put quotes around any that holds “{mark}”."
            )
            yield Record(line, {}, message.format(mark=separator))
        elif values := _values(cells, columns):
            yield Record(line, values)


def _values(cells: list[str], columns: dict[str, int]) -> dict[str, str]:
    texts = {
        name: unguard_formulas(cells[i]).strip() for name, i in columns.items() if i < len(cells)
    }
    is_header_again = all(column_of(text) == name for name, text in texts.items())
    return {} if is_header_again else {name: text for name, text in texts.items() if text}
