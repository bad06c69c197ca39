"""Calls placed along tracks. A run ends wherever the map does not show how the vehicle goes on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import Projection
from tripplanner.sources.lines.stops import Call, paired
from tripplanner.sources.lines.tracks import Track
from tripplanner.sources.lines.vehicles import Vehicle

_BREAK = 1000.0
"""What a break in the run costs, beside a stop's metres from the track."""
_PER_METRE = 0.01
_LEAST_HOP_M = 20
_PASS_M = 30
"""A track that comes this much nearer or less to a stop than its best does not pass it."""
_STRAIGHT_DETOUR = 1.4
_LONGEST_STRAIGHT_M = 3000


@dataclass(frozen=True, eq=False)
class Run:
    calls: list[Call]
    along_m: NDArray[np.float64]
    shape: NDArray[np.float64]
    shape_rows: NDArray[np.int32]


class _Spot(NamedTuple):
    track: int
    along_m: float
    off_m: float


class Placer:
    def __init__(self, projection: Projection, vehicle: Vehicle) -> None:
        self._projection, self._vehicle = projection, vehicle

    def in_order(self, calls: Sequence[Call], tracks: Sequence[Track]) -> list[Run]:
        """For calls that are listed as they are made."""
        spots = self._spots(calls, tracks)
        backwards = [_trend(spots, number) < 0 for number in range(len(tracks))]
        if any(backwards):
            tracks = [t.turned() if back else t for t, back in zip(tracks, backwards, strict=True)]
            spots = self._spots(calls, tracks)
        placed, lost = [], 0
        for call, choices in zip(calls, spots, strict=True):
            if choices:
                placed.append(
                    (replace(call, skipped=call.skipped + lost) if lost else call, choices)
                )
            lost = 0 if choices else lost + 1 + call.skipped
        chosen = _likeliest([choices for _, choices in placed])
        runs: list[list[tuple[Call, _Spot]]] = []
        for (call, _), spot in zip(placed, chosen, strict=True):
            if not runs or not _follows(runs[-1][-1][1], spot):
                runs.append([])
            runs[-1].append((call, spot))
        return [_run(run, tracks[run[0][1].track]) for run in runs if len(run) > 1]

    def along(self, calls: Sequence[Call], tracks: Sequence[Track]) -> list[Run]:
        """For calls in any order: each is made wherever a track passes it."""
        spots, runs = self._spots(calls, tracks), []
        for number, track in enumerate(tracks):
            passed = sorted(
                (
                    (spot.along_m, index)
                    for index, choices in enumerate(spots)
                    for spot in choices
                    if spot.track == number and _is_served(calls[index], track, spot)
                ),
            )
            made = list(paired((replace(calls[i], skipped=0) for _, i in passed), self._vehicle))
            if len(made) > 1:
                runs += self.in_order(made, [track])
        return runs

    def straight(self, calls: Sequence[Call]) -> list[Run]:
        """For a route that is mapped by its stops alone."""
        points = np.array([call.spot for call in calls])
        hops_m = np.hypot(*np.diff(self._projection.to_metres(points), axis=0).T)
        along_m = _STRAIGHT_DETOUR * np.concatenate([[0], hops_m.cumsum()])
        breaks = [
            at
            for at, hop_m in enumerate(hops_m, start=1)
            if calls[at].skipped or hop_m > _LONGEST_STRAIGHT_M
        ]
        return [
            Run(list(calls[a:b]), along_m[a:b], points[a:b], np.arange(b - a, dtype=np.int32))
            for a, b in pairwise([0, *breaks, len(calls)])
            if b - a > 1
        ]

    def _spots(self, calls: Sequence[Call], tracks: Sequence[Track]) -> list[list[_Spot]]:
        """By call, the nearest point of each pass of a track."""
        points = self._projection.to_metres([call.spot for call in calls])
        found: list[list[_Spot]] = [[] for _ in calls]
        for number, track in enumerate(tracks):
            for call, along_m, off_m in _passes(points, track, self._vehicle.reach_m):
                found[call].append(_Spot(number, along_m, off_m))
        for choices in found:
            if len(choices) > 1:
                most_m = min(spot.off_m for spot in choices) + _PASS_M
                choices[:] = [spot for spot in choices if spot.off_m < most_m]
        return found


def _passes(
    points: NDArray[np.float64], track: Track, reach_m: float
) -> Iterator[tuple[int, float, float]]:
    starts, steps, lengths = track.xy[:-1], np.diff(track.xy, axis=0), np.diff(track.along_m)
    middles, radii = starts + steps / 2, lengths / 2 + reach_m
    near, segments = np.nonzero(np.abs(points[:, :1] - middles[:, 0]) < radii)
    offsets, steps = points[near] - starts[segments], steps[segments]
    shares = ((offsets * steps).sum(axis=1) / (lengths[segments] ** 2 + 1e-9)).clip(0, 1)
    off_m = np.hypot(*(offsets - shares[:, None] * steps).T)
    along_m = track.along_m[segments] + shares * lengths[segments]
    within = off_m < reach_m
    best, last = None, (-1, 0.0)
    for found in zip(*(column[within].tolist() for column in (near, along_m, off_m)), strict=True):
        if best is not None and (found[0] != last[0] or found[1] - last[1] > 2 * reach_m):
            yield best
            best = None
        if best is None or found[2] < best[2]:
            best = found
        last = found[:2]
    if best is not None:
        yield best


def _is_served(call: Call, track: Track, spot: _Spot) -> bool:
    if not call.direction:
        return True
    point = _point_after(track, spot.along_m)
    drawn = track.ways[point].rows.tolist()
    before, after = track.rows[point - 1 : point + 1]
    return ((before, after) if call.direction > 0 else (after, before)) in pairwise(drawn)


def _point_after(track: Track, along_m: float) -> int:
    return min(max(int(np.searchsorted(track.along_m, along_m)), 1), len(track.rows) - 1)


def _trend(spots: Sequence[Sequence[_Spot]], track: int) -> int:
    """Above 0 if the calls mostly come in the track's direction."""
    along_m = [one[0].along_m for one in spots if len(one) == 1 and one[0].track == track]
    return sum((b > a) - (b < a) for a, b in pairwise(along_m))


def _follows(before: _Spot, spot: _Spot) -> bool:
    return before.track == spot.track and spot.along_m - before.along_m > _LEAST_HOP_M


def _likeliest(choices: Sequence[Sequence[_Spot]]) -> list[_Spot]:
    """One of each call's spots, with the fewest breaks."""
    ways: list[tuple[float, list[_Spot]]] = [(0.0, [])]

    def cost(way: tuple[float, list[_Spot]], spot: _Spot) -> float:
        so_far, before = way
        if before and _follows(before[-1], spot):
            return so_far + spot.off_m + _PER_METRE * (spot.along_m - before[-1].along_m)
        return so_far + spot.off_m + _BREAK

    for spots in choices:
        best = [min((cost(way, spot), way[1]) for way in ways) for spot in spots]
        ways = [(total, [*way, spot]) for (total, way), spot in zip(best, spots, strict=True)]
    return min(ways)[1]


def _run(placed: Sequence[tuple[Call, _Spot]], track: Track) -> Run:
    along_m = np.array([spot.along_m for _, spot in placed])
    between = (along_m[0] < track.along_m) & (track.along_m < along_m[-1])
    marks = np.union1d(along_m, track.along_m[between])
    shape = np.column_stack([np.interp(marks, track.along_m, side) for side in track.latlon.T])
    calls = [call for call, _ in placed]
    return Run(calls, along_m, shape, np.searchsorted(marks, along_m).astype(np.int32))
