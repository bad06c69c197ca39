"""What the traveller has just done to a stop, to lead the line on what came in and went out."""

from collections.abc import Callable
from dataclasses import replace
from datetime import time

from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.changes import RouteChange
from tripplanner.planning.itinerary import Stop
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
    own = {key for key, hold in was.held.items() if hold.passed_by is None}
    released = [s.sight for s in stops if s.sight.id in own - now.held.keys()]
    freed = [s.sight for s in stops if s.sight.id in was.held.keys() - now.held.keys()]
    if len(released) > 1 or (was.chosen and not now.chosen):
        return tr("This day’s stops are free to change again")
    moved = _moved(list(numbers), was, now)
    for stop in stops:
        key, at = stop.sight.id, now.time_of(stop.sight.id)
        if at and at != was.time_of(key):
            return tr("{name} is held at {time}").format(name=stop.sight.label, time=time_text(at))
        if key == moved:
            others = [each.sight.id for each in stops if each is not stop]
            reordered = others != [each for each in numbers if each in others]
            untimed = was.time_of(key)
            return _move_text(stop, time_text(untimed) if untimed else "", reordered=reordered)
        if was.time_of(key) and not at and key in now.held:
            text = tr("{name} is no longer held at a time")
        elif key in now.order and key not in was.order:
            text = tr("{name} is held as stop {number}")
        else:
            continue
        return text.format(name=stop.sight.label, number=stop.number)
    if freed:
        return tr("{name} is no longer held").format(name=(released or freed)[0].label)
    return ""


def _move_text(stop: Stop, was_held_at: str, *, reordered: bool) -> str:
    text = (
        tr("{name} is now stop {number}, and no longer held at {time}")
        if was_held_at
        else tr("{name} is now stop {number}")
    ).format(name=stop.sight.label, number=stop.number, time=was_held_at)
    return tr(". ").join((text, tr("Other stops changed places too"))) if reordered else text


def _moved(shown: list[str], was: Arrangement, now: Arrangement) -> str | None:
    """The held stop without which the day as arranged is the day that was shown."""
    arranged = [visit.id for visit in now.around]
    if arranged == shown or now.around == was.around:
        return None
    passers = {hold.passed_by for key, hold in now.held.items() if hold != was.held.get(key)}
    found = [
        key
        for key in sorted(now.order, key=lambda key: (key not in passers, key in was.order))
        if [k for k in arranged if k != key] == [k for k in shown if k != key]
    ]
    return found[0] if found else None
