"""What differs between two plans of a trip of several days, in a line."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date

from tripplanner.city.places import Sight
from tripplanner.planning.changes import RouteChange, listed, meal_text, route_change
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.trip import Trip
from tripplanner.text import tr

_MOST_DAYS_NAMED = 2


@dataclass(frozen=True)
class TripChange:
    whole: RouteChange
    """Of all days, taken as one route."""
    added: dict[str, list[Sight]]
    """By the name of their day."""
    moved: dict[str, list[Sight]]
    """By the name of the day that they have gone to."""

    @property
    def unfit(self) -> tuple[Sight, ...]:
        return self.whole.unfit

    def text(self, most_names: int | None = None) -> str:
        """With `most_names`, changes on many days are summed up without their days."""
        whole, parts = self.whole, []
        brief = most_names is not None and len(self.added) + len(self.moved) > _MOST_DAYS_NAMED
        most = most_names and 2

        def by_day(form: str, sights: dict[str, list[Sight]]) -> list[str]:
            return [form.format(names=listed(sights[day], most), day=day) for day in sights]

        if not brief or len(self.added) == 1:
            parts += by_day(tr("{names} added to {day}"), self.added)
            whole = replace(whole, added=())
        if whole.added or whole.dropped or whole.unfit or whole.other_form:
            parts.append(whole.text(most))
        if brief and len(self.moved) > 1:
            moved = [sight for sights in self.moved.values() for sight in sights]
            parts.append(tr("{names} moved to other days").format(names=listed(moved, most)))
        else:
            parts += by_day(tr("{names} moved to {day}"), self.moved)
        return tr("; ").join(parts) or whole.text()


def trip_change(before: Trip, after: Trip, name: Callable[[date], str]) -> TripChange:
    """Both have routes. A sight has not moved if only the date of its day has."""
    old, new = _as_one(before), _as_one(after)
    whole = route_change(
        old,
        new,
        kept={key for day in after.days for key in day.kept},
        seen={key for day in after.days for key in day.request.seen},
    )
    same_days = len(before.days) == len(after.days)

    def visits(trip: Trip) -> dict[str, int | date]:
        return {
            stop.sight.id: index if same_days else day.request.start.date()
            for index, day in enumerate(trip.days)
            for stop in (day.itinerary.visits if day.itinerary else ())
        }

    was, now = visits(before), visits(after)
    added: dict[str, list[Sight]] = {}
    moved: dict[str, list[Sight]] = {}
    for day in after.days:
        sights = [stop.sight for stop in day.itinerary.visits] if day.itinerary else []
        for sight in sorted(sights, key=lambda sight: -sight.popularity):
            if was.get(sight.id) != now[sight.id]:
                kind = moved if sight.id in was else added
                kind.setdefault(name(day.request.start.date()), []).append(sight)
    pairs = zip(before.itineraries, after.itineraries, strict=False) if same_days else ()
    meal = next((meal_text(b) for a, b in pairs if meal_text(a) != meal_text(b)), "")
    return TripChange(replace(whole, meal=meal), added, moved)


def _as_one(trip: Trip) -> Itinerary:
    visits = tuple(stop for day in trip.itineraries for stop in day.visits)
    return replace(trip.itineraries[0], visits=visits, legs=())
