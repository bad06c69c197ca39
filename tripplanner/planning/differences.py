"""How another day differs from the plan, and what it gives up, in a traveller's words."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass

from tripplanner.city.fees import fee_of
from tripplanner.city.geo import Projection
from tripplanner.city.places import Sight
from tripplanner.planning.changes import RouteChange, form_text, listed, route_change
from tripplanner.planning.clock import minutes_between
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import duration_text, tr, tr_later

# Narrower than the interests: a department store is no history, nor a theatre art.
_MORE = {
    tr_later("more museums"): ("museum", "gallery"),
    tr_later("more history"): ("castle", "palace", "ruins", "gate", "historic", "monument"),
    tr_later("more churches"): ("cathedral", "church", "chapel", "monastery"),
    tr_later("more places of worship"): ("mosque", "synagogue", "temple", "place_of_worship"),
    tr_later("more parks"): ("park", "garden", "nature"),
    tr_later("more views"): ("viewpoint", "tower"),
    tr_later("more art"): ("arts_centre", "artwork"),
    tr_later("more streets and squares"): ("street", "square", "quarter"),
    tr_later("more by the water"): ("waterfront", "beach"),
}
_THEMES = {kind: theme for theme, kinds in _MORE.items() for kind in kinds}
_FURTHER = (
    tr_later("further east"),
    tr_later("further north"),
    tr_later("further west"),
    tr_later("further south"),
)
_ELSEWHERE_M, _NOTABLE_WALK_M, _NOTABLE_MINUTES = 500.0, 300.0, 20.0
_MUCH_LESS = 0.25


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
        offered = {sight.id for each in found for sight in each.adds}
        titles = [t[:1].upper() + t[1:] for t in _titles(plan, other, change, offered)]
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
    plan: Itinerary, other: Itinerary, change: RouteChange, offered: Set[str]
) -> Iterator[str]:
    """The most telling first. The sights that earlier days have `offered` tell the least."""
    added, dropped = change.added, change.dropped
    gain = Counter(_THEMES.get(sight.kind) for sight in added)
    several = {theme for theme, count in gain.items() if count > 1}
    gain.subtract(_THEMES.get(sight.kind) for sight in dropped)
    where, leading = _where(added, dropped), [_THEMES.get(sight.kind) for sight in added[:1]]
    for theme, count in gain.most_common():
        if theme and theme in several and count >= (1 if theme in leading else 2):
            yield tr(", ").join(filter(None, (tr(theme), where)))
    if where:
        yield where
    if plan.walk_m - other.walk_m >= max(_NOTABLE_WALK_M, _MUCH_LESS * plan.walk_m):
        yield tr("less walking")
    if len(other.visits) < len(plan.visits) - 1:
        yield tr("fewer stops")
    for sight in sorted(added, key=lambda sight: sight.id in offered):
        yield tr("with {name}").format(name=sight.label)
    yield tr("other sights")


def _where(added: Sequence[Sight], dropped: Sequence[Sight]) -> str:
    if not added or not dropped:
        return ""
    to_metres = Projection(*added[0].latlon).to_metres
    new, old = (to_metres([s.latlon for s in some]).mean(axis=0) for some in (added, dropped))
    east, north = new - old
    if math.hypot(east, north) < _ELSEWHERE_M:
        return ""
    return tr(_FURTHER[round(math.atan2(north, east) / (math.pi / 2)) % 4])


def _facts(
    plan: Itinerary, other: Itinerary, distance_text: Callable[[float], str]
) -> Iterator[str]:
    if abs(walked := other.walk_m - plan.walk_m) >= _NOTABLE_WALK_M:
        message = tr("{distance} more on foot") if walked > 0 else tr("{distance} less on foot")
        yield message.format(distance=distance_text(round(abs(walked), -2)))
    if abs(sooner := minutes_between(other.arrive, plan.arrive)) >= _NOTABLE_MINUTES:
        message = tr("ends {duration} sooner") if sooner > 0 else tr("ends {duration} later")
        yield message.format(duration=duration_text(abs(sooner) // 5 * 5))
    if plan.meal and not other.meal:
        yield tr("no time for a meal")
    fees = [[fee_of(stop.sight) for stop in day.visits] for day in (plan, other)]
    if any(fees[0]) and all(fee == 0 for fee in fees[1]):
        yield tr("no entrance fees")
