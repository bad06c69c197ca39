"""The ridden legs of a day: whether gates let them be made, and how they are told."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.hours import holidays
from tripplanner.city.places import Place
from tripplanner.city.streets.lines import steps_m
from tripplanner.city.transit.ride import Timing
from tripplanner.city.travel import Mode
from tripplanner.core.transit.router import Taste
from tripplanner.job import Job
from tripplanner.planning.day import Day
from tripplanner.planning.itinerary import Segment
from tripplanner.planning.segments import segments
from tripplanner.planning.transit.parts import Part, Walk, fallback_parts, parts
from tripplanner.planning.transit.rides import RiddenLeg
from tripplanner.planning.transit.system import TransitSystem
from tripplanner.text import tr


def riding(day: Day, transit: TransitSystem, taste: Taste, job: Job) -> Day:
    """The same day with public transport."""
    transit.rides(day.router, day.request, taste, job)  # Here, where it can be cancelled.
    day = replace(day, transit=transit, taste=taste)
    there, on = least_from_ends(day, day.sights, day.from_origin, day.to_destination, job)
    direct = ridden_leg(day, None, None, 0.0, day.direct_minutes)
    minutes = direct.due if direct else day.direct_minutes
    return replace(day, from_origin=there, to_destination=on, direct_minutes=minutes)


def least_from_ends(
    day: Day, places: Sequence[Place], there: NDArray[np.float64], on: NDArray[np.float64], job: Job
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Minutes along the streets from the origin and to the destination, lowered by any rides."""
    request, rides = day.request, day.rides
    if rides is None:
        return there, on
    if request.destination:
        on = rides.least(places, [request.destination], on, job)
    return rides.least([request.origin], places, there, job), on


def ridden_leg(
    day: Day, source: int | None, target: int | None, depart: float, street_minutes: float
) -> RiddenLeg | None:
    """None if it is walked. A sight is known by its index, an end of the day by None."""
    a = day.request.origin if source is None else day.sights[source]
    b = day.request.destination if target is None else day.sights[target]
    if (rides := day.rides) is None or b is None:
        return None
    leg = rides.leg(a, b, depart, street_minutes, last=target is None)
    if leg and day.router.gates and (day.router.is_gated(a) or day.router.is_gated(b)):
        ways = *parts(rides, leg, a, b), *fallback_parts(rides, leg, b)
        if not all(day.gates.let_pass(*way) for way in ways if isinstance(way, Walk)):
            return None
    return leg


def told(day: Day, ways: Sequence[Part]) -> tuple[Segment, ...]:
    return tuple(segment for way in ways for segment in _segments(day, way))


def fallback(day: Day, last: RiddenLeg | None) -> tuple[Segment, ...]:
    if day.rides is None or last is None or day.request.destination is None:
        return ()
    return told(day, fallback_parts(day.rides, last, day.request.destination))


def ride_notes(day: Day, legs: Sequence[RiddenLeg]) -> Iterator[str]:
    """Each doubt about the timetables, once."""
    if day.request.travel.mode is not Mode.TRANSIT:
        return
    if not (day.city.feeds or day.city.map_lines):
        yield tr(
            "This map shows no public transport, so the day is on foot. Add a timetable to ride."
        )
    elif day.rides and not day.rides.anything_runs:
        yield tr("No public transport is known to run here in these hours, so the day is on foot.")
    elif not legs and day.request.max_walk_km is None:
        yield tr("No ride is worth its wait on this day. To ride more, limit the walking.")
    if (rides := day.rides) is None or not legs:
        return
    journeys = [leg.journey for leg in legs]
    journeys += filter(None, (leg.fallback.journey for leg in legs if leg.fallback))
    found = [rides.timetable.tell(hop) for journey in journeys for hop in journey.hops]
    if any(each.ride.timing is Timing.MAP for each in found):
        yield tr(
            "Rides are estimated from the map, with long waits. Add a timetable for real times."
        )
    borrowed: dict[str, date] = {each.feed.name: each.stand_in for each in found if each.stand_in}
    if borrowed:
        message = tr(
            "The timetable of {names} does not cover this date, so its rides are estimated from "
            "that of {date}. Check them before you go, or add a newer one."
        )
        yield message.format(names=tr(", ").join(borrowed), date=max(borrowed.values()))
    if borrowed or any(each.feed.from_map for each in found):
        yield from _holiday_note(day)
    if day.request.travel.step_free:
        yield tr("Stops and vehicles are left out only where they are known to have steps.")


def _holiday_note(day: Day) -> Iterator[str]:
    """Estimates are of an ordinary day."""
    region = next((sight.region for sight in day.sights if sight.region), None)
    region = region or holidays.country_of(day.city.timezone)
    holiday = holidays.holiday_on(day.request.start.date(), region)
    if holiday and holiday.reach is holidays.Reach.ALL:
        message = tr("On {holiday}, less may run than these rides assume. Check before you go.")
        yield message.format(holiday=holiday.name)


def _segments(day: Day, way: Part) -> tuple[Segment, ...]:
    if isinstance(way, Walk):
        return segments(way.path, (), lambda after: day.moment(way.depart + after))
    assert day.rides is not None
    ride, path, *_ = day.rides.timetable.tell(way)
    depart, arrive = (day.moment(day.rides.minutes(at)) for at in (way.depart_s, way.arrive_s))
    length_m = float(steps_m(np.array(path)).sum())
    return (
        Segment(
            mode=Mode.TRANSIT, depart=depart, arrive=arrive, length_m=length_m, path=path, ride=ride
        ),
    )
