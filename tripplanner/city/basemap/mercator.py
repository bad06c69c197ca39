"""Web Mercator in whole units: x grows east and y south, and a unit is under 4 cm."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tripplanner.city.geo import Bounds

UNIT_ZOOM = 22
"""The zoom level at which a unit is one pixel."""

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in units."""

_WORLD = 256 << UNIT_ZOOM
_MAX_LAT = 85.0511


def to_units(latlon: ArrayLike) -> NDArray[np.int32]:
    """(n, 2) of lat, lon to (n, 2) of x, y."""
    lat, lon = np.asarray(latlon, dtype=np.float64).reshape(-1, 2).T
    north = np.arcsinh(np.tan(np.radians(lat.clip(-_MAX_LAT, _MAX_LAT))))
    world = np.column_stack((0.5 + lon / 360, 0.5 - north / (2 * np.pi)))
    return np.array(np.rint(world * _WORLD), dtype=np.int32)


def to_latlon(units: ArrayLike) -> NDArray[np.float64]:
    x, y = (np.asarray(units, dtype=np.float64).reshape(-1, 2) / _WORLD - 0.5).T
    return np.column_stack((np.degrees(np.arctan(np.sinh(-2 * np.pi * y))), x * 360))


def box_of(bounds: Bounds) -> Box:
    corners = to_units([(bounds.north, bounds.west), (bounds.south, bounds.east)])
    left, top, right, bottom = corners.ravel().tolist()
    return left, top, right, bottom


def units_per_pixel(zoom: float) -> float:
    return float(2 ** (UNIT_ZOOM - zoom))
