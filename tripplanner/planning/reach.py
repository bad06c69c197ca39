"""Whether the streets lead to the day's ends and sights, and what to say where they do not."""

import math

from tripplanner.city.model import City
from tripplanner.city.places import Place
from tripplanner.city.travel import Mode, check_mode
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.planning.day import TOLERANCE_MINUTES, Day
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.ridden import ridden_leg
from tripplanner.planning.transit.rides import RiddenLeg, Rides
from tripplanner.text import duration_text, tr, tr_later

_MAP_MARGIN_M = 300.0

_DIRECT = {
    Mode.WALK: tr_later("The direct walk from {origin} to {destination} takes {time}."),
    Mode.BIKE: tr_later("The direct ride from {origin} to {destination} takes {time}."),
    Mode.DRIVE: tr_later("The direct drive from {origin} to {destination} takes {time}."),
    Mode.TRANSIT: tr_later("The direct way from {origin} to {destination} takes {time}."),
}


def check_on_map(city: City, request: PlanRequest) -> None:
    check_mode(city.street_gaps, request.travel.on_streets.mode)
    area = city.bounds.grown(_MAP_MARGIN_M)
    for end in filter(None, (request.origin, request.destination)):
        if not area.contains(end.lat, end.lon) and not _is_mapped(city, end):
            message = tr("{name} is outside the map of {city}. Choose a place on the map.")
            raise BadInputError(message.format(name=end.label, city=city.name))


def check_direct_way(day: Day) -> None:
    origin, destination = day.request.origin, day.request.destination
    ends = {"origin": origin.label, "destination": (destination or origin).label}
    if day.rides and _check_direct_ride(day, day.rides):
        return
    # A day within one village is possible even if no street joins it to the rest of the map.
    stranded = math.isinf(day.direct_minutes) or not any(map(day.reachable, range(len(day.sights))))
    if stranded:
        _check_ends(day)
    if math.isinf(day.direct_minutes):
        message = (
            tr(
                "{origin} and {destination} are not connected by road or path on this map, and "
                "nothing runs between them at that time. Choose other hours, or add a timetable."
            )
            if day.transit
            else tr(
                "{origin} and {destination} are not connected by road or path on this map. "
                "Choose two places on the same side, or “Walk and ride” for a ferry."
            )
        )
        raise NoPlanError(message.format(**ends))
    waits = day.gates.waits(None, None, 0.0)
    if waits is None:
        message = tr(
            "The way from {origin} to {destination} shuts before you could pass. "
            "Leave earlier, or choose another place."
        )
        raise NoPlanError(message.format(**ends))
    waited = sum(wait.minutes for wait in waits)
    short = day.direct_minutes + waited + day.meal_minutes - day.budget
    if short <= TOLERANCE_MINUTES:
        return
    sentences = [tr("There is too little time.")]
    if day.direct_minutes > 0:
        time = _rounded_up(day.direct_minutes)
        sentences.append(tr(_DIRECT[day.request.travel.mode]).format(**ends, time=time))
    if waited:
        message = tr("A part of the way is shut until {time:%H:%M}.")
        sentences.append(message.format(time=day.request.after(waits[-1].after_minutes + waited)))
    raise NoPlanError(" ".join([*sentences, _more_time_text(day, short)]))


def _more_time_text(day: Day, short: float) -> str:
    advice = (
        tr("With the buffer of {buffer} and the meal break, you need {more} more.")
        if day.meal
        else tr("With the buffer of {buffer}, you need {more} more.")
    )
    buffer = duration_text(day.request.buffer_minutes)
    return advice.format(buffer=buffer, more=_rounded_up(short))


def _check_direct_ride(day: Day, rides: Rides) -> bool:
    """Whether the direct way is ridden. Whoever can only just make it is told how."""
    ends = day.places([])
    street_minutes = float(day.router.matrix(ends)[0, 1])
    direct = ridden_leg(day, None, None, 0.0, street_minutes)
    if day.direct_minutes + day.meal_minutes <= day.budget + TOLERANCE_MINUTES:
        return direct is not None
    risky = rides.leg(ends[0], ends[1], 0.0, street_minutes, last=False)
    if risky and day.direct_minutes > day.budget and risky.arrive <= day.request.hours * 60:
        raise NoPlanError(
            f"{tr('There is too little time.')} {_last_chance_text(day, rides, risky)}"
        )
    if (leg := direct or (risky if math.isinf(street_minutes) else None)) is None:
        return False
    names = {"origin": ends[0].label, "destination": ends[1].label}
    way = tr(_DIRECT[Mode.TRANSIT]).format(**names, time=_rounded_up(leg.arrive))
    needed = leg.due if math.isfinite(leg.due) else leg.arrive
    advice = _more_time_text(day, needed + day.meal_minutes - day.budget)
    raise NoPlanError(" ".join([tr("There is too little time."), way, advice]))


def _last_chance_text(day: Day, rides: Rides, leg: RiddenLeg) -> str:
    first = leg.journey.hops[0]
    ride = rides.timetable.tell(first).ride
    message = (
        tr("You should just make it on line {line} from {stop}, there at about {arrive:%H:%M}.")
        if ride.estimated
        else tr(
            "You can just make it on line {line} from {stop} at {depart:%H:%M}, "
            "there at {arrive:%H:%M}."
        )
    )
    times = {"depart": day.moment(rides.minutes(first.depart_s)), "arrive": day.moment(leg.arrive)}
    risk = tr("That leaves too little in hand, should you miss it. Leave earlier, or take a taxi.")
    return f"{message.format(line=ride.line.name, stop=ride.from_stop.name, **times)} {risk}"


def unreachable_text(day: Day, i: int) -> str:
    sight, origin = day.sights[i], day.request.origin
    if day.router.is_gated(sight) and _joined(day, sight):
        return gate_text(day, i)
    if day.request.travel.step_free and _joined(day, sight):
        return tr("This map has no way to {name} without steps.").format(name=sight.label)
    if day.router.is_beside_street(sight) and not _joined(day, sight):
        message = tr(
            "{name} is unreachable: it and {origin} are not connected by road or path on this map."
        )
    else:
        message = tr("{name} is unreachable: no street or path on this map leads there and on.")
    return message.format(name=sight.label, origin=origin.label)


def is_shut_out(day: Day, i: int) -> bool:
    """Whether a gate on the way leaves no time for a visit that the sight's own hours allow."""
    return not day.windows(i) and bool(day.windows_without_gates(i))


def gate_text(day: Day, i: int) -> str:
    message = tr("The way to {name} is shut, or not open long enough for a visit at that time.")
    return message.format(name=day.sights[i].label)


def _check_ends(day: Day) -> None:
    """Raises if one end of the day is to blame for there being no way."""
    router, request = day.router, day.request
    ends = [end for end in (request.origin, request.destination) if end]
    for end in ends:
        if request.travel.step_free and router.is_beside_street(end) and not router.reaches(end):
            raise NoPlanError(_steps_text(end))
        alone = not math.isinf(day.direct_minutes) and not router.reaches(end)
        if alone or not router.is_beside_street(end):
            message = tr(
                "No street on this map leads to {name}. Choose a place beside a connected street."
            )
            raise NoPlanError(message.format(name=end.label))
    if not _joined(day, ends[-1]):
        return
    if gated := [end for end in ends if router.is_gated(end)]:
        message = tr("The way to {name} is shut at that time. Choose other hours or another place.")
        raise NoPlanError(message.format(name=gated[0].label))
    if math.isinf(day.direct_minutes) and request.travel.step_free:
        raise NoPlanError(_steps_text(ends[-1]))
    if math.isinf(day.direct_minutes):
        message = tr(
            "No street on this map leads from {origin} to {destination}. "
            "Choose another place, or another way to travel."
        )
        raise NoPlanError(message.format(origin=ends[0].label, destination=ends[-1].label))


def _steps_text(end: Place) -> str:
    message = tr(
        "This map has no way to {name} without steps. Choose another place, or allow steps."
    )
    return message.format(name=end.label)


def _joined(day: Day, place: Place) -> bool:
    return day.router.connects(day.request.origin, place)


def _is_mapped(city: City, place: Place) -> bool:
    return any(place.id == other.id for other in (*city.places, *city.sights))


def _rounded_up(minutes: float) -> str:
    return duration_text(math.ceil(minutes - TOLERANCE_MINUTES))
