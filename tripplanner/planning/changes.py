"""What differs between two routes, in a line."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from tripplanner.city.places import Sight
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr, tr_later

_NOW = {
    VisitForm.FULL: tr_later("{name} in full"),
    VisitForm.SHORT: tr_later("{name} cut to its highlights"),
    VisitForm.OUTSIDE: tr_later("{name} from outside only"),
}


@dataclass(frozen=True)
class RouteChange:
    """Each list has its most popular sight first."""

    added: tuple[Sight, ...]
    dropped: tuple[Sight, ...]
    unfit: tuple[Sight, ...]
    """Dropped although they were to be kept."""
    reordered: bool
    meal: str = ""
    """What became of the meal, if it moved to another place, came or went."""
    other_form: tuple[tuple[Sight, VisitForm], ...] = ()
    """Still in the day, but now seen in this form."""

    def text(self, most_names: int | None = None) -> str:
        lists = (
            (tr("No longer fits: {names}"), self.unfit),
            (tr("{names} in"), self.added),
            (tr("{names} out"), self.dropped),
        )
        parts = [form.format(names=listed(sights, most_names)) for form, sights in lists if sights]
        parts += [form_text(sight, form) for sight, form in self.other_form]
        if not parts:
            same = (
                tr("The same stops, in another order") if self.reordered else tr("The same stops")
            )
            return tr(". ").join(filter(None, (self.meal, same)))
        one_each = not self.unfit and max(len(self.added), len(self.dropped)) == 1
        return (tr(", ") if one_each else tr("; ")).join(parts)


def route_change(
    before: Itinerary, after: Itinerary, *, kept: Collection[str] = (), seen: Collection[str] = ()
) -> RouteChange:
    """What was `seen` earlier in the day has not been dropped."""
    old, new = (
        {stop.sight.id: stop.sight for stop in day.visits if stop.sight.id not in seen}
        for day in (before, after)
    )

    def only_in(some: dict[str, Sight], others: dict[str, Sight]) -> list[Sight]:
        sights = (sight for key, sight in some.items() if key not in others)
        return sorted(sights, key=lambda sight: -sight.popularity)

    gone = only_in(old, new)
    was = {stop.sight.id: stop.form for stop in before.visits}
    return RouteChange(
        added=tuple(only_in(new, old)),
        dropped=tuple(sight for sight in gone if sight.id not in kept),
        unfit=tuple(sight for sight in gone if sight.id in kept),
        reordered=[key for key in old if key in new] != [key for key in new if key in old],
        meal=meal_text(after) if meal_text(after) != meal_text(before) else "",
        other_form=tuple(
            (stop.sight, stop.form)
            for stop in after.visits
            if was.get(stop.sight.id, stop.form) is not stop.form
        ),
    )


def meal_text(day: Itinerary) -> str:
    if day.meal is None:
        return tr("No meal")
    if day.meal.place is None:
        return tr("Meal at no particular place")
    return tr("Meal at {name}").format(name=day.meal.place.label)


def form_text(sight: Sight, form: VisitForm) -> str:
    return tr(_NOW[form]).format(name=sight.label)


def listed(sights: Sequence[Sight], most: int | None) -> str:
    labels = [sight.label for sight in sights]
    if most is None or len(labels) <= most:
        return tr(", ").join(labels)
    shown = tr(", ").join(labels[: most - 1])
    return tr("{names} and {count} more").format(names=shown, count=len(labels) - most + 1)
