"""A request as JSON."""

from zoneinfo import ZoneInfo

from tripplanner.city.places import Interest
from tripplanner.city.travel import Mode, TravelProfile
from tripplanner.planning.request import Algorithm, Meal, PlanRequest, SearchOptions
from tripplanner.storage._document import Json, Value
from tripplanner.storage._place_json import decode_place, encode_place
from tripplanner.storage._time_json import decode_moment, decode_time_of_day, decode_zone


def encode_request(request: PlanRequest) -> Json:
    zone = request.start.tzinfo
    return {
        "origin": encode_place(request.origin),
        "destination": request.destination and encode_place(request.destination),
        "start": request.start.isoformat(),
        "timezone": zone.key if isinstance(zone, ZoneInfo) else None,
        "hours": request.hours,
        "buffer_minutes": request.buffer_minutes,
        "mode": request.travel.mode.value,
        "walk_kmh": request.travel.walk_kmh,
        "must": {sight_id: at and at.isoformat() for sight_id, at in request.must.items()},
        "skip": sorted(request.skip),
        "seen": sorted(request.seen),
        "meal": request.meal and _encode_meal(request.meal),
        "interests": {str(interest): factor for interest, factor in request.interests.items()},
        "respect_hours": request.respect_hours,
        "search": _encode_search(request.search),
    }


def decode_request(value: Value) -> PlanRequest:
    return PlanRequest(
        origin=decode_place(value["origin"]),
        destination=value["destination"].optional(decode_place),
        start=decode_moment(value["start"], value["timezone"].optional(decode_zone)),
        hours=value["hours"].number(),
        buffer_minutes=value["buffer_minutes"].number(),
        travel=TravelProfile(value["mode"].parsed(Mode), value["walk_kmh"].number()),
        must={key: at.optional(decode_time_of_day) for key, at in value["must"].items()},
        skip=frozenset(sight_id.text() for sight_id in value["skip"]),
        seen=frozenset(sight_id.text() for sight_id in value["seen"]),
        meal=value["meal"].optional(_decode_meal),
        interests={Interest(key): factor.number() for key, factor in value["interests"].items()},
        respect_hours=value["respect_hours"].flag(),
        search=_decode_search(value["search"]),
    )


def _encode_meal(meal: Meal) -> Json:
    return {
        "minutes": meal.minutes,
        "earliest": meal.earliest.isoformat(),
        "latest": meal.latest.isoformat(),
    }


def _decode_meal(value: Value) -> Meal:
    return Meal(
        minutes=value["minutes"].number(),
        earliest=decode_time_of_day(value["earliest"]),
        latest=decode_time_of_day(value["latest"]),
    )


def _encode_search(search: SearchOptions) -> Json:
    return {
        "algorithm": search.algorithm.value,
        "epsilon": search.epsilon,
        "seconds": search.seconds,
        "seed": search.seed,
        "iterations": search.iterations,
    }


def _decode_search(value: Value) -> SearchOptions:
    return SearchOptions(
        algorithm=value["algorithm"].parsed(Algorithm),
        epsilon=value["epsilon"].number(),
        seconds=value["seconds"].number(),
        seed=value["seed"].integer(),
        iterations=value["iterations"].optional(Value.integer),
    )
