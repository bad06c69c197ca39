"""What OpenStreetMap's tags say about who may use a way or pass a barrier, and how fast."""

import math
import re

from tripplanner.city.osm import Tags
from tripplanner.city.streets.network import STORED_WALK_KMH
from tripplanner.city.travel import Mode

Speeds = tuple[float, float]
"""km/h forwards and backwards; 0 where the way may not be taken."""

_SHUT: Speeds = (0.0, 0.0)
_STEPS_KMH = STORED_WALK_KMH / 2
_PUSHING_KMH, _CARRYING_KMH = 4.0, 1.2
_CYCLING_KMH, _ROUGH_CYCLING_KMH, _AMONG_WALKERS_KMH = 15.0, 11.0, 9.0
# Signals, junctions and traffic keep the mean speed well below the limit.
_TOWN_SHARE, _OPEN_ROAD_SHARE, _OPEN_ROAD_KMH = 0.6, 0.8, 70.0

_LIMIT_KMH = {
    "motorway": 110,
    "motorway_link": 60,
    "trunk": 70,
    "trunk_link": 50,
    "primary": 50,
    "primary_link": 40,
    "secondary": 50,
    "secondary_link": 40,
    "tertiary": 40,
    "tertiary_link": 40,
    "unclassified": 40,
    "road": 30,
    "residential": 30,
    "service": 20,
    "living_street": 12,
}
_MOTORWAYS = {"motorway", "motorway_link"}
_ROADS = _LIMIT_KMH.keys() - _MOTORWAYS
_FOOTWAYS = {"footway", "pedestrian", "steps", "corridor", "platform", "elevator", "crossing"}
_OPEN_TO = {
    Mode.WALK: _ROADS | _FOOTWAYS | {"path", "track", "cycleway", "bridleway"},
    Mode.BIKE: _ROADS | {"path", "track", "cycleway"},
    Mode.DRIVE: set(_LIMIT_KMH),
}
_USABLE = _OPEN_TO[Mode.WALK] | _MOTORWAYS | {"busway"}
_ACCESS_KEYS = {
    Mode.WALK: ("foot", "access"),
    Mode.BIKE: ("bicycle", "vehicle", "access"),
    Mode.DRIVE: ("motorcar", "motor_vehicle", "vehicle", "access"),
}
"""The most specific first."""
_GRANTED = {"yes", "designated", "permissive", "destination", "official", "use_sidepath"}
# "customers" marks the paths of a zoo or a palace garden: no short cut without a ticket.
_DENIED = {"no", "private", "customers", "permit", "military", "residents", "dismount"}
_DENIED |= {"delivery", "agricultural", "forestry", "emergency", "psv", "bus", "taxi"}

_SOLID = {"wall", "fence", "hedge", "retaining_wall", "city_wall"}
_FOOT_GATES = {"stile", "turnstile", "full-height_turnstile", "kissing_gate"}
_CAR_GATES = {"gate", "lift_gate", "swing_gate", "sliding_gate", "entrance", "sally_port", "no"}
_CAR_GATES |= {"toll_booth", "border_control", "cattle_grid", "height_restrictor", "kerb", "arch"}
_ROUGH = {"sett", "cobblestone", "unhewn_cobblestone", "unpaved", "gravel", "ground", "dirt"}
_ROUGH |= {"grass", "sand"}
_ALPINE = {"alpine_hiking", "demanding_alpine_hiking", "difficult_alpine_hiking"}
_MAXSPEED = re.compile(r"(\d{1,3})(?:\.\d+)? ?(mph)?")


def street_kind(tags: Tags) -> str | None:
    """The `highway` value of a way that someone may be able to travel, or its equivalent."""
    if tags.get("route") == "ferry":
        return None
    if "highway" in tags:
        return tags["highway"] if tags["highway"] in _USABLE else None
    if tags.get("railway") == "platform":
        return "platform"
    return "footway" if tags.get("man_made") == "pier" else None


def speeds_kmh(tags: Tags) -> tuple[Speeds, Speeds, Speeds]:
    """On foot, by bike and by car."""
    kind, walk = street_kind(tags) or "", 0.0
    if _may_use(tags, kind, Mode.WALK) and tags.get("sac_scale") not in _ALPINE:
        walk = _STEPS_KMH if kind == "steps" else STORED_WALK_KMH
    return (walk, walk), _cycling(tags, kind, walkable=walk > 0), _driving(tags, kind)


def blocks(tags: Tags, mode: Mode) -> bool:
    """Whether a node with a `barrier` tag stops this mode."""
    if tags.get("locked") == "yes":
        return True
    barrier = tags["barrier"]
    if mode == Mode.DRIVE:
        passable = barrier in _CAR_GATES
    else:
        passable = barrier not in _SOLID and (mode == Mode.WALK or barrier not in _FOOT_GATES)
    if mode == Mode.BIKE and passable and not blocks(tags, Mode.WALK):
        return False  # It can be pushed through.
    return not _permitted(tags, mode, by_default=passable)


def join_penalty_m(tags: Tags) -> float:
    """How much a way is disliked as the one that a door opens on."""
    kind = street_kind(tags)
    passage = tags.get("tunnel") == "building_passage"
    below = tags.get("location") == "underground" or tags.get("level", "").startswith("-")
    if below or (is_set(tags, "tunnel") and not passage) or is_set(tags, "indoor"):
        return math.inf
    if kind in ("corridor", "elevator") or kind in _MOTORWAYS:
        return math.inf
    sunken = tags.get("layer", "").startswith("-")
    return 20.0 if sunken or kind in ("platform", "trunk", "trunk_link") else 5.0 * passage


def is_raised(tags: Tags) -> bool:
    return is_set(tags, "bridge") or tags.get("man_made") == "pier"


def is_set(tags: Tags, key: str) -> bool:
    return tags.get(key, "no") != "no"


def _may_use(tags: Tags, kind: str, mode: Mode) -> bool:
    motor_only = mode != Mode.DRIVE and tags.get("motorroad") == "yes"
    return _permitted(tags, mode, by_default=kind in _OPEN_TO[mode] and not motor_only)


def _permitted(tags: Tags, mode: Mode, *, by_default: bool) -> bool:
    for key in _ACCESS_KEYS[mode]:
        if key not in tags:
            continue
        values = {value.strip() for value in tags[key].split(";")}
        if values & _GRANTED:
            # A general access=yes does not open a footway to cars, nor a motorway to walkers.
            return by_default or (key != "access" and "use_sidepath" not in values)
        if values & _DENIED:
            return False
    return by_default


def _cycling(tags: Tags, kind: str, *, walkable: bool) -> Speeds:
    if kind == "steps":
        return (_CARRYING_KMH, _CARRYING_KMH) if walkable else _SHUT
    pushing = _PUSHING_KMH if walkable else 0.0
    if not _may_use(tags, kind, Mode.BIKE):
        return pushing, pushing
    if kind in _FOOTWAYS:
        riding = _AMONG_WALKERS_KMH
    else:
        riding = _ROUGH_CYCLING_KMH if tags.get("surface") in _ROUGH else _CYCLING_KMH
    forwards, backwards = _directions(tags.get("oneway:bicycle") or _bike_oneway(tags, kind))
    return riding if forwards else pushing, riding if backwards else pushing


def _bike_oneway(tags: Tags, kind: str) -> str:
    oneway = _oneway(tags, kind)
    against = "yes" if oneway == "-1" else "-1"
    contraflow = oneway != "no" and any(
        tags.get(key, "").startswith("opposite") or tags.get(f"{key}:oneway") in (against, "no")
        for key in ("cycleway", "cycleway:left", "cycleway:right", "cycleway:both")
    )
    return "no" if contraflow else oneway


def _driving(tags: Tags, kind: str) -> Speeds:
    if kind == "steps" or not _may_use(tags, kind, Mode.DRIVE):
        return _SHUT
    if tags.get("service") == "emergency_access":
        return _SHUT
    oneway = tags.get("oneway:motor_vehicle") or _oneway(tags, kind)
    forwards, backwards = _directions(oneway)
    return (
        _driving_kmh(tags, kind, "maxspeed:forward") if forwards else 0.0,
        _driving_kmh(tags, kind, "maxspeed:backward") if backwards else 0.0,
    )


def _driving_kmh(tags: Tags, kind: str, key: str) -> float:
    usual = float(_LIMIT_KMH.get(kind, 10))
    posted = tags.get(key) or tags.get("maxspeed", "")
    limit = 7.0 if posted == "walk" else usual
    if (match := _MAXSPEED.match(posted)) and int(match[1]):
        # A lane is no faster for lying in a country where 100 is allowed on it.
        limit = min(int(match[1]) * (1.609 if match[2] else 1.0), 1.6 * usual)
    return limit * (_OPEN_ROAD_SHARE if limit >= _OPEN_ROAD_KMH else _TOWN_SHARE)


def _oneway(tags: Tags, kind: str) -> str:
    implied = kind == "motorway" or tags.get("junction") in ("roundabout", "circular")
    return tags.get("oneway", "yes" if implied else "no")


def _directions(oneway: str) -> tuple[bool, bool]:
    """A reversible street runs one way for hours at a time, so neither can be relied on."""
    return (
        oneway not in ("-1", "reverse", "reversible"),
        oneway not in ("yes", "true", "1", "reversible"),
    )
