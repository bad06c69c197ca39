"""A file or pasted text as tables. What it holds tells its format, whatever it is called."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path, PurePosixPath

from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.sources.lists import limits
from tripplanner.sources.lists.archives import Archive, Budget, open_archive
from tripplanner.sources.lists.bare_names import read_names
from tripplanner.sources.lists.csv_table import find_table
from tripplanner.sources.lists.decoding import marked_text
from tripplanner.sources.lists.exported import NO_VISITS, bare_name, passed_over
from tripplanner.sources.lists.geojson import read_geojson
from tripplanner.sources.lists.gpx_points import points_in
from tripplanner.sources.lists.imported import read_limited, tidy_name
from tripplanner.sources.lists.kml import read_kml
from tripplanner.sources.lists.suffixes import PACKED_SUFFIXES
from tripplanner.sources.lists.tables import Record, Table, table_of
from tripplanner.sources.lists.workbooks import as_csv, is_workbook, read_sheets
from tripplanner.sources.reading import read_start
from tripplanner.text import tr

Decode = Callable[[bytes, Path], str]
"""Gives the text of a file whose encoding may not be marked."""

_ZIP, _OLD_OFFICE = (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"
_NO_LISTS = (b"%PDF", b"{\\rtf", b"\x1f\x8b")
_XML = re.compile(r"\s*<[?!\w]")
_ROOT = re.compile(r"<(?:\w+:)?(gpx|kml|document|folder|placemark|html)\b", re.IGNORECASE)
_JSON = re.compile(r'[\s\x1e]*(?:\{\s*["}]|\[\s*[\[{"]|\[\s*\]\s*$)')
_FENCED = re.compile(rb"```\w*\r?\n(?=[<\[{])")
_MAP_LINK = re.compile(r"/maps|maps\.|geo:|openstreetmap")


def read_file(path: Path, decode: Decode, job: Job) -> list[Table]:
    reader = _Reader(decode, job)
    if read_start(path, 4, BadInputError).startswith(_ZIP):
        return reader.unpacked(path, None)
    is_text = path.suffix.lower() in (".csv", ".tsv", ".txt")
    content = read_limited(path, limits.MAX_TEXT_BYTES if is_text else limits.MAX_FILE_BYTES)
    return reader.tables(content, path)


def read_text(text: str, job: Job) -> list[Table]:
    path = Path(tr("The pasted text"))
    if len(text) > limits.MAX_TEXT_BYTES:
        raise limits.too_large(path, limits.MAX_TEXT_BYTES)
    reader = _Reader(lambda content, _: marked_text(content, "utf-8") or "", job)
    return reader.tables(text.encode("utf-8", "replace"), path)


class _Reader:
    def __init__(self, decode: Decode, job: Job) -> None:
        self._decode, self._job, self._budget = decode, job, Budget()

    def tables(self, content: bytes, path: Path) -> list[Table]:
        if content.startswith(_OLD_OFFICE):
            message = tr(
                "{path} is an old workbook, or has a password. In the spreadsheet program, "
                "choose Save As and the type .xlsx or .ods, without a password."
            )
            raise BadInputError(message.format(path=path))
        if fenced := _FENCED.match(content):  # As a chat gives it.
            content = b"\n" + content[fenced.end() :].rstrip().removesuffix(b"```")
        start = content[:8000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
        if content.startswith(_NO_LISTS):
            raise _no_list(path)
        if _XML.match(start):
            root = found[1].lower() if (found := _ROOT.search(start)) else path.suffix.lower()[1:]
            if root == "gpx":
                return [_gpx_table(content, path)]
            if root in ("kml", "document", "folder", "placemark"):
                return read_kml(content, path)
            raise _no_list(path)
        if _JSON.match(start) or path.suffix.lower() in (".json", ".geojson"):
            return [read_geojson(self._decode(content, path), path)]
        if len(content) > limits.MAX_TEXT_BYTES:
            raise limits.too_large(path, limits.MAX_TEXT_BYTES)
        text = self._decode(content, path)
        return [find_table(text) or read_names(text)]

    def unpacked(self, path: Path, content: bytes | None) -> list[Table]:
        """An archive may hold KMZ files and workbooks, but those hold no archives."""
        with open_archive(path, content, self._budget) as archive:
            if is_workbook(archive):
                return self._sheets(archive)
            suffixes = PACKED_SUFFIXES if content is None else (".kml",)
            names = [name for name in archive.names if name.lower().endswith(suffixes)]
            if len(names) > limits.MAX_LISTS:
                message = tr("{path} holds too many files. Unpack it, and import one list of it.")
                raise limits.OverLimitError(message.format(path=path))
            return self._members(archive, names)

    def _members(self, archive: Archive, names: list[str]) -> list[Table]:
        tables: list[Table] = []
        refusals = []
        for name in names:
            self._job.check()
            path = archive.path / name.lstrip("/")
            try:
                content = archive.read(name)
                found = (
                    self.unpacked(path, content)
                    if content.startswith(_ZIP) and not name.lower().endswith(".kml")
                    else self.tables(content, path)
                )
            except limits.OverLimitError:
                raise
            except BadInputError as error:
                refusals.append(error)
                continue
            stem = "" if len(names) == 1 else tidy_name(PurePosixPath(name).stem)
            tables += [replace(t, title=" / ".join(filter(None, (stem, t.title)))) for t in found]
            _check_rows(tables)
        # Takeout also packs contacts and playlists, whose titles are no places.
        tables = [table for table in tables if _has_places(table)] or tables
        if not tables:
            raise refusals[0] if refusals else _no_list(archive.path)
        tables[0] = replace(tables[0], notes=(*tables[0].notes, *map(str, refusals[:5])))
        return tables

    def _sheets(self, archive: Archive) -> list[Table]:
        """Those with a header; if none has one, each row of each is a line of a list."""
        sheets, tables = list(read_sheets(archive)), []
        for title, rows in sheets:
            self._job.check()
            if table := find_table(as_csv(rows)):
                tables.append(replace(table, title=title))
                _check_rows(tables)
        if bare := [sheet for sheet in sheets if any(sheet[1])] if not tables else []:
            texts = ((title, "\n".join(map("\t".join, rows))) for title, rows in bare)
            return _check_rows([replace(read_names(text), title=title) for title, text in texts])
        headed = {table.title for table in tables}
        note = tr("The sheet “{name}” has no column “name”, and is left out.")
        notes = [note.format(name=t) for t, rows in sheets if t not in headed and any(rows)]
        return [replace(table, notes=tuple(notes)) for table in tables]


def _gpx_table(content: bytes, path: Path) -> Table:
    points, turns = points_in(content, path)
    records = []
    for point in points:
        name = bare_name(point.name) if point.role else point.name
        cells = {"name": name, "lat": point.lat, "lon": point.lon}
        cells["id"] = point.source if point.role else ""
        if point.role not in NO_VISITS:
            records.append(Record(point.line, {key: text for key, text in cells.items() if text}))
    return table_of(records, "map", notes=passed_over(turns + len(points) - len(records)))


def _has_places(table: Table) -> bool:
    return bool(table.columns & {"lat", "wkt", "position", "popularity"}) or any(
        _MAP_LINK.search(record.cells.get("link", "")) for record in table.records
    )


def _check_rows(tables: list[Table]) -> list[Table]:
    if sum(len(table.records) for table in tables) > limits.MAX_ROWS:
        raise limits.too_many_rows()
    return tables


def _no_list(path: Path) -> BadInputError:
    message = tr(
        "{path} holds no list of places. Lists can be CSV, .xlsx, .ods, KML, KMZ, GeoJSON, GPX, "
        "Google Takeout’s ZIP file, or plain text with a place on each line."
    )
    return BadInputError(message.format(path=path))
