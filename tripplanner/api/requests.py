"""Requests for the planner: from options, or from a stop of a planned day."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime, time
from typing import Any

from tripplanner.api import values
from tripplanner.api.arranging import arrangement_from
from tripplanner.api.flags import Caller, Options, flags_of, request_default
from tripplanner.api.options import AllOptions
from tripplanner.api.places import PlaceFinder, PlaceLike, named
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.errors import BadInputError
from tripplanner.planning.clock import clock_change_note, hours_until, minutes_between, next_time
from tripplanner.planning.replan import trip_from_stop
from tripplanner.planning.request import MAX_HOURS, USUAL_NIGHT_HOURS, Meal, PlanRequest
from tripplanner.planning.trip import Trip
from tripplanner.text import duration_text

_NO_PLACE = ("anywhere", "none")


def request_from(options: Options, city: City, edits: Edits, caller: Caller) -> PlanRequest:
    finder = PlaceFinder(city, edits, caller.warn)
    origin = named(finder.place(options["from_"], "hotel"), options.get("from_name", ""))
    destination = origin if "return_" in options else None
    if "to" in options:
        destination = finder.place(options["to"], "station")
        destination = origin if destination.id == origin.id else destination
    destination = destination and named(destination, options.get("to_name", ""))
    start = values.in_zone(options.get("start"), city.zone, datetime.now(UTC))
    request = PlanRequest(
        origin=origin,
        destination=destination,
        start=start,
        hours=options["hours"] if "hours" in options else hours_to(start, options["until"], caller),
        must=must_sees_from(options, finder),
        meal=meal_from(options, finder),
        arrangement=arrangement_from(options, finder),
        **_declared_fields(options, finder),
    )
    for booked in filter(None, request.must.values()):
        check_half_of_day(booked, request)
    for doubt in filter(None, doubts(options, request, caller)):
        caller.warn(doubt)
    return request


def rest_of_day(
    trip: Trip, city: City, stop: PlaceLike, at: time | datetime, caller: Caller
) -> Trip:
    """The trip, still to be planned, that leaves `stop` at that moment or time of day."""
    sight_id = PlaceFinder(city, trip.edits).sight_id(stop)
    index = _day_at(trip, sight_id, at)
    day = trip.days[index]
    assert day.itinerary is not None
    moment = _leaving(at, day.itinerary.depart, day.request, caller)
    return trip_from_stop(trip, index, sight_id, moment)


def _day_at(trip: Trip, sight_id: str, at: time | datetime) -> int:
    """Of the days that come by the sight: the one with that date, or the one that visits it."""

    def rank(index: int) -> tuple[bool, ...]:
        day = trip.days[index]
        stops = day.itinerary.stops if day.itinerary else ()
        on_route = any(stop.sight.id == sight_id for stop in stops)
        start = day.request.start
        dated = isinstance(at, datetime) and _on_clocks_of(start, at).date() == start.date()
        return on_route, dated, index == trip.day_of(sight_id), index >= trip.past_days

    return max(range(len(trip.days)), key=rank)


def _leaving(
    at: time | datetime, depart: datetime, request: PlanRequest, caller: Caller
) -> datetime:
    if isinstance(at, datetime):
        moment = _on_clocks_of(depart, at)
        if minutes_between(depart, moment) < 0 or minutes_between(moment, request.deadline) < 0:
            raise BadInputError(
                f"{moment:%Y-%m-%d %H:%M} is outside the day, which runs from "
                f"{depart:%Y-%m-%d %H:%M} to {request.deadline:%H:%M}. Choose a time within it."
            )
    else:
        moment = next_time(depart, at)
        check_half_of_day(at, request)
        if moment.date() > request.deadline.date():
            raise BadInputError(
                f"{_outside(at, depart, request.deadline)} Choose a time within it."
            )
    if note := _clock_change(at, moment):
        caller.warn(note)
    return moment


def _on_clocks_of(start: datetime, given: datetime) -> datetime:
    assert start.tzinfo is not None
    return values.in_zone(given, start.tzinfo, start)


def _clock_change(given: time | datetime, taken: datetime) -> str | None:
    if given.tzinfo is not None:
        return None
    return clock_change_note(given.time() if isinstance(given, datetime) else given, taken)


def _hours_to_moment(start: datetime, until: datetime, caller: Caller) -> float:
    end = _on_clocks_of(start, until)
    hours = minutes_between(start, end) / 60
    if not 0 < hours <= MAX_HOURS:
        raise BadInputError(
            f"{caller.spell('until')} {end:%Y-%m-%d %H:%M} is not within the 24 hours after you "
            f"leave, at {start:%Y-%m-%d %H:%M}. Change it, or {caller.spell('start')}."
        )
    return hours


def hours_to(start: datetime, until: time | datetime, caller: Caller) -> float:
    if isinstance(until, datetime):
        return _hours_to_moment(start, until, caller)
    hours, given = hours_until(start, until), f"{caller.spell('until')} {until:%H:%M}"
    if hours == 0:
        raise BadInputError(
            f"{given} is when you leave. Give a later time, or 24 for {caller.spell('hours')}."
        )
    if hours > MAX_HOURS:
        raise BadInputError(
            f"{given} is over 24 hours after you leave, as the clocks go back. Give an earlier one."
        )
    return hours


def check_half_of_day(at: time, request: PlanRequest) -> None:
    """Refuse a morning time such as 2:30 that lies within the day only as 14:30."""
    if 1 <= at.hour < 12 and not request.includes(at):
        afternoon = at.replace(hour=at.hour + 12)
        if request.includes(afternoon):
            raise BadInputError(
                f"{_outside(at, request.start, request.deadline)} "
                f"For the afternoon, write {afternoon:%H:%M} or {at.hour}:{at:%M}pm."
            )


def _outside(at: time, start: datetime, deadline: datetime) -> str:
    return f"{at:%H:%M} is outside the day, which runs from {start:%H:%M} to {deadline:%H:%M}."


def _declared_fields(options: Options, finder: PlaceFinder) -> dict[str, Any]:
    """The request's fields that flags name with `sets`."""
    fields: dict[str, Any] = {}
    parts: dict[str, dict[str, Any]] = {}
    for name, flag in flags_of(AllOptions).items():
        if flag.sets and name in options:
            owner, _, field = flag.sets.rpartition(".")
            target = parts.setdefault(owner, {}) if owner else fields
            target[field] = flag.type.to_field(options[name], finder)
    return fields | {name: replace(request_default(name), **given) for name, given in parts.items()}


def must_sees_from(options: Options, finder: PlaceFinder) -> dict[str, time | None]:
    unbooked = [(place, None) for place in options.get("must", ())]
    return {finder.sight_id(place): at for place, at in (*unbooked, *options.get("ticket", ()))}


def meal_from(options: Options, finder: PlaceFinder) -> Meal | None:
    if not any(name in options for name in ("meal", "meal_between", "meal_at")):
        return None
    meal = Meal(options.get("meal", Meal.minutes), *options.get("meal_between", ()))
    if (at := options.get("meal_at")) is None:
        return meal
    if isinstance(at, str) and at.strip().casefold() in _NO_PLACE:
        return replace(meal, anywhere=True)
    return replace(meal, place=finder.eatery(at))


def doubts(options: Options, request: PlanRequest, caller: Caller) -> Iterator[str | None]:
    """What was taken as given, but may not be meant so."""
    start, deadline, meal = request.start, request.deadline, request.meal
    given = values.as_typed(options.get("start", start), start.date())
    if given.tzinfo is None:
        yield clock_change_note(given.time(), start)
    elif given.utcoffset() and given.utcoffset() != start.utcoffset():  # As in "09:00-17:00".
        yield (
            f"{caller.spell('start')} has the offset {given:%z}, "
            f"so it is {start:%Y-%m-%d %H:%M} in the city."
        )
    if "until" in options:
        yield _clock_change(options["until"], deadline)
        undated = isinstance(options["until"], time)
        if undated and deadline.date() > start.date() and request.hours > USUAL_NIGHT_HOURS:
            yield (
                f"{caller.spell('until')} {options['until']:%H:%M} is on the next day, "
                f"{duration_text(request.hours * 60)} after you leave. {values.CLOCK_HINT}"
            )
    if meal is not None and meal.doubtful:
        yield (
            f"{caller.spell('meal_between')} runs overnight, from {meal.earliest:%H:%M} to "
            f"{meal.latest:%H:%M} on the next day. The earlier time comes first. "
            f"{values.CLOCK_HINT}"
        )
