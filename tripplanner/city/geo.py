"""Coordinates, and distances over the size of a city."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

METRES_PER_DEGREE = 111_195.0

LatLon = tuple[float, float]


@dataclass(frozen=True)
class Bounds:
    south: float
    west: float
    north: float
    east: float

    @property
    def centre(self) -> LatLon:
        return (self.south + self.north) / 2, (self.west + self.east) / 2

    def contains(self, lat: float, lon: float) -> bool:
        return self.south <= lat <= self.north and self.west <= lon <= self.east

    def holds(self, latlon: NDArray[np.float64]) -> NDArray[np.bool_]:
        """`contains` for each row of lat, lon."""
        inside = ((self.south, self.west) <= latlon) & (latlon <= (self.north, self.east))
        return np.asarray(inside.all(axis=1))

    def grown(self, metres: float) -> "Bounds":
        lat = metres / METRES_PER_DEGREE
        lon = lat / math.cos(math.radians(self.centre[0]))
        return Bounds(self.south - lat, self.west - lon, self.north + lat, self.east + lon)


@dataclass(frozen=True)
class Projection:
    """Metres east and north of an origin; within 0.5% up to 20 km from it, below 60° latitude."""

    lat: float
    lon: float

    def to_metres(self, latlon: ArrayLike) -> NDArray[np.float64]:
        """(..., 2) of lat, lon to (..., 2) of east, north."""
        degrees = np.asarray(latlon, dtype=np.float64) - (self.lat, self.lon)
        return np.asarray(degrees[..., ::-1] * self._scale)

    def to_latlon(self, metres: ArrayLike) -> NDArray[np.float64]:
        degrees = np.asarray(metres, dtype=np.float64) / self._scale
        return np.asarray(degrees[..., ::-1] + (self.lat, self.lon))

    @cached_property
    def _scale(self) -> NDArray[np.float64]:
        return np.array((math.cos(math.radians(self.lat)) * METRES_PER_DEGREE, METRES_PER_DEGREE))


def distance_m(a: LatLon, b: LatLon) -> float:
    """Great-circle distance."""
    lat_a, lat_b = math.radians(a[0]), math.radians(b[0])
    across = math.cos(lat_a) * math.cos(lat_b) * math.sin(math.radians(b[1] - a[1]) / 2) ** 2
    half_chord = math.sqrt(min(1.0, math.sin((lat_b - lat_a) / 2) ** 2 + across))
    return math.degrees(2 * math.asin(half_chord)) * METRES_PER_DEGREE


@dataclass(frozen=True)
class Area:
    """What to keep of a map: the square that reaches `radius_km` each way from a centre."""

    lat: float
    lon: float
    radius_km: float

    @property
    def bounds(self) -> Bounds:
        return Bounds(self.lat, self.lon, self.lat, self.lon).grown(self.radius_km * 1000)
