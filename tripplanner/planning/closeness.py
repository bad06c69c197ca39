"""How near a day is to the one on screen, and how much score that is worth."""

from collections.abc import Sequence

from tripplanner.planning.arrangement import Arrangement, Visit, visits_of
from tripplanner.planning.itinerary import Itinerary

SHARE_PER_STOP = 0.01
"""A change must gain this share of the day's score for each stop that it takes off the screen."""
MOST_SHARE = 0.02
"""No more than this is ever given up."""

Day = tuple[float, Sequence[Visit]]
"""Its score and its stops."""


def closest(days: Sequence[Day], shown: Sequence[Visit], asked: Sequence[Arrangement] = ()) -> int:
    """The index of the one to take; of equals the first. The stops of a chosen day come first."""
    chosen = [visit for each in asked if each.chosen for visit in each.around]
    loyal = max(_staying(chosen, visits) for _, visits in days)
    among = [n for n, (_, visits) in enumerate(days) if _staying(chosen, visits) == loyal]
    top = max(days[n][0] for n in among)

    def merit(n: int) -> float:
        return round(days[n][0] + SHARE_PER_STOP * top * _staying(shown, days[n][1]), 8)

    return max((n for n in among if days[n][0] >= top * (1 - MOST_SHARE) - 1e-9), key=merit)


def replaces(new: Itinerary, old: Itinerary, shown: Itinerary | None, asked: Arrangement) -> bool:
    """Whether `new` is the better of the two, for someone who has `shown` before them."""
    days = [(day.score, visits_of(day)) for day in (old, new)]
    return closest(days, visits_of(shown) if shown else (), [asked]) == 1


def _staying(before: Sequence[Visit], after: Sequence[Visit]) -> float:
    """A sight in another form counts half."""
    forms = {visit.id: visit.form for visit in after}
    return sum(1.0 if forms[v.id] is v.form else 0.5 for v in before if v.id in forms)
