"""The placemarks of a KML file, a table for each of its layers."""

import html
import re
from collections import defaultdict
from pathlib import Path

from tripplanner.errors import BadInputError
from tripplanner.sources.lists import limits
from tripplanner.sources.lists.exported import NO_VISITS, bare_name, passed_over
from tripplanner.sources.lists.imported import tidy_name
from tripplanner.sources.lists.properties import cells_of
from tripplanner.sources.lists.shapes import shape_cells
from tripplanner.sources.lists.tables import Record, Table, table_of
from tripplanner.sources.lists.xml_reading import Walker, with_ampersands, xml_text
from tripplanner.text import tr

_SHAPES = ("point", "polygon", "linestring", "linearring")
_OUR_STYLES = {"start", "visited", "end", "route"}
_MARKUP = re.compile(r"<[^<>]*>")


def read_kml(content: bytes, path: Path) -> list[Table]:
    text = xml_text(content, path, "KML").rstrip("\x1a\0")
    body = text.lstrip()
    reader = _Reader(path, text[: len(text) - len(body)].count("\n"))
    reader.walker.walk(with_ampersands(body), reader.start, reader.pieces.append, reader.end)
    if reader.layers:
        notes = passed_over(reader.skipped) + ((_only_a_link(path),) if reader.has_link else ())
        return [table_of(records, "map", title, notes) for title, records in reader.layers.items()]
    if reader.has_link:
        raise BadInputError(_only_a_link(path))
    message = tr("{path} has no placemarks. Export a layer that has places on it.")
    raise BadInputError(message.format(path=path))


def _only_a_link(path: Path) -> str:
    return tr(
        "{path} only links to places that are kept online. In My Maps, choose “Export to "
        "KML/KMZ” again, and untick “Keep data up to date with network link KML”."
    ).format(path=path.name)


class _Reader:
    def __init__(self, path: Path, first_line: int) -> None:
        self.walker, self._first_line = Walker(path), first_line
        self.layers: dict[str, list[Record]] = defaultdict(list)
        self.pieces: list[str] = []
        self.has_link, self.skipped = False, 0
        self._folders: list[str] = []
        self._styles: set[str] = set()
        self._fields: dict[str, str] = {}
        self._shapes: dict[str, str] = {}
        self._key, self._line, self._count = "", 0, 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if "description" not in self.walker.open[:-1]:
            self.pieces.clear()
        if tag == "placemark":
            self._fields, self._shapes, self._line = {}, {}, self._first_line + self.walker.line
            self._count += 1
            if self._count > limits.MAX_ROWS:
                raise limits.too_many_rows()
        elif tag == "folder":
            self._folders.append("")
        elif tag in ("data", "simpledata"):
            self._key = attributes.get("name", "")
        elif tag == "style":
            self._styles.add(attributes.get("id", ""))
        elif tag == "networklink":
            self.has_link = True

    def end(self, tag: str) -> None:
        above = self.walker.open
        parent = above[-1] if above else ""
        if "description" in above:
            return
        text = "".join(self.pieces)
        self.pieces.clear()
        if tag == "placemark":
            self._add()
        elif tag == "folder":
            self._folders.pop()
        elif tag == "name" and parent == "folder":
            self._folders[-1] = tidy_name(text[:200])
        elif parent == "placemark" and tag in ("name", "address", "description", "styleurl"):
            self._fields[tag] = text
        elif tag in ("value", "simpledata"):
            self._fields.setdefault(self._key, text)
        elif tag == "coordinates":
            self._shapes.setdefault(next((s for s in _SHAPES if s in above), ""), text)

    def _add(self) -> None:
        cells, layer, fault = cells_of(self._fields), " / ".join(filter(None, self._folders)), None
        kind = next((kind for kind in _SHAPES if kind in self._shapes), "")
        if self._styles >= _OUR_STYLES:  # A day that this program exported.
            if kind != "point" or self._fields.get("styleurl", "")[1:] in NO_VISITS:
                self.skipped += kind == "point"
                return
            cells, layer = {"name": bare_name(cells.get("name", ""))}, ""
        if "note" in cells:
            cells["note"] = html.unescape(_MARKUP.sub(" ", cells["note"]))
        try:
            spaced = " ".join(self._shapes.get(kind, "").split())
            triples = (at.split(",") for at in re.sub(" ?, ?", ",", spaced).split())
            cells |= shape_cells(kind, [(float(lon), float(lat)) for lon, lat, *_ in triples])
        except ValueError:
            fault = tr("Its coordinates cannot be read. Export the list again.")
        self.layers[layer].append(Record(self._line, cells, fault))
