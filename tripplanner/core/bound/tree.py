"""Branching. The worst open branch is at all times a bound on the whole."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from tripplanner.core.bound.certificate import Branch
from tripplanner.core.bound.cuts import WHOLE, Flow
from tripplanner.core.bound.incumbent import AnyStanding
from tripplanner.core.bound.network import Floats, Mask, Network
from tripplanner.core.bound.relaxation import Outcome, Relaxation
from tripplanner.core.bound.stopwatch import Stopwatch

_DIVE_SHARE = 0.5
"""The newest branch goes next, as it is quick to solve, if it has this share of the widest gap."""
_SPARE_SHARE = 0.7


@dataclass(frozen=True)
class _Decision:
    node: int
    forced: bool
    change: float
    """How far the decision moves the visit from its value in the parent's solution."""


@dataclass(frozen=True, eq=False)
class _Leaf:
    branch: Branch
    decision: _Decision | None = None


class Tree:
    def __init__(self, network: Network, incumbent: AnyStanding, stopwatch: Stopwatch) -> None:
        self._network, self._incumbent = network, incumbent
        self._relaxation = Relaxation(network, incumbent, stopwatch)
        self._history = _History(network)
        root = _Leaf(Branch(network.required, np.zeros(len(network), dtype=bool)))
        self._open = {root: math.inf}
        # The bound of the branches that stay unproved: HiGHS failed, or they lack lesser sights.
        self._abandoned = -math.inf
        self.met_infeasible_route = False

    @property
    def bound(self) -> float:
        return max(self._abandoned, max(self._open.values(), default=-math.inf))

    @property
    def exhausted(self) -> bool:
        """Whether more work could not lower the bound."""
        return all(bound <= self._abandoned for bound in self._open.values())

    def grow(self) -> None:
        """Bound one branch, and split it unless that rules it out."""
        leaf = self._next_leaf()
        before, others = self._open.pop(leaf), self.bound
        outcome = self._relaxation.tighten(
            leaf.branch, before, lambda bound: self._incumbent.lower(max(bound, others))
        )
        cutoff = self._incumbent.cutoff
        if leaf.decision:
            self._history.record(leaf.decision, before - max(outcome.bound, cutoff))
        if outcome.flow is None or self._lacks_sights(outcome, outcome.flow):
            self._abandoned = max(self._abandoned, outcome.bound)
        elif outcome.bound >= cutoff:
            self.met_infeasible_route |= outcome.flow.whole
            self._open |= dict.fromkeys(self._split(outcome.branch, outcome.flow), outcome.bound)
        self._incumbent.lower(self.bound)

    def _lacks_sights(self, outcome: Outcome, flow: Flow) -> bool:
        """Whether splitting is of little use, as the gap is owed to the sights left out."""
        if self._network.spare_rate is None:
            return False
        gap = outcome.bound - self._incumbent.cutoff
        settled = all(arc in outcome.branch.arcs for arc, _ in flow.arcs())
        return settled or flow.spare_score(self._network) > _SPARE_SHARE * gap

    def _next_leaf(self) -> _Leaf:
        newest, worst = next(reversed(self._open)), max(self._open, key=self._open.__getitem__)
        gap, widest = (self._open[leaf] - self._incumbent.cutoff for leaf in (newest, worst))
        return newest if gap >= _DIVE_SHARE * widest else worst

    def _split(self, branch: Branch, flow: Flow) -> Iterator[_Leaf]:
        """Branch on a visit or else on an arc. With every arc decided, only that route is left."""
        doubtful = (flow.visited > WHOLE) & (flow.visited < 1 - WHOLE)
        doubtful &= ~(branch.forced | branch.banned)
        if doubtful.any():
            node = self._history.choose(flow.visited, doubtful)
            share = float(flow.visited[node])
            without = replace(branch, banned=_including(branch.banned, node))
            yield _Leaf(without, _Decision(node, False, share))
            through = replace(branch, forced=_including(branch.forced, node))
            yield _Leaf(through, _Decision(node, True, 1 - share))
        elif free := {arc: amount for arc, amount in flow.arcs() if arc not in branch.arcs}:
            arc = min(free, key=lambda arc: abs(free[arc] - 0.5))
            yield _Leaf(replace(branch, arcs={**branch.arcs, arc: False}))
            forced = _including(branch.forced, *arc)
            yield _Leaf(Branch(forced, branch.banned, {**branch.arcs, arc: True}))


def _including(mask: Mask, *nodes: int) -> Mask:
    mask = mask.copy()
    mask[list(nodes)] = True
    return mask


class _History:
    """Pseudo-costs: how far the bound fell, for its score, when a node was banned or forced."""

    def __init__(self, network: Network) -> None:
        self._size = network.score / (network.score.max() or 1.0) + 1e-3
        self._fall = np.zeros((2, len(network)))
        self._count = np.zeros((2, len(network)))

    def record(self, decision: _Decision, fall: float) -> None:
        where = int(decision.forced), decision.node
        self._fall[where] += max(fall, 0) / max(decision.change, 0.05) / self._size[decision.node]
        self._count[where] += 1

    def choose(self, visited: Floats, candidates: Mask) -> int:
        typical = (self._fall.sum(1) + 1e-9) / (self._count.sum(1) + 1)
        banned, forced = (self._fall + typical[:, None]) / (self._count + 1) * self._size
        return int(np.where(candidates, banned * visited * forced * (1 - visited), -1).argmax())
