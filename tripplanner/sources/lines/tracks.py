"""A route's ways, joined into the stretches that a vehicle drives without a break."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import Bounds, Projection, distance_m
from tripplanner.city.osm import MISSING, OsmData, OsmMember, OsmWay

_ROLES = {"forward": 1, "backward": -1}
_ONE_WAY = {"yes": 1, "-1": -1}
_SLIP_M = 40
"""Ways that follow each other and end this near were meant to meet."""
_RING_M = 60
_EDGE_M = 300
_U_TURN = math.radians(150)


class _Piece(NamedTuple):
    way: OsmWay
    rows: list[int]
    direction: int
    """1 if it is driven as it is drawn, -1 if against that, 0 if either may be."""
    after_gap: bool = False

    def turned(self) -> "_Piece":
        return _Piece(self.way, self.rows[::-1], -self.direction, self.after_gap)


@dataclass(frozen=True, eq=False)
class Track:
    latlon: NDArray[np.float64]
    xy: NDArray[np.float64]
    rows: list[int]
    """Of the map's nodes."""
    ways: list[OsmWay]
    """By point, the way that leads to it."""
    heading: int
    """Above 0 if roles and one-way streets say that it runs this way, below if the other."""

    @cached_property
    def along_m(self) -> NDArray[np.float64]:
        return np.concatenate([[0], np.hypot(*np.diff(self.xy, axis=0).T).cumsum()])

    def turned(self) -> "Track":
        ways = [self.ways[-1], *self.ways[:0:-1]]
        return Track(self.latlon[::-1], self.xy[::-1], self.rows[::-1], ways, -self.heading)


class Ways:
    """The ways of one route. `in_order` trusts their order, and so the place of each gap."""

    def __init__(self, data: OsmData, members: Sequence[OsmMember], *, in_order: bool) -> None:
        self._data, self._in_order = data, in_order
        self._junctions: dict[int, int] = {}
        """The nodes of a roundabout count as one."""
        self.whole = True
        """Whether the map holds all of them."""
        self._pieces = list(self._cut(members))

    def tracks(self) -> list[Track]:
        return self._joined(self._pieces)

    def tracks_both_ways(self) -> list[Track]:
        """For a relation that stands for both directions."""
        pieces = [
            one._replace(direction=1, after_gap=True)
            for piece in self._pieces
            for one in (piece, piece.turned())
            if one.direction >= 0
        ]
        self._in_order = False
        return self._joined(pieces)

    def _cut(self, members: Sequence[OsmMember]) -> Iterator[_Piece]:
        gap = False
        for member in members:
            way = self._data.ways.get(member.id)
            if way is None:
                gap, self.whole = True, False
                continue
            rows, direction = way.rows.tolist(), _ROLES.get(member.role) or _direction(way)
            if MISSING in rows:
                self.whole = False
                for number, run in enumerate(run for run in _runs(rows) if len(run) > 1):
                    yield _Piece(way, run, direction, gap or number > 0)
            elif len(rows) < 2 or (len(members) > 1 and self._is_ring(way, rows)):
                self._junctions |= dict.fromkeys(rows, rows[0])
                continue
            else:
                yield _Piece(way, rows, direction, gap)
            gap = False

    def _is_ring(self, way: OsmWay, rows: list[int]) -> bool:
        if rows[0] != rows[-1]:
            return False
        across_m = self._apart_m(rows[0], rows[len(rows) // 2])
        return "junction" in way.tags or across_m < _RING_M

    def _joined(self, pieces: list[_Piece]) -> list[Track]:
        left = dict(enumerate(pieces))
        at: dict[int, list[int]] = defaultdict(list)
        for index, piece in left.items():
            for row in (piece.rows[0], piece.rows[-1]):
                at[self._junction(row)].append(index)
        tracks = []
        for index in range(len(pieces)):
            if index not in left:
                continue
            chain = [self._facing(left.pop(index), left.get(index + 1))]
            self._extend(chain, index, left, at, 1)
            if not self._in_order:
                chain = [piece.turned() for piece in reversed(chain)]
                self._extend(chain, index, left, at, -1)
                chain = [piece.turned() for piece in reversed(chain)]
            tracks.append(self._track(chain))
        return tracks

    def _facing(self, piece: _Piece, following: _Piece | None) -> _Piece:
        if following is not None and not following.after_gap:
            ends = {self._junction(following.rows[end]) for end in (0, -1)}
            first, last = (self._junction(piece.rows[end]) in ends for end in (0, -1))
            if first != last:
                return piece if last else piece.turned()
        return piece.turned() if piece.direction < 0 else piece

    def _extend(
        self,
        chain: list[_Piece],
        index: int,
        left: dict[int, _Piece],
        at: dict[int, list[int]],
        step: int,
    ) -> None:
        """With `step` -1, the chain is turned, and grows against the direction of travel."""
        while True:
            last, listed = chain[-1], left.get(index + 1) if step > 0 else None
            if listed is not None and listed.after_gap:
                if self._in_order:
                    return
                listed = None
            end = self._junction(last.rows[-1])
            found = None
            if listed is not None and (piece := self._from(end, listed)):
                if self._leaves_map(last, piece):
                    return
                found = index + 1, piece
            found = found or self._straightest(
                last, {i: left[i] for i in at[end] if i in left}, step
            )
            if found is None and listed is not None:
                apart_m = [self._apart_m(last.rows[-1], listed.rows[end]) for end in (0, -1)]
                if min(apart_m) < _SLIP_M:
                    piece = listed if apart_m[0] <= apart_m[1] else listed.turned()
                    found = None if self._leaves_map(last, piece) else (index + 1, piece)
            if found is None:
                return
            index = found[0]
            chain.append(found[1])
            del left[index]

    def _from(self, junction: int, piece: _Piece) -> _Piece | None:
        if self._junction(piece.rows[0]) == junction:
            return piece
        return piece.turned() if self._junction(piece.rows[-1]) == junction else None

    def _straightest(
        self, last: _Piece, choices: dict[int, _Piece], step: int
    ) -> tuple[int, _Piece] | None:
        end, best, least = self._junction(last.rows[-1]), None, _U_TURN
        for index, choice in choices.items():
            piece = self._from(end, choice)
            if piece is None or piece.direction * step < 0 or piece.way is last.way:
                continue
            if (turn := self._turn(last, piece)) < least:
                best, least = (index, piece), turn
        return best

    def _leaves_map(self, last: _Piece, piece: _Piece) -> bool:
        """Some extracts drop the members beyond their edge, so that a route seems to turn there."""
        lat, lon = self._data.latlon[last.rows[-1]].tolist()
        return not self._inland.contains(lat, lon) and self._turn(last, piece) > _U_TURN

    @cached_property
    def _inland(self) -> Bounds:
        return self._data.bounds.grown(-_EDGE_M)

    def _turn(self, last: _Piece, piece: _Piece) -> float:
        a, b, c, d = (complex(*self._data.latlon[row]) for row in last.rows[-2:] + piece.rows[:2])
        east = math.cos(math.radians(a.real))
        before, after = (math.atan2(step.imag * east, step.real) for step in (b - a, d - c))
        return abs((after - before + math.pi) % math.tau - math.pi)

    def _junction(self, row: int) -> int:
        return self._junctions.get(row, row)

    def _apart_m(self, a: int, b: int) -> float:
        return distance_m(*map(tuple, self._data.latlon[[a, b]].tolist()))

    def _track(self, chain: list[_Piece]) -> Track:
        rows: list[int] = []
        ways: list[OsmWay] = []
        for piece in chain:
            more = piece.rows[1:] if rows and rows[-1] == piece.rows[0] else piece.rows
            rows += more
            ways += [piece.way] * len(more)
        latlon = self._data.latlon[rows]
        xy = Projection(*self._data.bounds.centre).to_metres(latlon)
        return Track(latlon, xy, rows, ways, sum(piece.direction for piece in chain))


def _direction(way: OsmWay) -> int:
    tags = way.tags
    if "highway" not in tags or "no" in (tags.get("oneway:bus"), tags.get("oneway:psv")):
        return 0
    return _ONE_WAY.get(tags.get("oneway", ""), 0)


def _runs(rows: list[int]) -> Iterator[list[int]]:
    run: list[int] = []
    for row in (*rows, MISSING):
        if row == MISSING:
            yield run
            run = []
        else:
            run.append(row)
