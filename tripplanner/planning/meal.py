"""A meal break, expressed as time windows so that the solvers need not know of it.

The solvers work on a clock that stands still during the meal. A visit before the meal keeps its
times and must end while the meal can still begin; one after it has its times moved back by the
meal's length.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from tripplanner.core.problem import Window
from tripplanner.planning.clock import localize, minutes_between, next_time
from tripplanner.planning.request import Meal


@dataclass(frozen=True)
class MealSlot:
    """In minutes from departure."""

    minutes: float
    earliest_begin: float
    latest_begin: float

    def windows(
        self, real: Sequence[Window], visit_minutes: float, pivot: float | None = None
    ) -> tuple[Window, ...]:
        """A visit's windows on the solvers' clock.

        Without `pivot` each visit may fall on either side of the meal. That loses no route, so a
        bound holds, but it can admit one that needs the meal at two different times. With
        `pivot`, visits that begin before it precede the meal, and every route can be followed.
        """
        last_before = self.latest_begin - visit_minutes
        first_after = self.earliest_begin
        if pivot is not None:
            last_before, first_after = min(last_before, pivot), pivot
        before = [(opens, min(latest, last_before)) for opens, latest in real]
        after = [(max(a - self.minutes, first_after), b - self.minutes) for a, b in real]
        joined: list[Window] = []
        for opens, latest in sorted(w for w in before + after if w[0] <= w[1]):
            if joined and opens <= joined[-1][1]:
                joined[-1] = (joined[-1][0], max(latest, joined[-1][1]))
            else:
                joined.append((opens, latest))
        return tuple(joined)


def meal_slot(meal: Meal, start: datetime, budget_minutes: float) -> MealSlot | None:
    """The meal's first chance within the day; None if it has none."""
    assert start.tzinfo is not None
    for days in (-1, 0, 1):
        day = start.date() + timedelta(days)
        opens = localize(datetime.combine(day, meal.earliest), start.tzinfo)
        closes = next_time(opens, meal.latest)
        earliest = max(0.0, minutes_between(start, opens))
        latest = min(budget_minutes, minutes_between(start, closes)) - meal.minutes
        if earliest <= latest:
            return MealSlot(meal.minutes, earliest, latest)
    return None
