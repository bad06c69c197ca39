import numpy as np

from tripplanner.core.problem import Problem
from tripplanner.core.search.instance import prepare
from tripplanner.core.search.refine import varied_first
from tripplanner.core.search.tour import new_tour, visits_of


def test_near_copies_of_a_better_tour_come_last_even_if_walked_backwards():
    instance = prepare(Problem(np.ones((32, 32)), np.ones(32), np.ones(32), 99.0, 0, 1))
    best, elsewhere = list(range(2, 16)), list(range(16, 30))
    near_copy, backwards, reordered = [*best[:-1], 31], best[::-1], best[::2] + best[1::2]
    tours = [new_tour(instance, v) for v in (best, near_copy, backwards, elsewhere, reordered)]
    ranked = [visits_of(tour) for tour in varied_first(tours)]
    assert ranked == [best, elsewhere, reordered, near_copy, backwards]
