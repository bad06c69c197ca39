"""Trips for the planner, from options: one day, or several that each may differ."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, time, timedelta
from typing import Any

from tripplanner.api import values
from tripplanner.api.flags import Caller, Options
from tripplanner.api.places import PlaceFinder
from tripplanner.api.requests import (
    check_half_of_day,
    doubts,
    hours_to,
    meal_from,
    must_sees_from,
    request_from,
)
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.planning.clock import minutes_between
from tripplanner.planning.day_order import on_date
from tripplanner.planning.request import MAX_HOURS, PlanRequest
from tripplanner.planning.trip import Trip


def trip_from(options: Options, city: City, edits: Edits, caller: Caller) -> Trip:
    """Still to be planned."""
    usual, count = request_from(options, city, edits, caller), options.get("days", 1)
    trip = Trip(city.key, city.name, usual, edits)
    if "days" not in options:
        if stray := sorted(options.keys() & {"last_until", "day"}):
            raise BadInputError(
                f"{caller.spell(stray[0])} is for a trip of several days. "
                f"Give their number with {caller.spell('days')}."
            )
        return trip
    if "seconds" in options:  # A request holds one day's part of them.
        trip = trip.with_wishes(search=replace(usual.search, seconds=usual.search.seconds / count))
    for _ in range(count - 1):
        trip = trip.with_next_day()
    finder, hotel, date = PlaceFinder(city, edits, caller.warn), usual.origin, usual.start.date()
    for at, own in enumerate(_by_day(options, count, caller)):
        request, last = trip.days[at].request, at == count - 1
        spell = _speller(at + 1, own, options, caller)
        start, hours = _times(
            on_date(usual.start, date) if at else usual.start, own, options, spell
        )
        origin = finder.place(own["from_"], "hotel") if "from_" in own else hotel
        if "to" in own:
            hotel = finder.place(own["to"], "station" if last else "hotel")
        goes_home = not last or "to" in own or "return_" in options
        end: Place | None = hotel if goes_home else usual.destination
        request = replace(request, origin=origin, destination=end, start=start, hours=hours)
        request = _with_wishes(request, own, options, finder)
        for booked in filter(None, request.must.values()):
            check_half_of_day(booked, request)
        timed = {name: own[name] for name in own.keys() & {"until"}}
        for doubt in filter(None, doubts(timed, replace(request, meal=None), spell)):
            caller.warn(doubt)
        trip, date = trip.with_day(at, request=request), start.date() + timedelta(1)
    for note in _first_day_notes(options, count, caller):
        caller.warn(note)
    return _without_overlap(trip) if "hours" in options else trip


def _by_day(options: Options, count: int, caller: Caller) -> list[dict[str, Any]]:
    days: list[dict[str, Any]] = [{} for _ in range(count)]
    for number, given in options.get("day", ()):
        if number > count:
            raise BadInputError(
                f"{caller.spell('day')} names day {number}, and the trip has only {count}. "
                f"Raise {caller.spell('days')}."
            )
        own = days[number - 1]
        for name, value in given.items():
            own[name] = [*own.get(name, ()), *value] if name in ("must", "ticket") else value
        if "hours" in own and "until" in own:
            raise BadInputError(f"For the length of day {number}, give only one of: hours, until.")
    if "last_until" in options and not days[-1].keys() & {"hours", "until"}:
        days[-1]["until"] = options["last_until"]
    return days


def _speller(number: int, own: Options, options: Options, caller: Caller) -> Caller:
    """Names an option of one day as it was given."""

    def spell(name: str) -> str:
        if name == "until" and name in own and own[name] is options.get("last_until"):
            return caller.spell("last_until")
        return f"Day {number}’s {name}" if name in own else caller.spell(name)

    return replace(caller, spell=spell)


def _times(
    usual_start: datetime, own: Options, options: Options, caller: Caller
) -> tuple[datetime, float]:
    """A day with a start of its own still ends when the others do."""
    start, zone = usual_start, usual_start.tzinfo
    assert zone is not None
    if "start" in own:
        given = own["start"]
        today = usual_start if isinstance(given, time) else datetime.now(zone)
        start = values.in_zone(given, zone, today)
        usual_start = on_date(usual_start, start.date())
    if "hours" in own:
        return start, own["hours"]
    if "until" in own:
        return start, hours_to(start, own["until"], caller)
    if isinstance(until := options.get("until"), datetime):
        until = values.in_zone(until, zone, start).time()
    hours = options["hours"] if until is None else hours_to(usual_start, until, caller)
    hours -= minutes_between(usual_start, start) / 60
    if hours <= 0:
        raise BadInputError(
            f"{caller.spell('start')} {start:%H:%M} is after the usual end of a day. "
            "Give that day its own hours or until too."
        )
    return start, hours


def _with_wishes(
    request: PlanRequest, own: Options, options: Options, finder: PlaceFinder
) -> PlanRequest:
    meal = meal_from({**options, **own}, finder) if "meal_at" in own else request.meal
    return replace(
        request,
        must={**request.must, **must_sees_from(own, finder)},
        meal=meal,
        travel=replace(request.travel, mode=own.get("mode", request.travel.mode)),
        style=own.get("style", request.style),
    )


def _without_overlap(trip: Trip) -> Trip:
    """Days of 24 hours, of which the one when the clocks go forward has only 23."""
    for at, (day, following) in enumerate(zip(trip.days, trip.days[1:], strict=False)):
        room = minutes_between(day.request.start, following.request.start) / 60
        if MAX_HOURS - 1 <= room < day.request.hours:
            trip = trip.with_day(at, request=replace(day.request, hours=room))
    return trip


def _first_day_notes(options: Options, count: int, caller: Caller) -> Iterator[str]:
    picked = str(options.get("meal_at", "none")).strip().casefold() not in ("anywhere", "none")
    for name, given in (("ticket", options.get("ticket")), ("meal_at", picked)):
        if given and count > 1:
            yield (
                f"{caller.spell(name)} is taken for day 1. "
                f"For another day, give it with {caller.spell('day')}."
            )
