"""The lines that vehicles follow, and where along them the stops are."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import Projection
from tripplanner.sources.gtfs.cells import BLANK, Column, positions, whole
from tripplanner.sources.gtfs.limits import MOST_ROWS
from tripplanner.sources.gtfs.tables import Tables

_OFF_SHAPE_M = 200
_MOST_PAIRS = 2_000_000  # Of a stop and a piece of one shape.

_Points = NDArray[np.float64]


@dataclass(frozen=True)
class Course:
    """The way of one whole trip."""

    latlon: _Points
    rows: NDArray[np.int32]
    """By call, where on `latlon` it is."""

    @property
    def along_m(self) -> NDArray[np.float64]:
        """By call."""
        metres = Projection(*self.latlon[0]).to_metres(self.latlon)
        return np.append(0, np.hypot(*np.diff(metres, axis=0).T).cumsum())[self.rows]


def read_shapes(tables: Tables, wanted: set[str]) -> dict[str, _Points]:
    keys = sorted(wanted - {""})
    if not keys:
        return {}
    numbers = {key: number for number, key in enumerate(keys)}
    shape_of, wholes = Column(lambda key: numbers.get(key, BLANK)), Column(whole)
    orders, points = [np.empty((0, 2), np.int32)], [np.empty((0, 2))]
    count = 0
    for block in tables.blocks("shapes", ""):  # Rides can do without, whatever columns it lacks.
        block = block.only(shape_of(block["shape_id"]) >= 0)
        order = np.column_stack((wholes(block["shape_pt_sequence"]), shape_of(block["shape_id"])))
        latlon = positions(block["shape_pt_lat"], block["shape_pt_lon"])
        placed, ordered, lines = ~np.isnan(latlon[:, 0]), order[:, 0] >= 0, block.line_numbers
        tables.tally.add_all("shapes", "position", lines[~placed])
        tables.tally.add_all("shapes", "value", lines[placed & ~ordered])
        orders.append(order[placed & ordered])
        points.append(latlon[placed & ordered])
        tables.hold_to("shapes", count := count + len(points[-1]), MOST_ROWS)
    order = np.concatenate(orders)
    rows = np.lexsort(order.T)
    parts = np.split(
        np.concatenate(points)[rows], np.searchsorted(order[rows, 1], range(1, len(keys)))
    )
    return {key: part for key, part in zip(keys, parts, strict=True) if len(part) > 1}


def course(stops: _Points, shape: _Points | None) -> Course:
    """Along `shape`, but straight to and from any stop that is not on it."""
    if shape is None or len(stops) * len(shape) > _MOST_PAIRS:
        return Course(stops, np.arange(len(stops), dtype=np.int32))
    projection = Projection(*stops[len(stops) // 2])
    targets, line = projection.to_metres(stops), projection.to_metres(shape)
    at, off_m = _placed(targets, line)
    if (off_m > _OFF_SHAPE_M).any():  # Some feeds draw one shape for both directions.
        other = _placed(targets, line[::-1])
        if other[1].sum() < off_m.sum():
            shape, (at, off_m) = shape[::-1], other
    on_shape = off_m <= _OFF_SHAPE_M
    spots = np.where(on_shape[:, None], _points_at(shape, at), stops)
    pieces, rows = [spots[:1]], [0]
    for call, (start, end) in enumerate(pairwise(at.tolist()), 1):
        follows = on_shape[call - 1] and on_shape[call]
        between = shape[int(start) + 1 : int(np.ceil(end))] if follows else shape[:0]
        pieces += [between, spots[call : call + 1]]
        rows.append(rows[-1] + len(between) + 1)
    return Course(np.concatenate(pieces), np.array(rows, np.int32))


def _placed(stops: _Points, line: _Points) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Each stop's place, as a fractional row of `line`, and its distance from there.

    The places never fall, and are together as near as they can be. Taking the nearest for each
    stop in turn would put one on the wrong pass of a loop.
    """
    steps = np.diff(line, axis=0).astype(np.float32).T
    length_m = np.maximum(np.hypot(*steps), 1e-3)
    # By stop and piece of the line:
    east, north = (np.subtract.outer(stops[:, i], line[:-1, i], dtype=np.float32) for i in (0, 1))
    shares = ((east * steps[0] + north * steps[1]) / length_m**2).clip(0, 1)
    costs = np.sqrt((east - shares * steps[0]) ** 2 + (north - shares * steps[1]) ** 2)
    back_m = np.maximum(shares[:-1] - shares[1:], 0) * length_m
    for call in range(1, len(stops)):
        # The call before is on this piece, or on an earlier one.
        before = costs[call - 1] + back_m[call - 1]
        np.minimum(before[1:], np.minimum.accumulate(costs[call - 1, :-1]), out=before[1:])
        costs[call] += before
    pieces = [int(costs[-1].argmin())]
    for call in range(len(stops) - 2, -1, -1):
        costs[call, pieces[-1]] += back_m[call, pieces[-1]]
        pieces.append(int(costs[call, : pieces[-1] + 1].argmin()))
    pieces.reverse()
    at = np.maximum.accumulate(pieces + shares[range(len(stops)), pieces])
    return at, np.hypot(*(_points_at(line, at) - stops).T)


def _points_at(line: _Points, at: NDArray[np.float64]) -> _Points:
    return np.column_stack([np.interp(at, np.arange(len(line)), axis) for axis in line.T])
