"""Cuts against sets of visits that fit in no order, such as two museums that both open late."""

import numpy as np

from tripplanner.core.bound.cuts import Cut, Flow
from tripplanner.core.bound.network import END, Floats, Network, batches
from tripplanner.core.bound.stopwatch import Stopwatch

_MOST_VISITS = 7
_MOST_MISSING = 0.9
"""A set is tried only if its visits lack less than this much of being whole, in all."""


class Conflicts:
    """Finds them among the visits that give a flow most of its score, in a directed network."""

    def __init__(self, network: Network, stopwatch: Stopwatch) -> None:
        self._network, self._stopwatch = network, stopwatch
        self._gaps: dict[int, Floats] = {}
        self._begins: dict[frozenset[int], dict[int, float]] = {}

    def cuts(self, flow: Flow) -> list[Cut]:
        earned = flow.visited * self._network.score
        chief = [
            n for n in np.argsort(-earned)[:_MOST_VISITS].tolist() if n > END and earned[n] > 0
        ]
        fitting: list[tuple[frozenset[int], float]] = [(frozenset(), 0.0)]
        conflicts: list[frozenset[int]] = []
        for node in chief:
            for smaller, lack in sorted(fitting, key=lambda entry: len(entry[0])):
                nodes, missing = smaller | {node}, lack + 1 - flow.visited.item(node)
                if missing > _MOST_MISSING or any(known <= nodes for known in conflicts):
                    continue
                if self._last_begins(nodes):
                    fitting.append((nodes, missing))
                else:
                    conflicts.append(nodes)
        return [self._not_all_of(nodes) for nodes in conflicts]

    def _last_begins(self, nodes: frozenset[int]) -> dict[int, float]:
        """For each of `nodes` that can be visited after all the others, how soon."""
        if nodes not in self._begins:
            begins = {node: self._begin_after(nodes - {node}, node) for node in nodes}
            latest = self._network.latest
            self._begins[nodes] = {n: begin for n, begin in begins.items() if begin <= latest[n]}
        return self._begins[nodes]

    def _begin_after(self, others: frozenset[int], node: int) -> float:
        arrivals = (
            begin + self._gaps_from(last).item(node)
            for last, begin in self._last_begins(others).items()
        )
        return max(min(arrivals, default=np.inf if others else 0.0), self._network.earliest[node])

    def _gaps_from(self, node: int) -> Floats:
        """The least time from the beginning of this visit to that of each other, by any way."""
        if node not in self._gaps:
            cost, visit = self._network.cost, self._network.visit
            gaps = np.where(np.arange(len(cost)) == node, 0.0, np.inf)
            changed = np.array([node])
            while len(changed):
                before = gaps
                for batch in batches(len(changed), len(cost)):
                    self._stopwatch.check()
                    rows = changed[batch]
                    gaps = np.minimum(gaps, ((gaps + visit)[rows, None] + cost[rows]).min(0))
                changed = np.flatnonzero(gaps < before)
            self._gaps[node] = gaps
        return self._gaps[node]

    def _not_all_of(self, nodes: frozenset[int]) -> Cut:
        weight = np.zeros(len(self._network), dtype=np.int8)
        weight[list(nodes)] = 1
        return Cut(np.zeros(len(weight), dtype=np.int16), weight, len(nodes) - 1.0)
