"""A basemap as flat arrays, so that opening it and picking a view's features cost little."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from enum import StrEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.basemap import mercator
from tripplanner.city.geo import Bounds


class Layer(StrEnum):
    """In paint order. Within a layer of lines, all casings go under all strokes."""

    LAND = "land"
    WATERWAY = "waterway"
    WATER = "water"
    PAVING = "paving"
    TUNNEL = "tunnel"
    BUILDING = "building"
    STREET = "street"
    BRIDGE = "bridge"
    LABEL = "label"


AREA_LAYERS = frozenset((Layer.LAND, Layer.WATER, Layer.PAVING, Layer.BUILDING))
"""Their parts are rings, filled by the even-odd rule."""


class Feature(NamedTuple):
    layer: Layer
    kind: str
    """A key of `basemap.style`."""
    name: str
    """Only labels have one."""
    parts: list[NDArray[np.float64]]
    """Rings or lines of lat, lon. A label has one part: a line to follow, or a single point."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Basemap:
    """Features in paint order, then labels with the most important first."""

    frame: NDArray[np.int32]
    """The box outside which the data is incomplete, and nothing should be drawn."""
    styles: NDArray[np.str_]
    """Rows of layer, kind."""
    style: NDArray[np.uint8]
    """For each feature, its row of `styles`."""
    min_zoom: NDArray[np.float32]
    boxes: NDArray[np.int32]
    """Four rows (left, top, right, bottom), with a column for each feature."""
    part_starts: NDArray[np.int32]
    """Feature i has the parts from entry i up to entry i + 1; likewise the other starts."""
    point_starts: NDArray[np.int32]
    points: NDArray[np.int32]
    """Rows of x, y in `mercator` units."""
    name_starts: NDArray[np.int32]
    name_bytes: NDArray[np.uint8]

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        return dict(vars(self))

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, NDArray[Any]]) -> "Basemap":
        return cls(**{field.name: arrays[field.name] for field in fields(cls)})

    def features(self, bounds: Bounds, zoom: float) -> Iterator[Feature]:
        """What a map of `bounds` shows at a zoom level, in paint order. Nothing is clipped."""
        styles = [(Layer(layer), kind) for layer, kind in self.styles.tolist()]
        for index in self.visible(mercator.box_of(bounds), zoom).tolist():
            starts = self.point_starts[self.part_starts[index] : self.part_starts[index + 1] + 1]
            latlon = mercator.to_latlon(self.points[starts[0] : starts[-1]])
            parts = np.split(latlon, starts[1:-1] - starts[0])
            yield Feature(*styles[int(self.style[index])], self.name(index), parts)

    def visible(self, box: mercator.Box, zoom: float) -> NDArray[np.intp]:
        """The indices of the features that may reach into `box` at a zoom level."""
        left, top, right, bottom = map(round, box)
        found = np.flatnonzero((self.boxes[0] <= right) & (self.boxes[2] >= left))
        found = found[self.min_zoom[found] <= zoom]
        return np.compress((self.boxes[1, found] <= bottom) & (self.boxes[3, found] >= top), found)

    def name(self, index: int) -> str:
        encoded = self.name_bytes[self.name_starts[index] : self.name_starts[index + 1]]
        return encoded.tobytes().decode()
