"""Travel times along single links, and links as SciPy takes them."""

import numpy as np
from scipy.sparse import csr_array

from tripplanner.city.streets.arrays import Floats, Ints, run_starts
from tripplanner.city.streets.network import CLOSED, Graph, Spots

_NEVER_TICKS = 2.0**32
"""More than any journey, and less than any part of a closed link."""


def ticks_along(graph: Graph, link: Ints, start: Floats, stop: Floats) -> Floats:
    """From one fraction of each link to another; infinite against a one-way street."""
    whole = graph.ticks[link, (stop < start).astype(np.intp)].astype(np.float64)
    ticks = np.abs(np.rint(whole * stop) - np.rint(whole * start))
    return np.where(ticks < _NEVER_TICKS, ticks, np.inf)


def end_ticks(graph: Graph, spots: Spots, *, leaving: bool) -> Floats:
    """For each spot, the time to (or from) the first and the second end of its link."""
    here, ends = spots.fraction[:, None], np.array([0.0, 1.0])
    start, stop = (here, ends) if leaving else (ends, here)
    return ticks_along(graph, spots.link[:, None], start, stop)


def link_matrix(graph: Graph) -> csr_array:
    """The graph as it was before it was reduced."""
    ticks = graph.ticks.ravel()
    tail, head = graph.ends.ravel(), graph.ends[:, ::-1].ravel()
    order = np.flatnonzero(ticks < CLOSED)
    order = order[np.lexsort((ticks[order], head[order], tail[order]))]
    order = order[run_starts(tail[order]) | run_starts(head[order])]
    return sparse(tail[order], head[order], ticks[order], len(graph.hierarchy.level))


def sparse(tail: Ints, head: Ints, ticks: Floats, size: int) -> csr_array:
    """Arcs, sorted by tail, in the very types that SciPy's searches use, so none is copied."""
    starts = np.append(0, np.cumsum(np.bincount(tail, minlength=size))).astype(np.int32)
    return csr_array((ticks.astype(np.float64), head.astype(np.int32), starts), shape=(size, size))
