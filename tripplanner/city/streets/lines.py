"""Many polylines in one array."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tripplanner.city.geo import METRES_PER_DEGREE, Bounds
from tripplanner.city.streets.arrays import Floats, Ints, spread

_TALL_DEGREES = 150 / METRES_PER_DEGREE


def steps_m(latlon: Floats) -> Floats:
    """The distance from each row to the next."""
    north, east = np.diff(latlon, axis=0).T
    steps: Floats = np.hypot(north, east * np.cos(np.radians(latlon[1:, 0] - north / 2)))
    return steps * METRES_PER_DEGREE


@dataclass(frozen=True, eq=False)
class Lines:
    latlon: Floats
    starts: Ints
    """Line i is the rows from `starts[i]` up to `starts[i + 1]`, two or more."""

    @cached_property
    def along_m(self) -> Floats:
        """Each row's position on a ruler along which the lines lie one after another."""
        steps = steps_m(self.latlon)
        steps[self.starts[1:-1] - 1] = 1.0
        return np.concatenate(([0.0], np.cumsum(np.maximum(steps, 1e-3))))

    @cached_property
    def length_m(self) -> Floats:
        return self.along_m[self.starts[1:] - 1] - self.along_m[self.starts[:-1]]

    def segments_near(self, box: Bounds) -> tuple[Ints, Ints]:
        """The first row and the line of every segment whose line may touch the box."""
        near = np.sort(np.concatenate([boxes.touching(box) for boxes in self._boxes]))
        rows, owners = spread(self.starts[near], self.starts[near + 1] - self.starts[near] - 1)
        return rows, near[owners]

    def position_m(self, line: Ints, fraction: Floats) -> Floats:
        return self.along_m[self.starts[line]] + fraction * self.length_m[line]

    def points_at(self, position_m: Floats) -> Floats:
        """The lat, lon of positions on the ruler."""
        row = np.searchsorted(self.along_m, position_m).clip(1, len(self.latlon) - 1)
        share = (self.along_m[row] - position_m) / (self.along_m[row] - self.along_m[row - 1])
        after = self.latlon[row]
        points: Floats = after + share[:, None] * (self.latlon[row - 1] - after)
        return points

    @cached_property
    def _boxes(self) -> list["_Boxes"]:
        """The few tall lines are kept apart, so that they do not widen every search."""
        corners = [
            side.reduceat(self.latlon, self.starts[:-1]) for side in (np.minimum, np.maximum)
        ]
        sides = np.hstack(corners).T
        tall = sides[2] - sides[0] > _TALL_DEGREES
        return [_Boxes(sides, np.flatnonzero(group)) for group in (tall, ~tall)]


class _Boxes:
    """Some lines' bounding boxes, from south to north."""

    def __init__(self, sides: Floats, lines: Ints) -> None:
        self._lines = lines[np.argsort(sides[0, lines])]
        self._south, self._west, self._north, self._east = sides.take(self._lines, axis=1)
        self._north_so_far = np.maximum.accumulate(self._north)

    def touching(self, box: Bounds) -> Ints:
        band = slice(
            self._north_so_far.searchsorted(box.south), self._south.searchsorted(box.north, "right")
        )
        level = self._north[band] >= box.south
        across = (self._west[band] <= box.east) & (self._east[band] >= box.west)
        lines: Ints = self._lines[band][level & across]
        return lines
