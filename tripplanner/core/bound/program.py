"""The linear program in HiGHS, over those nodes, arcs and cuts that are of use at present.

A column is an arc or, where its tail is its head, the visit to a node. The rows are the budget,
the degrees of the nodes, and the cuts, among which are the limits and groups.
"""

from collections.abc import Sequence
from itertools import compress
from typing import Any

import highspy
import numpy as np

from tripplanner.core.bound.certificate import Branch, Prices
from tripplanner.core.bound.cuts import WHOLE, Cut, Flow, coefficients
from tripplanner.core.bound.network import END, START, Floats, Indices, Mask, Network, batches
from tripplanner.core.bound.stopwatch import Stopwatch

_Status = highspy.HighsModelStatus
_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "small_matrix_value": 1e-6,
    "dual_feasibility_tolerance": 1e-9,
    # The program changes between any two solves, so scaling and exact edge weights do not pay.
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,
}
_SLICE_SECONDS = 0.025
_SCALE = 100.0
"""The budget and the top score, as HiGHS sees them."""
_RAY_LENGTH = 1e6
_TIDY_SOLVES, _IDLE_SOLVES, _IDLE_NODE_SOLVES = 10, 12, 30
_SPARE_ARCS_PER_NODE = 3

_BUDGET_ROW, _CUT_ROW = -2, -1
"""The keys of rows. A degree row's is 2 * node, plus 1 for entering in a directed network."""
_ROW = np.dtype([("key", np.int64), ("idle", np.int64)])
_COLUMN = np.dtype(
    [("tail", np.int64), ("head", np.int64), ("idle", np.int64), ("lower", bool), ("upper", bool)],
    align=True,
)


class Program:
    def __init__(self, network: Network, stopwatch: Stopwatch) -> None:
        self._network, self._stopwatch = network, stopwatch
        self._highs: Any = highspy.Highs()  # Its stubs lack methods that it has.
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self._score_unit = (float(network.score.max()) or 1.0) / _SCALE
        self._spare_rate = network.spare_rate or 0.0
        self._rows, self._columns = np.empty(0, _ROW), np.empty(0, _COLUMN)
        self._cuts: list[Cut] = []
        self._untidy_solves = 0
        self.holds: Mask = np.zeros(len(network), dtype=bool)
        self._add_rows(np.array([_BUDGET_ROW]), -np.inf, np.array([_SCALE]), np.zeros((1, 0)))

    def add_nodes(self, nodes: Indices) -> None:
        nodes = nodes[~self.holds[nodes]]
        if len(nodes):
            nodes = np.unique(nodes)
            self.holds[nodes] = True
            keys = np.append(2 * nodes, 2 * nodes + 1) if self._network.directed else 2 * nodes
            self._add_rows(keys, 0.0, np.zeros(len(keys)), np.zeros((len(keys), 0)))
            self._add_columns(nodes, nodes)

    def add_arcs(self, tails: Indices, heads: Indices) -> bool:
        """Add those that are usable and new, with their nodes, and say whether there were any."""
        if not self._network.directed:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        size, usable = len(self._network), np.isfinite(self._network.cost[tails, heads])
        keys = set((tails * size + heads)[usable].tolist())
        keys.difference_update((self._columns["tail"] * size + self._columns["head"]).tolist())
        if keys:
            tails, heads = np.divmod(sorted(keys), size)
            self.add_nodes(np.append(tails, heads))
            self._add_columns(tails, heads)
        return bool(keys)

    def add_cuts(self, cuts: Sequence[Cut]) -> bool:
        for batch in batches(len(cuts), len(self._columns)):
            some = cuts[batch]
            table = coefficients(self._network, some, self._columns["tail"], self._columns["head"])
            limits = np.array([cut.limit for cut in some])
            self._add_rows(np.full(len(some), _CUT_ROW), -np.inf, limits, table)
            self._cuts += some
        return bool(cuts)

    def add_missing(self, cuts: Sequence[Cut]) -> bool:
        return self.add_cuts([cut for cut in cuts if cut not in self._cuts])

    def solve(self, branch: Branch) -> tuple[Flow | None, Prices]:
        """Where the columns held admit no flow, the prices point to those that might."""
        self._restrict(branch)
        if self._run() not in (_Status.kOptimal, _Status.kInfeasible):
            self._highs.clearSolver()  # Numerical trouble seldom survives a fresh start.
            self._run()
        if self._highs.getModelStatus() != _Status.kOptimal:
            _, found, ray = self._highs.getDualRay()
            direction = ray / np.abs(ray).max() if found else np.zeros(len(self._rows))
            return None, self._prices(-_RAY_LENGTH * direction)
        solution = self._highs.getSolution()
        values, duals = np.array(solution.col_value), -np.array(solution.row_dual)
        values[values < WHOLE / 10] = 0
        self._columns["idle"] = np.where(values > 0, 0, self._columns["idle"] + 1)
        self._rows["idle"] = np.where(duals != 0, 0, self._rows["idle"] + 1)
        self._untidy_solves += 1
        return self._flow(values), self._prices(duals)

    def tidy(self) -> None:
        """Now and then, straight after a solve, drop what has long been idle."""
        if self._untidy_solves < _TIDY_SOLVES or self._highs.getModelStatus() != _Status.kOptimal:
            return
        self._untidy_solves = 0
        solution = self._highs.getSolution()
        tails, heads, keys = self._columns["tail"], self._columns["head"], self._rows["key"]
        self.holds[tails[(tails == heads) & (self._columns["idle"] > _IDLE_NODE_SOLVES)]] = False
        columns = self._spare_arcs(np.array(solution.col_dual))
        columns |= ~self.holds[tails] | ~self.holds[heads]
        is_cut = keys == _CUT_ROW
        room = [cut.limit for cut in self._cuts] - np.array(solution.row_value)[is_cut]
        rows = (keys >= 0) & ~self.holds[keys // 2]
        rows[is_cut] = (room > WHOLE) & (self._rows["idle"][is_cut] > _IDLE_SOLVES)
        self._highs.deleteCols(int(columns.sum()), np.flatnonzero(columns))
        self._highs.deleteRows(int(rows.sum()), np.flatnonzero(rows))
        self._cuts = list(compress(self._cuts, ~rows[is_cut]))
        self._rows, self._columns = self._rows[~rows], self._columns[~columns]

    def _spare_arcs(self, loss: Floats) -> Mask:
        """The idle arcs, but for those nearest to being of use."""
        columns, keep = self._columns, _SPARE_ARCS_PER_NODE * int(self.holds.sum())
        idle = (columns["tail"] != columns["head"]) & (columns["idle"] > _IDLE_SOLVES)
        loss = np.where(idle & (loss > WHOLE), loss, np.inf)
        spare: Mask = np.isfinite(loss)
        spare[np.argsort(loss)[:keep]] = False
        return spare

    def _run(self) -> _Status:
        """Solve in slices of time, each of which goes on from the basis of the last."""
        seconds = _SLICE_SECONDS
        while True:
            self._stopwatch.check()
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + seconds)
            self._highs.run()
            if self._highs.getModelStatus() != _Status.kTimeLimit:
                return _Status(self._highs.getModelStatus())
            if self._highs.getInfo().simplex_iteration_count < 20:
                seconds *= 1.5  # The slice went on starting up.

    def _restrict(self, branch: Branch) -> None:
        self.add_nodes(np.flatnonzero(branch.forced))
        if taken := [arc for arc, is_taken in branch.arcs.items() if is_taken]:
            self.add_arcs(*np.array(taken).T)
        tails, heads = self._columns["tail"], self._columns["head"]
        lower = (tails == heads) & branch.forced[tails]
        upper = ~(branch.banned[tails] | branch.banned[heads])
        for (tail, head), is_taken in branch.arcs.items():
            column = (tails == tail) & (heads == head)
            lower[column] = upper[column] = is_taken
        moved = np.flatnonzero(
            (lower != self._columns["lower"]) | (upper != self._columns["upper"])
        )
        self._highs.changeColsBounds(len(moved), moved, 1.0 * lower[moved], 1.0 * upper[moved])
        self._columns["lower"], self._columns["upper"] = lower, upper

    def _flow(self, values: Floats) -> Flow:
        tails, heads = self._columns["tail"], self._columns["head"]
        visited = np.zeros(len(self._network))
        visited[tails[tails == heads]] = values[tails == heads]
        used = (values > 0) & (tails != heads) & (visited[tails] > 0) & (visited[heads] > 0)
        return Flow(visited, tails[used], heads[used], values[used])

    def _prices(self, duals: Floats) -> Prices:
        duals, keys = duals * self._score_unit, self._rows["key"]
        degree = np.full((len(self._network), 2), np.nan)
        degree.flat[keys[keys >= 0]] = duals[keys >= 0]
        if not self._network.directed:
            degree[:, 1] = degree[:, 0]
        of_cuts = duals[keys == _CUT_ROW]
        cuts = list(compress(self._cuts, of_cuts > 0))
        time = max(float(duals[0]), 0.0) * _SCALE + self._spare_rate
        return Prices(degree, time, cuts, of_cuts[of_cuts > 0])

    def _add_rows(self, keys: Indices, lower: float, upper: Floats, table: Floats) -> None:
        self._stopwatch.check()
        self._highs.addRows(len(keys), np.full(len(keys), lower), upper, *_sparse(table))
        added = np.zeros(len(keys), _ROW)
        added["key"] = keys
        self._rows = np.concatenate([self._rows, added])

    def _add_columns(self, tails: Indices, heads: Indices) -> None:
        network, is_visit = self._network, tails == heads
        time = np.where(is_visit, network.visit[tails], network.cost[tails, heads])
        cost = (self._spare_rate * time - is_visit * network.score[tails]) / self._score_unit
        for batch in batches(len(tails), len(self._rows)):
            self._stopwatch.check()
            table = self._entries(tails[batch], heads[batch])
            bounds = np.zeros(len(table)), np.ones(len(table))
            self._highs.addCols(len(table), cost[batch], *bounds, *_sparse(table))
        added = np.zeros(len(tails), _COLUMN)
        added["tail"], added["head"], added["upper"] = tails, heads, True
        self._columns = np.concatenate([self._columns, added])

    def _entries(self, tails: Indices, heads: Indices) -> Floats:
        """A row of the table for each new column."""
        network, keys, is_visit = self._network, self._rows["key"], tails == heads
        table = np.zeros((len(tails), len(keys)))
        table[:, 0] = np.where(is_visit, network.visit[tails], network.cost[tails, heads]) * _SCALE
        table[:, keys == _CUT_ROW] = coefficients(network, self._cuts, tails, heads).T
        row_of = np.zeros(2 * len(network), dtype=np.int64)
        row_of[keys[keys >= 0]] = np.flatnonzero(keys >= 0)
        # A visit needs an arc out and an arc in; the end has none out and the start none in.
        new, leaving, entering = np.arange(len(tails)), 2 * tails, 2 * heads + network.directed
        table[new, row_of[leaving]] += np.where(is_visit, -1.0 * (tails != END), 1)
        table[new, row_of[entering]] += np.where(is_visit, -1.0 * (heads != START), 1)
        return table


def _sparse(table: Floats) -> tuple[int, Indices, Indices, Floats]:
    """The rows of `table` as HiGHS takes them: count, starts, indices and values."""
    rows, columns = np.nonzero(table != 0)
    return len(rows), np.searchsorted(rows, np.arange(len(table))), columns, table[rows, columns]
