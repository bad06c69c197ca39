"""GeoJSON, with Google Takeout's saved places in both of their layouts."""

import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from tripplanner.errors import BadInputError
from tripplanner.sources.lists import limits
from tripplanner.sources.lists.properties import cells_of
from tripplanner.sources.lists.shapes import LonLat, shape_cells
from tripplanner.sources.lists.tables import Record, Table, table_of
from tripplanner.text import tr

_Projection = Callable[[float, float], LonLat]
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_BETWEEN = re.compile(r"[\s\x1e\x1a\0]*")
_NO_LOCATION = "No location information"


def read_geojson(text: str, path: Path) -> Table:
    """Also features one after another, and a plain array of places."""
    _check_nesting(text, path)
    records: list[Record] = []
    for document in _documents(text, path):
        project = _projection(document, path)
        for feature in _features(document):
            if len(records) >= limits.MAX_ROWS:
                raise limits.too_many_rows()
            records.append(_record(len(records) + 1, feature, project))
    if not any(record.cells.keys() & {"name", "lat", "link", "address"} for record in records):
        message = tr("{path} is JSON, but has no places in it. Export the list as GeoJSON or KML.")
        raise BadInputError(message.format(path=path))
    return table_of(records, "features")


def _check_nesting(text: str, path: Path) -> None:
    if text.count('"') > 4 * limits.MAX_ELEMENTS or text.count(",") > limits.MAX_ELEMENTS:
        raise limits.too_many_parts(path)
    marks = np.frombuffer(_STRING.sub("", text).encode("ascii", "ignore"), np.uint8) | 0x20
    opens = marks[(marks == ord("{")) | (marks == ord("}"))] == ord("{")  # Or their "[" and "]".
    if np.cumsum(opens.astype(np.int8) * 2 - 1, dtype=np.int32).max(initial=0) > limits.MAX_DEPTH:
        raise limits.too_deep(path)
    if opens.sum() > limits.MAX_ELEMENTS:
        raise limits.too_many_parts(path)


def _documents(text: str, path: Path) -> Iterator[Any]:
    decoder, at = json.JSONDecoder(strict=False, parse_int=_number), 0
    while (gap := _BETWEEN.match(text, at)) and gap.end() < len(text):
        try:
            document, at = decoder.raw_decode(text, gap.end())
        except ValueError as error:
            message = tr(
                "{path} is damaged or cut short ({reason}). "
                "Export it again from the program that made it."
            )
            raise BadInputError(message.format(path=path, reason=error)) from error
        if not isinstance(document, dict | list):
            return
        yield document


def _number(digits: str) -> float:
    return int(digits) if len(digits) < 20 else float(digits)


def _features(node: Any) -> Iterator[dict[str, Any]]:
    if isinstance(node, list):
        for item in node:
            yield from _features({"name": item} if isinstance(item, str) else item)
    elif isinstance(node, dict):
        inner = [node[key] for key in ("features", "places") if isinstance(node.get(key), list)]
        if inner or node.get("type") == "FeatureCollection":
            yield from _features(inner)
        else:
            yield node


def _record(number: int, feature: dict[str, Any], project: _Projection | None) -> Record:
    cells = cells_of(feature)
    if cells.get("note", "").startswith(_NO_LOCATION):
        del cells["note"]
    try:
        kind, points = _shape(feature.get("geometry") or feature)
        placed = shape_cells(kind, [project(*point) for point in points] if project else points)
    except (TypeError, ValueError, LookupError, AttributeError):
        return Record(number, cells, tr("Its coordinates cannot be read. Export the list again."))
    return Record(number, cells | placed)


def _shape(geometry: Any) -> tuple[str, list[LonLat]]:
    """Of several shapes, the first."""
    while geometry.get("geometries"):
        geometry = geometry["geometries"][0]
    points = [geometry.get("coordinates")]
    if not isinstance(points[0], list) or points[0][:1] in ([], [None]):
        return "", []
    while isinstance(points[0][0], list):
        points = points[0]
    kind = str(geometry.get("type")) if len(points) > 1 else "point"
    return kind, [(float(x), float(y)) for x, y, *_ in points]


def _projection(document: Any, path: Path) -> _Projection | None:
    """GIS programs still write the "crs" that RFC 7946 dropped, and coordinates in metres."""
    try:
        name = str(document["crs"]["properties"]["name"])
    except (TypeError, LookupError):
        return None
    if name.endswith(("CRS84", "4326")):
        return None
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    try:
        # Only a code: PROJ's own syntax can name files to open.
        code = re.search(r"EPSG\D{1,4}(?:[\d.]+[:/])?(\d{4,6})$", name[:200])
        source = f"EPSG:{code[1] if code else 0}"
        return Transformer.from_crs(source, "EPSG:4326", always_xy=True).transform
    except ProjError as error:
        message = tr("{path} has coordinates in “{system}”. Export it in WGS 84 (EPSG:4326).")
        raise BadInputError(message.format(path=path, system=name[:60])) from error
