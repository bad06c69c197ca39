"""The bound on one branch: solve, bring in the arcs and cuts that matter, and solve again."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tripplanner.core.bound.certificate import Branch, Certificate, certify
from tripplanner.core.bound.conflicts import Conflicts
from tripplanner.core.bound.connectivity import connectivity_cuts
from tripplanner.core.bound.cuts import Cut, Flow
from tripplanner.core.bound.day_length import day_length_cuts
from tripplanner.core.bound.incumbent import AnyStanding
from tripplanner.core.bound.limits import LimitRows
from tripplanner.core.bound.network import END, START, Indices, Network
from tripplanner.core.bound.program import Program
from tripplanner.core.bound.stopwatch import Stopwatch
from tripplanner.core.bound.windows import path_cuts, period_cuts

_NEIGHBOURS = 4
_LEAST_NODES_PER_ROUND, _SHARE_PER_ROUND = 30, 0.03
"""Every round prices all arcs, so a large network must manage with fewer rounds."""
_ROOT_PATIENCE, _PATIENCE = 6, 2
_LEAST_PROGRESS = 0.03
"""Cutting stops when, in as many rounds as its patience, it closes less of the gap than this."""
_PRICING_SHARE = 0.1
"""Pricing stops when the arcs left out account for less than this share of the gap."""


@dataclass(frozen=True, eq=False)
class Outcome:
    bound: float
    branch: Branch
    """Narrowed by all that the proof showed about the routes that could beat the best."""
    flow: Flow | None


class Relaxation:
    def __init__(self, network: Network, incumbent: AnyStanding, stopwatch: Stopwatch) -> None:
        self._network, self._incumbent, self._stopwatch = network, incumbent, stopwatch
        self._program = Program(network, stopwatch)
        self._conflicts = Conflicts(network, stopwatch)
        self._limits = LimitRows(network)
        self._patience = _ROOT_PATIENCE
        self._noise = 1e-11 * float(network.score.max())
        self._start_from_best_route()
        self._program.add_cuts(self._limits.of_limits)

    def tighten(self, branch: Branch, bound: float, on_bound: Callable[[float], None]) -> Outcome:
        """Work on a branch until it is ruled out, or until splitting it promises more."""
        flow, values = None, []
        while bound >= self._incumbent.cutoff:
            flow, prices = self._program.solve(branch)
            if flow:
                self._incumbent.offer(self._network.nodes[self._heaviest_path(flow)].tolist())
            proof = certify(self._network, branch, prices, self._stopwatch)
            bound = min(bound, proof.value)
            on_bound(bound)
            if bound < self._incumbent.cutoff:
                break
            branch = self._narrow(branch, proof)
            self._program.tidy()
            grown = self._bring_in(branch, proof)
            if flow:
                spare = flow.spare_score(self._network)
                values.append(float(flow.visited @ self._network.score) + spare)
                gap = values[-1] - self._incumbent.cutoff
                grown &= flow.whole or bound - values[-1] >= _PRICING_SHARE * gap
                grown |= self._program.add_missing(self._limits.broken_by(flow))
                if flow.whole or not self._stalled(values):
                    grown |= self._program.add_cuts(self._cuts(flow))
            if not grown:
                break
        self._patience = _PATIENCE
        return Outcome(bound, branch, flow)

    def _stalled(self, values: list[float]) -> bool:
        recent, gap = values[-self._patience - 1 :], values[-1] - self._incumbent.cutoff
        return len(values) > self._patience and max(recent) - min(recent) < _LEAST_PROGRESS * gap

    def _start_from_best_route(self) -> None:
        """With a good route's nodes in the program, the first prices are near the last."""
        place = {node: index for index, node in enumerate(self._network.nodes.tolist())}
        visits = self._incumbent.visits
        path = np.array([START, *(place[node] for node in visits if node in place), END])
        self._connect(np.union1d(path, np.flatnonzero(self._network.required)))
        self._program.add_arcs(path[:-1], path[1:])

    def _connect(self, nodes: Indices) -> None:
        """Add nodes, each with arcs to and from its nearest neighbours in the program."""
        self._program.add_nodes(nodes)
        held, cost = np.flatnonzero(self._program.holds), self._network.cost
        out, back = cost[np.ix_(nodes, held)], cost[np.ix_(held, nodes)].T
        if not self._network.directed:
            out = back = np.minimum(out, back)
        count = min(_NEIGHBOURS, len(held))
        own = np.repeat(nodes, count)
        after, before = (held[np.argsort(side)[:, :count]].ravel() for side in (out, back))
        self._program.add_arcs(np.concatenate([own, before]), np.concatenate([after, own]))

    def _narrow(self, branch: Branch, proof: Certificate) -> Branch:
        """Reduced-cost fixing: settle each visit that a better route cannot decide otherwise."""
        margin = proof.value - self._incumbent.cutoff
        free = ~(branch.forced | branch.banned)
        forced = branch.forced | free & (proof.gain > margin)
        return Branch(forced, branch.banned | free & (-proof.gain > margin), branch.arcs)

    def _bring_in(self, branch: Branch, proof: Certificate) -> bool:
        """Add the nodes and arcs that the certificate counts on and the program lacks."""
        wanted = (branch.forced | (proof.gain > self._noise)) & ~branch.banned
        new = np.flatnonzero(wanted & ~self._program.holds)
        most = max(_LEAST_NODES_PER_ROUND, int(_SHARE_PER_ROUND * len(self._network)))
        new = new[np.argsort(-proof.gain[new])[:most]]
        if len(new):
            self._connect(new)
        profitable = (proof.partner >= 0) & (proof.profit > self._noise)
        nodes, entering = np.nonzero(profitable & (wanted & self._program.holds)[:, None])
        others = proof.partner[nodes, entering]
        tails, heads = np.where(entering, [others, nodes], [nodes, others])
        return self._program.add_arcs(tails, heads) or len(new) > 0

    def _heaviest_path(self, flow: Flow) -> list[int]:
        """The visits met by following the heaviest arcs; of a whole flow, its route."""
        onward: dict[int, list[int]] = {}
        for (tail, head), _ in sorted(flow.arcs(), key=lambda arc: -arc[1]):
            onward.setdefault(tail, []).append(head)
            if not self._network.directed:
                onward.setdefault(head, []).append(tail)
        path = [START]
        while path[-1] != END:
            path.append(next((node for node in onward.get(path[-1], ()) if node not in path), END))
        return path[1:-1]

    def _cuts(self, flow: Flow) -> list[Cut]:
        cuts = connectivity_cuts(self._network, flow, self._stopwatch)
        cuts += day_length_cuts(self._network, flow)
        if self._network.directed:
            cuts += period_cuts(self._network, flow) + path_cuts(self._network, flow)
        if self._network.directed and len(self._network.days) == 1:
            cuts += self._conflicts.cuts(flow)
        return cuts
