"""What the traveller has just done to a stop, to lead the line on what came in and went out."""

from collections.abc import Callable
from dataclasses import replace
from datetime import time

from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.changes import RouteChange
from tripplanner.planning.trip import Trip, TripDay
from tripplanner.planning.trip_changes import TripChange
from tripplanner.text import tr


def own_doing(before: Trip, after: Trip, time_text: Callable[[time], str]) -> str:
    """Empty unless a stop was moved within its day, held or released."""
    if len(before.days) != len(after.days):
        return ""
    told = (_on_day(old, new, time_text) for old, new in zip(before.days, after.days, strict=True))
    return next(filter(None, told), "")


def led_by(lead: str, change: RouteChange | TripChange, most_names: int | None) -> str:
    """The lead, and whatever else has changed."""
    if not lead:
        return change.text(most_names)
    whole = change.whole if isinstance(change, TripChange) else change
    moved = isinstance(change, TripChange) and change.moved
    if moved or replace(whole, reordered=False, meal="") != RouteChange((), (), (), False):
        return tr(". ").join((lead, change.text(most_names)))
    return tr(". ").join(filter(None, (lead, whole.meal)))


def _on_day(old: TripDay, new: TripDay, time_text: Callable[[time], str]) -> str:
    was, now = old.request.arrangement, new.request.arrangement
    if was == now or old.itinerary is None or new.itinerary is None:
        return ""
    numbers = {stop.sight.id: stop.number for stop in old.itinerary.visits}
    stops = [stop for stop in new.itinerary.visits if stop.sight.id in numbers]
    released = [s.sight for s in stops if s.sight.id in was.held.keys() - now.held.keys()]
    if len(released) > 1 or (was.chosen and not now.chosen):
        return tr("The day is left to the planner")
    moved = _moved(list(numbers), was, now)
    for stop in stops:
        key, at = stop.sight.id, now.time_of(stop.sight.id)
        if at and at != was.time_of(key):
            return tr("{name} is held at {time}").format(name=stop.sight.label, time=time_text(at))
        if key == moved:
            text = tr("{name} is now stop {number}")
        elif was.time_of(key) and not at and key in now.held:
            text = tr("{name} is no longer held at a time")
        elif key in now.order and key not in was.order:
            text = tr("{name} is held as stop {number}")
        else:
            continue
        return text.format(name=stop.sight.label, number=stop.number)
    if released:
        return tr("{name} is no longer held").format(name=released[0].label)
    return ""


def _moved(shown: list[str], was: Arrangement, now: Arrangement) -> str | None:
    """The held stop without which the day as arranged is the day that was shown."""
    arranged = [visit.id for visit in now.around]
    if arranged == shown or now.around == was.around:
        return None
    found = [
        key
        for key in sorted(now.order, key=lambda key: key in was.order)
        if [k for k in arranged if k != key] == [k for k in shown if k != key]
    ]
    return found[0] if found else None
