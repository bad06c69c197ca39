"""What a day must keep to besides time, as limits that the search and the bound share."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.kinds import interest_of
from tripplanner.core.constraints import Group, Limit
from tripplanner.core.problem import TOLERANCE
from tripplanner.job import Job
from tripplanner.planning import spending, step_free, walking
from tripplanner.planning.day import Day
from tripplanner.planning.style import family_of

ENDS = 2
"""Node 0 is the origin, node 1 the destination, and the sights follow."""
STOPS, VARIETY, MONEY, WALKING = "stops", "variety", "money", "walking"
STEP_FREE, SHARED = "step-free", "shared"

_HOURS_PER_STOP_LEFT = 2
"""However much was seen earlier, the rest of a day may have a stop this often."""


def limits(
    day: Day, sights: Sequence[int], job: Job, on_foot: NDArray[np.float64] | None = None
) -> tuple[Limit, ...]:
    """Those that a route over these sights could break. For `on_foot`, see `km_between`."""
    walked = _of_walking(day, sights, job, on_foot)
    found = (*of_style(day, sights), *walked, *_of_money(day, sights), *_of_unlike(day, sights))
    return tuple(each for each in found if each.on_nodes is None or each.on_nodes.sum() > each.most)


def groups(day: Day, sights: Sequence[int]) -> tuple[Group, ...]:
    """A sight is visited in one of its forms at most, and the meal is at exactly one table."""
    nodes = defaultdict[int, set[int]](set)
    for node, i in enumerate(sights, ENDS):
        nodes[day.whole(i)].add(node)
    found = tuple(Group(frozenset(forms)) for forms in nodes.values() if len(forms) > 1)
    tables = frozenset(node for i in day.tables for node in nodes[i])
    return (*found, Group(tables, required=True)) if tables else found


def candidates(day: Day) -> list[int]:
    """The day's candidates, less those that would break a limit on their own."""
    barred = barred_alone(day, day.candidates).keys() - day.must
    return [i for i in day.candidates if i not in barred]


def barred_alone(day: Day, sights: Sequence[int]) -> dict[int, str]:
    """Each with the name of the limit that it breaks."""
    found: dict[int, str] = {}
    if (most_km := walking.km_left(day)) is not None:
        too_far = walking.km_alone(day) > most_km + TOLERANCE
        found |= {i: WALKING for i in sights if too_far[i]}
    if (left := spending.money_left(day)) is not None:
        found |= {i: MONEY for i in sights if spending.charge(day, i, left) > left + TOLERANCE}
    return found | {i: STEP_FREE for i in sights if step_free.is_barred(day, i)}


def most_stops(day: Day) -> int | None:
    """Must-sees count, but there is always room for them all."""
    request = day.request
    if request.allowance is None:
        return None
    left = request.allowance.stops - len(request.earlier.visits)
    return max(left, int(request.hours // _HOURS_PER_STOP_LEFT), len(day.must))


def of_style(day: Day, sights: Sequence[int]) -> Iterator[Limit]:
    allowed, stops = day.request.allowance, most_stops(day)
    if allowed is None or stops is None:
        return
    yield Limit(STOPS, stops, np.array([0.0] * ENDS + [i not in day.tables for i in sights]))
    seen, musts = (
        Counter(_counted_as(day, i) for i in some) for some in (day.earlier_visits, day.must)
    )
    charges = defaultdict[str | None, np.ndarray](lambda: np.zeros(ENDS + len(sights)))
    for node, i in enumerate(sights, ENDS):
        charges[_counted_as(day, i)][node] = 1.0
    for family, on_nodes in charges.items():
        most = max(allowed.of_a_kind - seen[family], musts[family])
        if family is not None and most < stops:
            yield Limit(VARIETY, most, on_nodes)


def _of_walking(
    day: Day, sights: Sequence[int], job: Job, on_foot: NDArray[np.float64] | None
) -> Iterator[Limit]:
    if (left := walking.km_left(day)) is not None:
        yield Limit(WALKING, left, on_arcs=walking.km_between(day, sights, job, on_foot))


def _of_money(day: Day, sights: Sequence[int]) -> Iterator[Limit]:
    if (left := spending.money_left(day)) is not None:
        fees = [spending.charge(day, i, left) for i in sights]
        yield Limit(MONEY, left, np.array([0.0] * ENDS + fees))


def _of_unlike(day: Day, sights: Sequence[int]) -> Iterator[Limit]:
    for other in day.request.unlike:
        shared = [day.sights[i].id in other.sights and i not in day.tables for i in sights]
        yield Limit(SHARED, other.most, np.array([0.0] * ENDS + shared))


def _counted_as(day: Day, i: int) -> str | None:
    """None for what the traveller has shown a liking for: variety must not hold that back."""
    sight = day.sights[i]
    interest = interest_of(sight.kind)
    liked = interest is not None and day.request.interests.get(interest, 1.0) > 1
    exempt = liked or sight.id in day.favoured or i in day.tables
    return None if exempt else family_of(sight.kind)
