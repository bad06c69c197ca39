"""Travel between many places at once, on times that do not depend on the time of day."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tripplanner.core.jit import lean_kernel

Floats = NDArray[np.float32]


class Edges(NamedTuple):
    tail: NDArray[np.int32]
    head: NDArray[np.int32]
    cost: Floats
    walked: Floats

    @classmethod
    def of(cls, tail: ArrayLike, head: ArrayLike, *amounts: ArrayLike) -> "Edges":
        ends = (np.ascontiguousarray(end, dtype=np.int32) for end in (tail, head))
        return cls._make([*ends, *(np.ascontiguousarray(each, np.float32) for each in amounts)])


class Costs(NamedTuple):
    """A row for each node and a column for each source, and how much of that way is walked."""

    cost: Floats
    walked: Floats

    @classmethod
    def none(cls, nodes: int, sources: int) -> "Costs":
        shape = nodes, sources
        return cls(np.full(shape, np.inf, np.float32), np.zeros(shape, np.float32))


@lean_kernel
def relax(before: Costs, edges: Edges, after: Costs) -> None:
    """Lower `after` by one step along the edges from `before`."""
    for edge in range(len(edges.tail)):
        cost, walked = before.cost[edges.tail[edge]], before.walked[edges.tail[edge]]
        least, its_walk = after.cost[edges.head[edge]], after.walked[edges.head[edge]]
        step, walk = edges.cost[edge], edges.walked[edge]
        for source in range(len(cost)):
            new, old, old_walk = cost[source] + step, least[source], its_walk[source]
            new_walk = walked[source] + walk
            its_walk[source] = new_walk if new < old else old_walk
            least[source] = new if new < old else old


@lean_kernel
def _min_plus(left: Floats, right: Floats, least: Floats) -> None:
    for row in range(len(left)):
        found = least[row]
        for via in range(len(right)):
            first, onward = left[row, via], right[via]
            for column in range(len(found) if first < np.inf else 0):
                found[column] = min(found[column], first + onward[column])


def min_plus(left: Floats, right: Floats) -> Floats:
    """The least sum of an entry in a row of `left` and the matching one in a column of `right`."""
    least = np.full((len(left), right.shape[1]), np.inf, dtype=np.float32)
    _min_plus(
        np.ascontiguousarray(left, np.float32), np.ascontiguousarray(right, np.float32), least
    )
    return least


def least_by_riding(access: Floats, rides: Floats, walks: Floats) -> Floats:
    """From each source to each stop, by any number of rides with walks between, the last a ride."""
    ready, fresh = access.astype(np.float32), access
    arrived = np.full_like(ready, np.inf)
    while np.isfinite(fresh).any():
        sooner = min_plus(fresh, rides)
        sooner[sooner >= arrived] = np.inf
        np.minimum(arrived, sooner, out=arrived)
        fresh = min_plus(sooner, walks)
        fresh[fresh >= ready] = np.inf
        np.minimum(ready, fresh, out=ready)
    return arrived
