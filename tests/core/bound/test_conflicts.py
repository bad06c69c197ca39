import math
import time

import numpy as np
import pytest

from tripplanner.core.bound.conflicts import Conflicts
from tripplanner.core.bound.cuts import Flow
from tripplanner.core.bound.network import build_networks
from tripplanner.core.bound.stopwatch import Stopwatch
from tripplanner.core.problem import Problem
from tripplanner.job import Job


@pytest.mark.parametrize(("short_cut", "expected"), [(20, [[2, 3]]), (5, [])])
def test_two_museums_conflict_unless_some_way_between_them_is_quick(short_cut, expected):
    travel = np.full((5, 5), 30.0)
    travel[2, 4] = travel[4, 3] = short_cut
    windows = [None, None, [(60, 110)], [(60, 110)], None]
    score, visit = np.array([0, 0, 9, 9, 0.0]), np.array([0, 0, 40, 40, 0.0])
    stopwatch = Stopwatch(math.inf, Job(), time.perf_counter)
    network = build_networks(Problem(travel, score, visit, 500, 0, 1, windows), stopwatch)[-1]
    flow = Flow(np.ones(5), np.array([0]), np.array([1]), np.ones(1))
    cuts = Conflicts(network, stopwatch).cuts(flow)
    assert [np.flatnonzero(cut.weight).tolist() for cut in cuts] == expected
