"""One set of tags for each street of a graph, which allows nothing that a part of it forbids."""

import functools
from collections.abc import Mapping

from tripplanner.city.osm import Tags
from tripplanner.city.sights.classify import kind_of
from tripplanner.city.streets.access import ACCESS_KEYS
from tripplanner.city.streets.rules import speeds_kmh
from tripplanner.city.travel import STREET_MODES, Mode
from tripplanner.sources.osmnx.edges import Street

_SIDES = (":forward", ":backward")
_NOT_OF_SIGHTS = ("name", "bridge:name", "wiki", "tourism", "historic")
_ROADS = ("living_street", "residential", "primary", "motorway")
_KINDS_OF_SPEED: Mapping[Mode, list[Tags]] = {
    Mode.WALK: [
        {"highway": "footway"},
        {"highway": "steps"},
        {"highway": "footway", "sac_scale": "mountain_hiking"},
    ],
    Mode.BIKE: [
        {"highway": "cycleway"},
        {"highway": "cycleway", "surface": "sett"},
        {"highway": "pedestrian", "bicycle": "yes"},
        {"highway": "footway"},
        {"highway": "steps"},
    ],
    Mode.DRIVE: [
        {"highway": kind, "maxspeed": str(limit), "foot": "yes"}
        for kind in _ROADS
        for limit in range(1, 161)
    ],
}


def tags_of(street: Street) -> Tags:
    values = dict(street.values)
    against = values.pop("reversed", ["no"])
    values.pop("speed_kph", None)
    tags = _strictest(values)
    if against != ["no"]:
        tags = _without_sides(tags)
    # Left out, `oneway` is implied on a motorway, and that needs the direction of the mapped way.
    if street.one_way or against != ["no"]:
        tags["oneway"] = "yes" if street.one_way and street.direction_known else "no"
    if kind_of(tags):  # Sights come from the features, which have their ids and their whole shape.
        tags = {key: value for key, value in tags.items() if not key.startswith(_NOT_OF_SIGHTS)}
    return tags


def tags_of_exported(street: Street, mode: Mode) -> Tags:
    """For an edge that `to_graph` wrote, which has a speed in place of tags."""
    sides = street.values, street.values_back or street.values
    ahead, back = (float(values["speed_kph"][0]) for values in sides)
    is_pushed_back = mode is Mode.BIKE and ahead != back
    tags = dict(_tags_with_speed(mode, max(ahead, back) if is_pushed_back else min(ahead, back)))
    tags["oneway"] = "yes" if street.one_way else "no"
    if is_pushed_back:
        tags["oneway"] = "yes" if ahead > back else "-1"
    elif mode is Mode.BIKE and street.one_way:
        tags["oneway:foot"] = "yes"
    if street.values.get("bridge"):
        tags["bridge"] = "yes"
    if street.values.get("has_doors") == ["no"]:
        tags["indoor"] = "yes"
    return tags


@functools.lru_cache(maxsize=1024)
def _tags_with_speed(mode: Mode, kmh: float) -> Tags:
    return min(_speeds(mode), key=lambda option: abs(option[0] - kmh))[1]


@functools.cache
def _speeds(mode: Mode) -> list[tuple[float, Tags]]:
    return [(speeds_kmh(tags)[STREET_MODES.index(mode)][0], tags) for tags in _KINDS_OF_SPEED[mode]]


def _strictest(values: Mapping[str, list[str]]) -> dict[str, str]:
    """A merged edge does not say which part had which value, so the slowest holds for all."""
    tags = {key: texts[0] for key, texts in values.items()}
    barred: set[Mode] = set()
    for key in sorted(values, key=lambda key: key != "highway"):
        if len(values[key]) > 1:
            speeds = {
                text: [max(s) for s in speeds_kmh(tags | {key: text})] for text in values[key]
            }
            tags[key] = min(speeds, key=speeds.__getitem__)
            slowest = map(min, zip(*speeds.values(), strict=True))
            barred |= {mode for mode, kmh in zip(STREET_MODES, slowest, strict=True) if not kmh}
    still_open = (
        mode for mode, kmh in zip(STREET_MODES, speeds_kmh(tags), strict=True) if any(kmh)
    )
    return tags | {ACCESS_KEYS[mode][0]: "no" for mode in barred.intersection(still_open)}


def _without_sides(tags: Tags) -> dict[str, str]:
    """Where the mapped way's direction is not the edge's, a ban in one direction holds in both."""
    sided = {key: value for key, value in tags.items() if key.endswith(_SIDES)}
    bans = {key.rpartition(":")[0]: value for key, value in sided.items() if value == "no"}
    for key, value in tags.items():
        if key.startswith("oneway:") and value != "no":
            bans |= {key: "reversible"}
    return {k: v for k, v in tags.items() if k not in sided and k != "conveying"} | bans
