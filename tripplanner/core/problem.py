"""The orienteering problem as the solvers take it, and the route they give back."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Window = tuple[float, float]
"""(opens, latest start), in the units of the budget, counted from departure."""


@dataclass(frozen=True, eq=False)
class Problem:
    """Leave `start` at time 0, visit the best-scoring set of nodes, and reach `end` by `budget`.

    `start` and `end` are never visited: their score, visit cost and windows are ignored.
    They may be the same node. With `end` None the route stops after its last visit.
    """

    travel: NDArray[np.float64]
    """Least cost from row to column; may be asymmetric, and infinite where there is no way."""
    score: NDArray[np.float64]
    visit: NDArray[np.float64]
    budget: float
    start: int
    end: int | None
    windows: Sequence[Sequence[Window] | None] | None = None
    """When each visit may begin: None for any time, empty for never. Waiting is allowed."""
    required: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Route:
    visits: tuple[int, ...]
    """The visited nodes in order, without the start and the end."""
    begins: tuple[float, ...]
    """The earliest time at which each visit can begin."""
    score: float
    travel: float
    """The cost of travel alone, without visits and waiting."""
    finish: float
