"""Routing by public transport, on arrays."""

import numpy as np

from tripplanner.core.transit import network, sweeps
from tripplanner.core.transit.router import TransitRouter


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    net = network.network([], network.changes_at_one_stop(1), 1)
    TransitRouter(net).earliest_arrivals(np.zeros(1, np.int32), 0)
    costs, none = sweeps.Costs.none(2, 2), np.zeros(0, np.int32)
    sweeps.relax(costs, sweeps.Edges.of(none, none, *np.zeros((2, 0), np.float32)), costs)
    sweeps.min_plus(costs.cost, costs.cost)
