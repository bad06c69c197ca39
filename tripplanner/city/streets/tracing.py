"""The quickest way between two spots, link by link."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import dijkstra

from tripplanner.city.streets.arrays import Floats, Ints, Mask, spread
from tripplanner.city.streets.graphs import end_ticks, sparse, ticks_along
from tripplanner.city.streets.lines import Lines
from tripplanner.city.streets.network import Graph, Spots

_Piece = tuple[int, float, float]
"""A link, and the fractions at which it is entered and left."""


class _Tree(NamedTuple):
    """The quickest ways from the two ends of a spot's link."""

    ticks: Floats
    """By end and junction, the stretch from the spot to the end included."""
    previous: Ints


class _Half:
    """The arcs that the search from one end of a journey may use."""

    def __init__(self, graph: Graph, usable: Mask, *, forwards: bool) -> None:
        arcs = graph.hierarchy
        tail, head = (arcs.tail, arcs.head) if forwards else (arcs.head, arcs.tail)
        ids = np.flatnonzero(usable)
        keys = tail[ids].astype(np.int64) << 32 | head[ids]
        order = np.argsort(keys)
        self._graph, self._forwards = graph, forwards
        self._ids, self._keys = ids[order], keys[order]
        self._matrix = sparse(
            tail[self._ids], head[self._ids], arcs.ticks[self._ids], len(arcs.level)
        )

    def grow(self, spot: Spots) -> _Tree:
        ends = self._graph.ends[spot.link[0]]
        ticks, previous = dijkstra(self._matrix, indices=ends, return_predecessors=True)
        ticks += end_ticks(self._graph, spot, leaving=self._forwards).T
        return _Tree(ticks, previous)

    def arcs_to(self, tree: _Tree, junction: int) -> tuple[int, list[int]]:
        """The end of the link that leads to a junction, and the arcs from the junction to it."""
        side = int(tree.ticks[:, junction].argmin())
        chain = [junction]
        while (before := int(tree.previous[side, chain[-1]])) >= 0:
            chain.append(before)
        keys = np.array([tail << 32 | head for head, tail in pairwise(chain)], dtype=np.int64)
        return side, self._ids[np.searchsorted(self._keys, keys)].tolist()


class Tracer:
    def __init__(self, graph: Graph, links: Lines) -> None:
        self._graph, self._links = graph, links
        arcs = graph.hierarchy
        rise = arcs.level[arcs.head] - arcs.level[arcs.tail]
        self._outward = _Half(graph, rise >= 0, forwards=True)
        self._inward = _Half(graph, rise < 0, forwards=False)

    def trace(self, source: Spots, target: Spots) -> tuple[Floats, Floats] | None:
        """The lat, lon from one spot to another, and the ticks from each row to the next."""
        if not (pieces := self._pieces(source, target)):
            return None
        link, start, stop = map(np.array, zip(*pieces, strict=True))
        links = self._links
        first, sizes = links.starts[link], links.starts[link + 1] - links.starts[link]
        rows, piece = spread(first, sizes)
        rows = np.where((stop < start)[piece], (2 * first + sizes - 1)[piece] - rows, rows)
        start_m, stop_m = links.position_m(link, start), links.position_m(link, stop)
        position_m = links.along_m[rows].clip(
            np.minimum(start_m, stop_m)[piece], np.maximum(start_m, stop_m)[piece]
        )
        step_m = np.abs(np.diff(position_m)) * (np.diff(piece) == 0)
        pace = ticks_along(self._graph, link, start, stop) / np.abs(stop_m - start_m).clip(1e-9)
        moves = step_m > 0
        points = links.points_at(position_m[np.append(True, moves)])
        return points, (step_m * pace[piece[1:]])[moves]

    def _pieces(self, source: Spots, target: Spots) -> list[_Piece]:
        """Empty if there is no way."""
        first, last = int(source.link[0]), int(target.link[0])
        start, stop = float(source.fraction[0]), float(target.fraction[0])
        if (first, start) == (last, stop):
            return [(first, start, stop)]
        outward, inward = self._outward.grow(source), self._inward.grow(target)
        ticks = outward.ticks.min(axis=0) + inward.ticks.min(axis=0)
        top = int(ticks.argmin())
        direct = ticks_along(self._graph, source.link, source.fraction, target.fraction)
        if first == last and direct[0] < ticks[top]:
            return [(first, start, stop)]
        if np.isinf(ticks[top]):
            return []
        exit_side, up = self._outward.arcs_to(outward, top)
        entry_side, down = self._inward.arcs_to(inward, top)
        between = self._unpacked([*reversed(up), *down])
        return [(first, start, exit_side), *between, (last, entry_side, stop)]

    def _unpacked(self, arcs: list[int]) -> list[_Piece]:
        parts, pending = self._graph.hierarchy.parts, arcs[::-1]
        pieces: list[_Piece] = []
        while pending:
            first, second = parts[pending.pop()].tolist()
            if first < 0:
                link, backwards = divmod(second, 2)
                pieces.append((link, backwards, 1 - backwards))
            else:
                pending += (second, first)
        return pieces
