"""How the request of one day of a trip follows from that of its neighbour."""

from collections.abc import Container
from dataclasses import fields, replace
from datetime import date, datetime, timedelta

from tripplanner.city.places import Place
from tripplanner.planning.clock import localize, minutes_between
from tripplanner.planning.request import PlanRequest

# Any other field, such as a ticket or the order of stops, is of one day alone.
HABITS = frozenset(
    {
        *("buffer_minutes", "travel", "skip", "seen", "interests", "respect_hours", "search"),
        *("style", "money", "max_walk_km", "inside", "outside", "meal_declined"),
    }
)


def with_next(last: PlanRequest, before: PlanRequest | None) -> tuple[PlanRequest, PlanRequest]:
    """What was the last day, now back to the hotel and of the usual length, and a day after it."""
    hotel, began = _hotel(last, before), last.earlier.start
    habits = {each.name: getattr(last, each.name) for each in fields(last) if each.name in HABITS}
    new = PlanRequest(
        origin=hotel,
        destination=last.destination,
        start=on_date(began, began.date() + timedelta(1)),
        hours=minutes_between(began, last.deadline) / 60 if last.before_replan else last.hours,
        meal=replace(last.meal, place=None) if last.meal else None,
        **habits,
    )
    hours = last.hours
    if before and before.start.time() == last.start.time():
        hours = max(hours, before.hours)
    # The night on which the clocks go forward is an hour short.
    hours = min(hours, minutes_between(last.start, new.start) / 60)
    return replace(last, destination=hotel, hours=hours), new


def ending_as(request: PlanRequest, gone: PlanRequest) -> PlanRequest:
    """For the day that becomes the last: the train leaves from there, and at that time of day."""
    end = on_date(gone.deadline, request.start.date() + (gone.deadline.date() - gone.start.date()))
    hours = minutes_between(request.start, end) / 60
    shorter = 0 < hours < request.hours
    return replace(request, destination=gone.destination, hours=hours if shorter else request.hours)


def beginning_as(request: PlanRequest, gone: PlanRequest) -> PlanRequest:
    """For the day that becomes the first. It keeps its hours, and so does a day under way."""
    under_way = request.before_replan or gone.before_replan
    return request if under_way else replace(request, origin=gone.origin)


def freed(request: PlanRequest, sight_ids: Container[str]) -> PlanRequest:
    must = {key: ticket for key, ticket in request.must.items() if key not in sight_ids}
    return replace(request, must=must)


def on_date(moment: datetime, day: date) -> datetime:
    """The same time of day."""
    assert moment.tzinfo is not None
    return localize(datetime.combine(day, moment.time()), moment.tzinfo)


def _hotel(last: PlanRequest, before: PlanRequest | None) -> Place:
    """After a re-plan the day's `origin` is a sight."""
    known = (last.origin, last.destination, before.destination if before else None)
    return next((p for p in known if p and p.id == last.earlier.origin_id), last.origin)
