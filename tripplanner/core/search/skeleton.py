"""The tour that every search starts from: the required visits, and one of each required group."""

import math
from collections.abc import Callable
from dataclasses import replace

from tripplanner.core.problem import TOLERANCE, InfeasibleError, Problem, schedule
from tripplanner.core.search.greedy import filled, find_prices, merit
from tripplanner.core.search.insertion import fill_with
from tripplanner.core.search.instance import (
    END,
    START,
    Floats,
    Instance,
    demands,
    ordered_sights,
    origins_of,
    prepare,
    sights_of,
)
from tripplanner.core.search.limits import Limits, prepare_limits
from tripplanner.core.search.refine import Refinement
from tripplanner.core.search.required import MOST_EXACT, quickest_order
from tripplanner.core.search.tour import Tour, measure, new_tour, visits_of
from tripplanner.text import tr

_SEARCH_STEPS = 20_000
_MOST_MEMBERS_TRIED = 40


def required_tour(
    problem: Problem, instance: Instance, limits: Limits, before_slice: Callable[[], None]
) -> Tour:
    """A feasible tour with no needless visit. `before_slice` is called only in a long search."""
    if instance.travel[START, END] > instance.budget:
        raise _no_direct_way(problem)
    _check_charges(problem)
    required = sights_of(instance, sorted(problem.required))
    tour = new_tour(instance, ordered_sights(instance))
    if measure(instance, tour, instance.budget):
        raise _no_room_for_order() if len(problem.order) > 1 else no_room_for_required()
    if len(required) <= MOST_EXACT:
        order = quickest_order(instance, required)
        if order is None:
            raise no_room_for_required()
        tour = new_tour(instance, order)
    else:
        fill_with(instance, limits, tour, required)
    for members in _required_groups(problem, instance):
        if not members:
            raise no_room_for_required()
        fill_with(instance, limits, tour, members)
    first_try = origins_of(instance, visits_of(tour))
    if schedule(problem, first_try):
        return tour
    visits = _search(problem, demands(problem), before_slice)
    if visits is None and len(limits.on_arcs):
        # Arcs are charged along the quickest way, so a way through other sights may cost less.
        slight = (problem.score > 0) / (2 * len(problem.score))
        visits = _search(problem, demands(problem) + slight, before_slice)
    if visits is None:
        raise _why_not(problem, first_try)
    return new_tour(instance, sights_of(instance, visits))


def with_best_members(problem: Problem, instance: Instance, limits: Limits, skeleton: Tour) -> Tour:
    """The skeleton, with that member of each required group around which the best tour grows."""
    for members in _required_groups(problem, instance):
        find_prices(instance, limits, skeleton)
        others = [node for node in visits_of(skeleton) if node not in members]
        options = [skeleton]
        for member in members[:: len(members) // _MOST_MEMBERS_TRIED + 1]:
            option = new_tour(instance, others)
            fill_with(instance, limits, option, [member])
            if schedule(problem, origins_of(instance, visits_of(option))):
                options.append(option)
        skeleton = max(options, key=lambda option: merit(filled(instance, limits, option)))
    return skeleton


def _required_groups(problem: Problem, instance: Instance) -> list[list[int]]:
    return [sights_of(instance, sorted(group.nodes)) for group in problem.groups if group.required]


def _search(problem: Problem, score: Floats, before_slice: Callable[[], None]) -> list[int] | None:
    """Look for a feasible route by refinement, with a score in place of each requirement."""
    groups = tuple(replace(group, required=False) for group in problem.groups)
    scored = replace(problem, score=score, required=frozenset(), groups=groups)
    instance = prepare(scored)
    if len(instance.nodes) < max(len(problem.required), 1) + 2:
        return None
    before_slice()
    first = new_tour(instance, ordered_sights(instance))
    search = Refinement(instance, prepare_limits(scored, instance), first, 0)
    while not schedule(problem, visits := origins_of(instance, visits_of(search.best))):
        if search.steps >= _SEARCH_STEPS:
            return None
        before_slice()
        search.advance(search.steps / _SEARCH_STEPS)
    for node in list(visits):
        if schedule(problem, fewer := [other for other in visits if other != node]):
            visits = fewer
    return visits


def _check_charges(problem: Problem) -> None:
    """Refuse at once what no order of the required visits could mend."""
    if any(len(group.nodes & problem.required) > 1 for group in problem.groups):
        raise InfeasibleError(tr("Two required visits exclude each other. Drop one."))
    for limit in problem.limits:
        on_nodes = replace(limit, on_arcs=None)
        if on_nodes.used(problem.start, [*problem.required], None) > limit.most + TOLERANCE:
            raise _over_limit(limit.name)


def _why_not(problem: Problem, visits: list[int]) -> InfeasibleError:
    for limit in problem.limits:
        if limit.used(problem.start, visits, problem.end) > limit.most + TOLERANCE:
            return _over_limit(limit.name)
    return no_room_for_required()


def _over_limit(name: str) -> InfeasibleError:
    message = tr("No route keeps to the limit “{name}”. Raise it, or require fewer visits.")
    return InfeasibleError(message.format(name=name))


def _no_direct_way(problem: Problem) -> InfeasibleError:
    direct = 0.0 if problem.end is None else problem.travel.item(problem.start, problem.end)
    if direct == math.inf:
        return InfeasibleError(tr("There is no way from the start to the end."))
    message = tr("The direct way from start to end costs {cost}; the budget is {budget}.")
    return InfeasibleError(message.format(cost=f"{direct:.10g}", budget=f"{problem.budget:.10g}"))


def _no_room_for_order() -> InfeasibleError:
    return InfeasibleError(tr("The visits do not fit in this order. Change it, or drop one."))


def no_room_for_required() -> InfeasibleError:
    return InfeasibleError(tr("The required visits do not all fit. Drop one, or raise the budget."))
