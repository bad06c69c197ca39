"""The one point that stands for a point, a line or an area in a list."""

import math
import re
from collections.abc import Sequence

from tripplanner.errors import BadInputError
from tripplanner.text import tr

LonLat = tuple[float, float]

_WKT = re.compile(r"(POINT|LINESTRING|POLYGON)\s?[ZM]{0,2}\s?[(\s]{1,20}([^()]+)\)", re.IGNORECASE)


def shape_cells(kind: str, points: Sequence[LonLat]) -> dict[str, str]:
    """`kind` holds "point", "polygon" or anything else for a line. 0, 0 stands for nowhere."""
    if not points or not all(math.isfinite(number) for point in points for number in point):
        return {}
    kind, (lon, lat) = kind.lower(), points[len(points) // 2]
    if "polygon" in kind and len(points) > 3:
        from shapely import Polygon

        inside = Polygon(points).point_on_surface()
        lon, lat = (lon, lat) if inside.is_empty else (inside.x, inside.y)
    if lat == lon == 0:
        return {}
    cells = {"lat": repr(round(lat, 7)), "lon": repr(round(lon, 7))}
    return cells if "point" in kind or "polygon" in kind else cells | {"shape": "line"}


def wkt_cells(text: str) -> dict[str, str]:
    """Of the first shape in well-known text, such as POINT (24.94 60.17)."""
    if text.upper().endswith("EMPTY"):
        return {}
    try:
        if found := _WKT.search(text):
            pairs = (pair.split() for pair in found[2].split(","))
            return shape_cells(found[1], [(float(lon), float(lat)) for lon, lat, *_ in pairs])
    except ValueError:
        pass
    message = tr("“{value}” is not a position. Write it like POINT (24.94 60.17).")
    raise BadInputError(message.format(value=text[:60]))
