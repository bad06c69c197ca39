"""Places, routes and words as the plain values that the map's scripts take."""

import json
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

from tripplanner.city.geo import Bounds, LatLon
from tripplanner.city.kinds import HOTEL_KINDS, STATION_KINDS
from tripplanner.city.places import Place, Sight
from tripplanner.export.form_words import form_label, form_text
from tripplanner.export.ride_words import line_sign, ride_words
from tripplanner.export.stretches import ride_path, rides, stretches
from tripplanner.export.strolls import strolls
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary, MealBreak, Segment, Stop
from tripplanner.text import tr

Value = dict[str, Any]

LOCAL = ""
"""In place of a language: local names come first, and English ones second."""

_SYMBOLS = (
    dict.fromkeys(HOTEL_KINDS, "hotel")
    | dict.fromkeys(STATION_KINDS, "station")
    | {"ferry_terminal": "ferry", "airport": "airport"}
)
# Hotels can outnumber sights, so they wait until the map is close.
_FROM_ZOOM = dict.fromkeys(HOTEL_KINDS, 17.25) | {"station": 13, "airport": 11, "hotel": 16.5}
_OTHERS_FROM_ZOOM = 15.5
_METRES_PER_FOOT, _METRES_PER_YARD, _METRES_PER_MILE = 0.3048, 0.9144, 1609.344


def to_json(value: object) -> str:
    """JSON that is also safe inside a script element, whatever the names in it."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def corners(bounds: Bounds) -> list[LatLon]:
    return [(bounds.south, bounds.west), (bounds.north, bounds.east)]


def sights(all_sights: Iterable[Sight], language: str) -> list[Value]:
    return [_sight(sight, language) for sight in all_sights]


def hotels_and_stations(places: Iterable[Place], language: str) -> list[Value]:
    return [
        _place(place, language)
        | {
            "symbol": _SYMBOLS[place.kind],
            "fromZoom": _FROM_ZOOM.get(place.kind, _OTHERS_FROM_ZOOM),
        }
        for place in places
        if place.kind in _SYMBOLS
    ]


def ends(origin: Place | None, destination: Place | None, language: str) -> list[Value | None]:
    """Of the ends that are neither hotel nor station, the start gets a bed and any other a flag."""
    returns = origin and destination and origin.latlon == destination.latlon
    last = "hotel" if returns else "finish"
    return [
        _place(place, language) | {"symbol": _SYMBOLS.get(place.kind, symbol)} if place else None
        for place, symbol in ((origin, "hotel"), (destination, last))
    ]


def route(itinerary: Itinerary, language: str) -> Value:
    meal = itinerary.meal
    stops = [itinerary.origin, *(stop.sight for stop in itinerary.visits), itinerary.destination]
    return {
        "path": itinerary.path,
        "stretches": [stretch._asdict() for stretch in stretches(itinerary)],
        "rides": [_ride(segment) for segment in rides(itinerary)],
        # A leg runs from door to door, and a large place's pin stands far from its door.
        "approaches": [
            (door, place.latlon)
            for leg, (start, end) in zip(itinerary.legs, pairwise(stops), strict=False)
            for door, place in zip((*leg.path[:1], *leg.path[-1:]), (start, end), strict=False)
            if place is not None
        ],
        "strolls": [line for _, line in strolls(itinerary)],
        "visits": [
            _sight(stop.sight, language) | {"number": stop.number} | _form(stop)
            for stop in itinerary.visits
        ],
        "passed": [_sight(stop.sight, language) for stop in itinerary.stops if not stop.visited],
        "meal": meal and _meal(meal, language),
    }


def other_day(itinerary: Itinerary, name: str, language: str) -> Value:
    """What is drawn, faintly, of a day while another is chosen."""
    remark = tr("{day}, stop {number}")
    return {
        "path": itinerary.path,
        "visits": [
            _place(stop.sight, language) | {"remark": remark.format(day=name, number=stop.number)}
            for stop in itinerary.visits
        ],
    }


def _meal(meal: MealBreak, language: str) -> Value:
    if meal.place is None:
        return {"name": tr("Meal break"), "latlon": (meal.lat, meal.lon)}
    # Without its id, a click on it selects nothing: it is no sight, and has no card.
    named = {key: value for key, value in _place(meal.place, language).items() if key != "id"}
    return named | {"named": True}


def _form(stop: Stop) -> Value:
    """Nothing for a full visit."""
    return {"form": stop.form.value, "remark": text} if (text := form_text(stop)) else {}


def _ride(segment: Segment) -> Value:
    ride, words = segment.ride, ride_words(segment)
    assert ride is not None
    calls = (
        (ride.from_stop, tr("Board {line}"), words.title),
        (ride.to_stop, tr("Get off {line}"), words.line),
    )
    return {
        "path": ride_path(segment),
        "sign": line_sign(ride.line),
        **words.colours._asdict(),
        "stops": [
            {"name": stop.name, "latlon": stop.latlon, "remark": remark.format(line=line)}
            for stop, remark, line in calls
        ],
    }


def texts(language: str, unit: str = "m", number: Callable[[float], str] = "{:g}".format) -> Value:
    """The map's own words. `unit` is that of short distances on the scale: m, ft or yd."""
    return {
        "language": language,
        "map": tr("Map. Arrow keys pan; plus and minus zoom."),
        "zoomIn": tr("Zoom in"),
        "zoomOut": tr("Zoom out"),
        "fit": tr("Show the whole route"),
        "credit": tr("© OpenStreetMap contributors"),
        "legend": tr("Legend"),
        "visited": tr("Visited"),
        **{form.value: form_label(form) for form in (VisitForm.SHORT, VisitForm.OUTSIDE)},
        "passed": tr("Passed on the way"),
        "elsewhen": tr("On another day"),
        "walk": tr("On foot"),
        "ride": tr("Public transport"),
        "stop": tr("Get on or off"),
        "other": tr("Other sight"),
        "must": tr("Must see"),
        "skip": tr("Skipped"),
        "seen": tr("Already seen"),
        "own": tr("My place"),
        "scale": _scale_steps(unit, number),
    }


def _scale_steps(unit: str, number: Callable[[float], str]) -> list[tuple[float, str]]:
    """Round distances in rising order, each in metres and in words."""
    miles = (_METRES_PER_MILE, tr("{number} mi"), (0.5, 1, 2, 5, 10, 20))
    short = (5, 10, 20, 50, 100, 200, 500)
    units: dict[str, list[tuple[float, str, tuple[float, ...]]]] = {
        "m": [(1, tr("{number} m"), short), (1000, tr("{number} km"), (1, 2, 5, 10, 20, 50))],
        "ft": [(_METRES_PER_FOOT, tr("{number} ft"), (*short, 1000)), miles],
        "yd": [(_METRES_PER_YARD, tr("{number} yd"), short), miles],
    }
    return [
        (count * metres, text.format(number=number(count)))
        for metres, text, counts in units[unit]
        for count in counts
    ]


def _place(place: Place, language: str) -> Value:
    value = {"id": place.id, "name": place.name, "latlon": (place.lat, place.lon)}
    if place.names and (foreign := place.name_in(language or "en")) != place.name:
        value |= {"name": foreign, "other": place.name} if language else {"other": foreign}
    return value


def _sight(sight: Sight, language: str) -> Value:
    value = _place(sight, language)
    value["popularity"] = sight.popularity
    if sight.kind == "own":
        value["own"] = True
    return value
