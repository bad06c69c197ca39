"""From a schedule to an itinerary: street paths, clock times and what is passed on the way."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from tripplanner.city.places import Place
from tripplanner.city.travel import StreetPath
from tripplanner.planning.clock import minutes_between
from tripplanner.planning.day import Day
from tripplanner.planning.itinerary import HoursStatus, Itinerary, Leg, MealBreak, Stop
from tripplanner.planning.limit_texts import early_end_notes
from tripplanner.planning.meal_notes import meal_notes
from tripplanner.planning.meal_stop import joined_around, meal_at, without_stay
from tripplanner.planning.notes import dark_walk_notes, notes
from tripplanner.planning.other_forms import form_notes, shown_sight, why_outside
from tripplanner.planning.passing import Roadside
from tripplanner.planning.rests import with_rests
from tripplanner.planning.ridden import fallback, ride_notes, told
from tripplanner.planning.schedule import LegTimes, Schedule
from tripplanner.planning.seating import Seating
from tripplanner.planning.segments import elapsed, segments
from tripplanner.planning.spending import fee_notes
from tripplanner.planning.step_free import access_notes
from tripplanner.planning.transit.parts import Walk, parts


def assemble(seating: Seating, roadsides: Sequence[Roadside]) -> Itinerary:
    day, table = seating.day, seating.table
    request, plan = day.request, with_rests(day, seating.plan)
    places: list[Place] = [request.origin, *(day.sights[i] for i in plan.visits)]
    if request.destination:
        places.append(request.destination)
    visits = tuple(_visit(day, plan, leg) for leg in range(len(plan.visits)))
    named = {place.id for place in places}
    ways = zip(plan.legs, pairwise(places), strict=False)
    legs = [_leg(day, times, ends, roadsides, named) for times, ends in ways]
    depart, stay = day.moment(plan.depart), None
    if table and (at := plan.meal_leg) is not None:
        stay, visits, legs = visits[at], without_stay(visits, at), joined_around(legs, at)
    meal = meal_at(table, stay) if table and stay else _meal(day, plan, places)
    return Itinerary(
        city_name=day.city.name,
        timezone=day.city.timezone,
        mode=request.travel.mode,
        origin=request.origin,
        destination=request.destination,
        round_trip=request.round_trip,
        depart=depart,
        arrive=day.moment(plan.legs[-1].arrive if request.destination else plan.finish),
        deadline=day.moment(request.hours * 60),
        buffer_minutes=request.buffer_minutes,
        visits=visits,
        legs=tuple(legs),
        meal=meal and replace(meal, choices=seating.choices),
        score=round(sum((stop.sight.popularity for stop in visits), 0.0), 9),
        notes=(
            *meal_notes(seating.plain, table),
            *notes(day, visits, depart, stay),
            *form_notes(seating.plain, seating.visits),
            *dark_walk_notes(day, visits, legs),
            *early_end_notes(seating.plain, seating.visits, plan.finish),
            *fee_notes(day, plan.visits),
            *access_notes(day, plan.visits),
            *ride_notes(day, [leg.ridden for leg in plan.legs if leg.ridden]),
        ),
        fallback=fallback(day, plan.legs[-1].ridden),
        money=request.money,
        arranged=bool(request.arrangement.held),
    )


def _passed(day: Day, sight: int, minutes: float) -> Stop:
    found, at = day.opening(sight), day.moment(minutes)
    unknown = HoursStatus.ASSUMED if found.assumed else HoursStatus.UNKNOWN
    return Stop(
        sight=day.sights[sight],
        visited=False,
        number=None,
        arrive=at,
        begin=at,
        leave=at,
        hours_status=HoursStatus.KNOWN if found.known else unknown,
        assumed_hours=found.assumed,
    )


def _visit(day: Day, plan: Schedule, leg: int) -> Stop:
    sight, times = plan.visits[leg], plan.legs[leg]
    eats_here = plan.meal_leg == leg and plan.meal_begin >= times.arrive
    wait = times.begin - times.arrive - (day.meal_minutes if eats_here else 0.0)
    stop = replace(
        _passed(day, sight, times.arrive),
        sight=shown_sight(day, sight),
        form=day.form(sight),
        why_outside=why_outside(day, sight, times.begin),
        visited=True,
        number=leg + 1,
        begin=day.moment(times.begin),
        leave=day.moment(times.begin + day.sights[sight].visit_minutes),
        wait_minutes=round(max(0.0, wait), 3),
        booked=day.ticket(sight) is not None,
        rest_minutes=day.minutes_per_rest if leg + 1 in plan.rests else 0.0,
    )
    if stop.assumed_hours and (stop.booked or not day.request.respect_hours):
        return replace(stop, hours_status=HoursStatus.UNKNOWN, assumed_hours=None)
    return stop


def _leg(
    day: Day,
    times: LegTimes,
    ends: tuple[Place, Place],
    roadsides: Sequence[Roadside],
    named: set[str],
) -> Leg:
    """Adds the sights it passes to `named`, so that each stands in the itinerary once."""

    def passed(depart: float, path: StreetPath) -> Iterator[Stop]:
        for minutes, sight_id in sorted(hit for side in roadsides for hit in side.along(path)):
            if sight_id not in named:
                named.add(sight_id)
                at = depart + elapsed(minutes, times.pauses)
                yield _passed(day, day.index[sight_id], min(at, times.arrive))

    depart, arrive = day.moment(times.depart), day.moment(times.arrive)
    if times.ridden and day.rides:
        ways = parts(day.rides, times.ridden, *ends)
        pieces = told(day, ways)
        return Leg(
            depart=depart,
            arrive=arrive,
            minutes=sum(minutes_between(piece.depart, piece.arrive) for piece in pieces),
            length_m=sum(piece.length_m for piece in pieces),
            path=tuple(point for piece in pieces for point in piece.path),
            passed=tuple(stop for way in ways if isinstance(way, Walk) for stop in passed(*way)),
            segments=pieces,
        )
    path = day.router.path(*ends)
    return Leg(
        depart=depart,
        arrive=arrive,
        minutes=float(path.minutes[-1]),
        length_m=path.length_m,
        path=tuple((lat, lon) for lat, lon in path.latlon.round(7).tolist()),
        passed=tuple(passed(times.depart, path)),
        on_foot=path.on_foot,
        segments=segments(path, times.pauses, lambda minutes: day.moment(times.depart + minutes)),
    )


def _meal(day: Day, plan: Schedule, places: Sequence[Place]) -> MealBreak | None:
    leg = plan.meal_leg
    if leg is None:
        return None
    (lat, lon), into = places[leg].latlon, plan.meal_begin - plan.legs[leg].depart
    if plan.legs[leg].ridden:
        lat, lon = places[leg + (into > 0)].latlon
    elif leg + 1 < len(places):
        path, pauses = day.router.path(*places[leg : leg + 2]), plan.legs[leg].pauses
        into -= sum(p.minutes for p in pauses if elapsed(p.after_minutes, pauses) < into - 1e-6)
        lat, lon = (float(np.interp(into, path.minutes, axis)) for axis in path.latlon.T)
    begin, end = (day.moment(plan.meal_begin + after) for after in (0, day.meal_minutes))
    return MealBreak(begin=begin, end=end, lat=lat, lon=lon)
