"""The nodes and arcs that a feasible route could use. Nothing else is left out."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.bound.charges import ROUND_DOWN, Charges, charges_of
from tripplanner.core.bound.stopwatch import Stopwatch
from tripplanner.core.problem import TOLERANCE, Problem, affordable

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

START, END = 0, 1
_BATCH_CELLS = 250_000
_SYMMETRIC, _NEARLY_SYMMETRIC = 1e-6, 2e-3


@dataclass(frozen=True, eq=False)
class Network:
    """A problem renumbered with the start first and the end second, and a budget of 1.

    An undirected network holds each edge once, from the lower number to the higher.
    """

    nodes: Indices
    """Each node's number in the problem."""
    cost: NDArray[np.float32]
    """Travel and unavoidable waiting, rounded down; infinite where no route can take the arc."""
    score: Floats
    visit: Floats
    earliest: Floats
    latest: Floats
    """No feasible route begins the visit outside `earliest` and `latest`."""
    required: Mask
    directed: bool
    charges: Charges
    spare_rate: float | None = None
    """If lesser sights were left out: the most that they score in a unit of time."""
    room: Floats | None = None
    """In a chain of days: from the start of one visit to the end of another on the same day is
    no longer than the room of both. Infinite for the ends and the nights."""
    days: tuple[float, ...] = (1.0,)
    """Their lengths. `earliest` and `latest` count from the start of a day."""

    def __len__(self) -> int:
        return len(self.nodes)


def batches(rows: int, columns: int) -> list[slice]:
    """Blocks of rows of a table, each quick enough to cancel between."""
    step = max(1, _BATCH_CELLS // max(columns, 1))
    return [slice(first, first + step) for first in range(0, rows, step)]


def slack(problem: Problem) -> float:
    """How far a time may run over, so that rounding excludes no route that the solvers accept."""
    return 2 * TOLERANCE + 1e-12 * problem.budget


def build_networks(problem: Problem, stopwatch: Stopwatch) -> list[Network]:
    """The forms of the problem worth bounding; none if plainly no route exists.

    The undirected form is half the size but blind to the order of visits, so with time windows
    there are both. The triangle inequality is not assumed.
    """
    network = directed_network(problem, stopwatch)
    return forms(problem, network, stopwatch) if network else []


def forms(problem: Problem, network: Network, stopwatch: Stopwatch) -> list[Network]:
    """Those of a directed network that are worth bounding."""
    times = _Times(problem, stopwatch)
    keep = np.flatnonzero(np.isin(times.nodes, network.nodes))
    lopsided = times.asymmetry(keep[END + 1 :])
    if lopsided > _NEARLY_SYMMETRIC:
        return [network]
    blind = undirected(network, stopwatch)
    order_matters = lopsided > _SYMMETRIC or len(problem.order) > 1 or times.windows_bind(keep)
    return [blind, network] if order_matters else [blind]


def directed_network(problem: Problem, stopwatch: Stopwatch) -> Network | None:
    """None if plainly no route exists."""
    times = _Times(problem, stopwatch)
    earliest, latest = times.earliest(), times.latest()
    required = np.isin(times.nodes, list(problem.required))
    required[[START, END]] = True
    usable = earliest <= latest
    usable[END + 1 :] &= affordable(problem)[times.nodes[END + 1 :]]
    if not usable[required].all():
        return None
    keep = np.flatnonzero(usable)
    cost = times.usable_arcs(keep, earliest[keep], latest[keep])
    charges = charges_of(problem, times.nodes[keep], stopwatch)
    _drop_out_of_order(cost, problem, times.nodes[keep])
    _drop_ruled_out(cost, charges, stopwatch)
    return Network(
        nodes=times.nodes[keep],
        cost=cost,
        score=np.where(keep > END, problem.score[times.nodes[keep]], 0.0),
        visit=times.visit[keep] / times.horizon,
        earliest=earliest[keep] / times.horizon,
        latest=latest[keep] / times.horizon,
        required=required[keep],
        directed=True,
        charges=charges,
    )


def _drop_out_of_order(cost: NDArray[np.float32], problem: Problem, nodes: Indices) -> None:
    """Among the ends and the ordered visits, an arc can lead only to the next."""
    order = np.array([START, *(np.flatnonzero(nodes == node)[0] for node in problem.order), END])
    onward = cost[order[:-1], order[1:]]
    cost[np.ix_(order, order)] = np.inf
    if problem.first is not None:
        cost[START, :] = cost[:, order[1]] = np.inf
    if problem.last is not None:
        cost[order[-2], :] = cost[:, END] = np.inf
    cost[order[:-1], order[1:]] = onward


def _drop_ruled_out(cost: NDArray[np.float32], charges: Charges, stopwatch: Stopwatch) -> None:
    """Drop the arcs within a group, and those that lie on no way that a limit allows."""
    for members, _ in charges.groups:
        cost[np.ix_(members, members)] = np.inf
    for table in charges.on_arcs:
        before = _least_charges(table, cost, START, stopwatch)
        after = _least_charges(table.T, cost.T, END, stopwatch)
        for rows in batches(len(cost), len(cost)):
            cost[rows][before[rows, None] + table[rows] + after > 1] = np.inf


def _least_charges(
    table: NDArray[np.float32], cost: NDArray[np.float32], source: int, stopwatch: Stopwatch
) -> Floats:
    """From `source` to each node, by Dijkstra's search over the usable arcs."""
    least, pending = np.full(len(table), np.inf), np.ones(len(table), dtype=bool)
    least[source] = 0
    for _ in range(len(table)):
        stopwatch.check()
        node = np.where(pending, least, np.inf).argmin()
        pending[node] = False
        np.minimum(least, least[node] + table[node], out=least, where=cost[node] < np.inf)
    return least


def undirected(network: Network, stopwatch: Stopwatch) -> Network:
    cost, numbers = np.empty_like(network.cost), np.arange(len(network))
    for rows in batches(len(network), len(network)):
        stopwatch.check()
        cheaper = np.minimum(network.cost[rows], network.cost[:, rows].T)
        cost[rows] = np.where(numbers > numbers[rows, None], cheaper, np.inf)
    on_arcs = network.charges.on_arcs
    charges = replace(
        network.charges, on_arcs=np.minimum(on_arcs, on_arcs.swapaxes(1, 2), order="C")
    )
    return replace(network, cost=cost, directed=False, charges=charges)


class _Times:
    """The problem's times, in the network's order of nodes."""

    def __init__(self, problem: Problem, stopwatch: Stopwatch) -> None:
        self._problem, self._stopwatch = problem, stopwatch
        ends = [problem.start, problem.start if problem.end is None else problem.end]
        self.nodes = np.concatenate([ends, np.delete(np.arange(len(problem.score)), ends)])
        self._all = np.arange(len(self.nodes))
        self.visit = np.where(self._all > END, problem.visit[self.nodes], 0.0)
        self.horizon = problem.budget + slack(problem)
        self._opens, self._closes = self._window_table()

    def _window_table(self) -> tuple[Floats, Floats]:
        """A column of windows for each node, padded with windows that never open."""
        given = self._problem.windows
        windows = [None if given is None else given[node] for node in self.nodes]
        windows[START] = windows[END] = None
        shape = max(1 if own is None else len(own) for own in windows), len(windows)
        opens, closes = np.full(shape, np.inf), np.full(shape, -np.inf)
        for node, own in enumerate(windows):
            for row, (first, last) in enumerate([(0, np.inf)] if own is None else own):
                opens[row, node], closes[row, node] = first, last
        return opens, closes + slack(self._problem)

    def _travel(self, tails: Indices, heads: Indices) -> Floats:
        self._stopwatch.check()
        travel, rows, columns = self._problem.travel, self.nodes[tails], self.nodes[heads]
        is_wide = 2 * len(columns) > len(travel)  # Then whole rows are quicker to copy.
        block = travel[rows].take(columns, axis=1) if is_wide else travel[np.ix_(rows, columns)]
        if self._problem.end is None:
            block[:, heads == END] = 0
        return np.asarray(block, dtype=np.float64)

    def earliest(self) -> Floats:
        """Bellman and Ford's search over visits: two rounds where no detour is a short cut."""
        begin = np.where(self._all > END, np.inf, 0.0)
        changed = np.array([START])
        while len(changed):
            arrival, leave = np.full(len(begin), np.inf), (begin + self.visit)[changed, None]
            for rows in batches(len(changed), len(begin)):
                by_way_of = leave[rows] + self._travel(changed[rows], self._all)
                arrival = np.minimum(arrival, by_way_of.min(0))
            starts = np.maximum(arrival, self._opens)
            found = np.where(starts <= self._closes, starts, np.inf).min(0)
            changed = np.flatnonzero((found < begin) & (found <= self.horizon))
            begin[changed] = found[changed]
        return begin

    def latest(self) -> Floats:
        """The same search, backwards from the end."""
        begin = np.where(self._all == END, self.horizon, -np.inf)
        changed = np.array([END])
        while len(changed):
            blocks = batches(len(begin), len(changed))
            leave = [(begin[changed] - self._travel(self._all[b], changed)).max(1) for b in blocks]
            starts = np.minimum(np.concatenate(leave) - self.visit, self._closes)
            found = np.where(starts >= np.maximum(self._opens, 0), starts, -np.inf).max(0)
            changed = np.flatnonzero((found > begin) & (self._all > END))
            begin[changed] = found[changed]
        begin[START] = 0
        return begin

    def usable_arcs(self, keep: Indices, earliest: Floats, latest: Floats) -> NDArray[np.float32]:
        cost = np.empty((len(keep), len(keep)), dtype=np.float32)
        visit = self.visit[keep]
        for rows in batches(len(keep), len(keep)):
            travel = self._travel(keep[rows], keep)
            in_time = (earliest + visit)[rows, None] + travel <= latest
            taken = np.maximum(travel, earliest - (latest + visit)[rows, None])
            cost[rows] = np.where(in_time, taken, np.inf) * (ROUND_DOWN / self.horizon)
        cost[END, :] = cost[:, START] = np.inf
        np.fill_diagonal(cost, np.inf)
        return cost

    def windows_bind(self, keep: Indices) -> bool:
        last_start = self._problem.budget - self.visit[keep]
        always = (self._opens[:, keep] <= 0) & (self._closes[:, keep] >= last_start)
        return not always.any(0).all()

    def asymmetry(self, keep: Indices) -> float:
        """The most that a way is longer than the way back, as a share of the budget."""
        most = 0.0
        for rows in batches(len(keep), len(keep)):
            there, back = self._travel(keep[rows], keep), self._travel(keep, keep[rows]).T
            longer = there > back
            most = max(most, (there[longer] - back[longer]).max(initial=0) / self.horizon)
            if most > _NEARLY_SYMMETRIC:
                break
        return most
