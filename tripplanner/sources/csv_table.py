"""The table in a CSV file: its separator, its header wherever that is, and its rows by line."""

import csv
import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from tripplanner.city.search import fold
from tripplanner.errors import BadInputError
from tripplanner.sources.csv_cells import unguard_formulas
from tripplanner.text import tr

MAX_ROWS = 20_000
_MAX_TITLE_LINES = 50
_MAX_RECORD_LINES = 100
_SEPARATORS = ",;\t|"

# The first heading of each column is its own, and wins over the others.
HEADINGS = {
    "id": ("id", "osm id", "sight id", "place id", "编号"),
    "name": (
        *("name", "sight", "place", "title", "attraction", "poi", "sight name", "place name"),
        *("nom", "nombre", "nome", "naam", "navn", "nimi", "название", "名称", "景点"),
    ),
    "popularity": (
        *("popularity", "weight", "score", "rating", "popularité", "popularidad"),
        *("beliebtheit", "gewicht", "популярность", "热度", "人气", "权重"),
    ),
    "visit_minutes": (
        *("visit minutes", "visit min", "visit mins", "minutes", "mins", "visit", "visit length"),
        *("visit time", "visit duration", "duration", "duration min", "duration minutes"),
        *("visit length min", "visit length minutes", "visit time min", "visit time minutes"),
        *("dauer", "minuten", "durée", "минуты", "游览时间", "游览时长", "分钟"),
    ),
    "opening_hours": (
        *("opening hours", "opening times", "hours", "open", "öffnungszeiten", "horaires"),
        *("часы работы", "开放时间"),
    ),
    "lat": ("lat", "latitude", "breitengrad", "latitud", "широта", "纬度"),
    "lon": ("lon", "lng", "long", "longitude", "längengrad", "longitud", "долгота", "经度"),
}


@dataclass(frozen=True)
class Record:
    line: int
    cells: Mapping[str, str]
    """By key of `HEADINGS`, without the empty ones."""
    fault: str | None = None
    """Why the cells cannot be told apart."""


@dataclass(frozen=True)
class Table:
    separator: str
    columns: frozenset[str]
    records: tuple[Record, ...]


def read_table(text: str) -> Table:
    lines = io.StringIO(text.rstrip("\x1a\0"), newline="").readlines()
    separators = _SEPARATORS
    if lines and (declared := lines[0].strip('"\r\n')).lower().startswith("sep="):
        separators = declared[4:5] + separators
    for index in range(min(len(lines), _MAX_TITLE_LINES)):
        for separator in separators:
            header, length = _split(lines, index, separator)
            if columns := _columns(header or []):
                records = _records(lines, index + length, separator, columns, len(header or []))
                return Table(separator, frozenset(columns), tuple(records))
    raise BadInputError(
        tr(
            "The file has no header row. It needs a column “id” or “name”, and a column "
            "“popularity”, “visit_minutes” or “opening_hours”, or else “lat” and “lon”."
        )
    )


def _key(heading: str) -> str:
    return "".join(char for char in fold(heading[:100]) if char.isalnum())


_COLUMN_OF = {_key(heading): column for column in HEADINGS for heading in HEADINGS[column]}


def _columns(header: list[str]) -> dict[str, int]:
    """Where each column is; empty if this is not the header."""
    keys = [_key(heading) for heading in header[:1000]]
    found = {_COLUMN_OF[key] for key in keys if key in _COLUMN_OF}
    if not ((found & {"id", "name"} and found - {"id", "name"}) or found >= {"lat", "lon"}):
        return {}
    columns = {}
    for column in sorted(found):
        places = [i for i, key in enumerate(keys) if key == _key(column)]
        places = places or [i for i, key in enumerate(keys) if _COLUMN_OF.get(key) == column]
        if len(places) > 1:
            message = tr("The columns “{first}” and “{second}” both mean {column}. Rename one.")
            first, second = (header[i].strip() for i in places[:2])
            raise BadInputError(message.format(first=first, second=second, column=column))
        columns[column] = places[0]
    return columns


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
    lines: list[str], index: int, separator: str, columns: dict[str, int], width: int
) -> Iterator[Record]:
    count, blank = 0, f"{separator} \t\r\n"
    while index < len(lines):
        line = index + 1
        if not lines[index].strip(blank):
            index += 1
            continue
        cells, length = _split(lines, index, separator)
        index, count = index + length, count + 1
        if count > MAX_ROWS:
            message = tr("The file has more than {limit} rows. Keep only this city's places in it.")
            raise BadInputError(message.format(limit=MAX_ROWS))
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
    is_header_again = all(_COLUMN_OF.get(_key(text)) == name for name, text in texts.items())
    return {} if is_header_again else {name: text for name, text in texts.items() if text}
