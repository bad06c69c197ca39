"""How another day differs from the plan, and what it gives up, in a traveller's words."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tripplanner.city.fees import fee_of
from tripplanner.city.geo import Projection
from tripplanner.city.kinds import STROLLED_KINDS, interest_of
from tripplanner.city.places import Interest, Sight
from tripplanner.planning.changes import form_text, listed, route_change
from tripplanner.planning.clock import minutes_between
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import duration_text, tr, tr_later

_STREETS = "streets"
_MORE: dict[str | None, str] = {
    Interest.MUSEUMS: tr_later("more museums"),
    Interest.HISTORY: tr_later("more history"),
    Interest.RELIGION: tr_later("more places of worship"),
    Interest.PARKS: tr_later("more parks"),
    Interest.VIEWS: tr_later("more views"),
    Interest.ART: tr_later("more art"),
    _STREETS: tr_later("more streets and squares"),
}
_FURTHER = (
    tr_later("further east"),
    tr_later("further north"),
    tr_later("further west"),
    tr_later("further south"),
)
_ELSEWHERE_M, _NOTABLE_WALK_M, _NOTABLE_MINUTES = 500.0, 300.0, 20.0


@dataclass(frozen=True)
class Difference:
    title: str
    """Such as "More parks, further south"."""
    adds: tuple[Sight, ...]
    gives_up: tuple[Sight, ...]
    """Each has its most popular sight first."""
    facts: tuple[str, ...]

    def detail(self, most_names: int | None = None) -> str:
        trade = tr("adds {added}; gives up {dropped}").format(
            added=listed(self.adds, most_names), dropped=listed(self.gives_up, most_names)
        )
        return tr("; ").join((trade, *self.facts))

    def text(self, most_names: int | None = None) -> str:
        return tr("{title}: {detail}").format(title=self.title, detail=self.detail(most_names))


def differences(
    plan: Itinerary, others: Sequence[Itinerary], distance_text: Callable[[float], str]
) -> list[Difference]:
    """No two have the same title, and none depends on those after it."""
    found: list[Difference] = []
    for other in others:
        change = route_change(plan, other)
        taken = {each.title for each in found}
        titles = [t[:1].upper() + t[1:] for t in _titles(plan, other, change.added, change.dropped)]
        title = next((title for title in titles if title not in taken), titles[-1])
        cut = (
            form_text(sight, form)
            for sight, form in change.other_form
            if form is not VisitForm.FULL
        )
        facts = (*cut, *_facts(plan, other, distance_text))
        found.append(Difference(title, change.added, change.dropped, facts))
    return found


def _titles(
    plan: Itinerary, other: Itinerary, added: Sequence[Sight], dropped: Sequence[Sight]
) -> Iterator[str]:
    """The most telling first."""
    gain = Counter(map(_theme, added))
    gain.subtract(map(_theme, dropped))
    themes = [tr(_MORE[theme]) for theme, count in gain.most_common() if theme and count > 0]
    where = _where(added, dropped)
    for theme in themes:
        yield tr(", ").join(filter(None, (theme, where)))
    if where:
        yield where
    if len(other.visits) < len(plan.visits) - 1:
        yield tr("fewer, longer visits")
    yield from (tr("with {name}").format(name=sight.label) for sight in added)
    yield tr("other sights")


def _theme(sight: Sight) -> str | None:
    return _STREETS if sight.kind in (*STROLLED_KINDS, "square") else interest_of(sight.kind)


def _where(added: Sequence[Sight], dropped: Sequence[Sight]) -> str:
    if not added or not dropped:
        return ""
    to_metres = Projection(*added[0].latlon).to_metres
    new, old = (to_metres([s.latlon for s in some]).mean(axis=0) for some in (added, dropped))
    if np.hypot(*(new - old)) >= _ELSEWHERE_M:
        east, north = new - old
        return tr(_FURTHER[round(math.atan2(north, east) / (math.pi / 2)) % 4])
    by_water = any(sight.kind in ("waterfront", "beach") for sight in added)
    return tr("by the water") if by_water else ""


def _facts(
    plan: Itinerary, other: Itinerary, distance_text: Callable[[float], str]
) -> Iterator[str]:
    if abs(walked := other.walk_m - plan.walk_m) >= _NOTABLE_WALK_M:
        message = tr("{distance} more on foot") if walked > 0 else tr("{distance} less on foot")
        yield message.format(distance=distance_text(round(abs(walked), -2)))
    if (sooner := minutes_between(other.arrive, plan.arrive)) >= _NOTABLE_MINUTES:
        yield tr("ends {duration} sooner").format(duration=duration_text(sooner // 5 * 5))
    fees = [[fee_of(stop.sight) for stop in day.visits] for day in (plan, other)]
    if any(fees[0]) and all(fee == 0 for fee in fees[1]):
        yield tr("no entrance fees")
