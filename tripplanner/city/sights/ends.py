"""Hotels and stations: where days start and end."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from tripplanner.city.kinds import HOTEL_KINDS, STATION_KINDS
from tripplanner.city.osm import Tags
from tripplanner.city.sights.features import Feature, Survey, tree_of
from tripplanner.city.sights.merging import merge_duplicates, merged
from tripplanner.city.sights.tags import (
    is_documented,
    is_gone,
    is_private,
    is_set,
    name_of,
    translations,
)

_STATION_BUILDING = "station_building"
_METRO_ENTRANCE = "subway_entrance"
_LODGINGS = (
    dict.fromkeys(("hotel", "motel"), "hotel")
    | dict.fromkeys(("guest_house", "alpine_hut"), "guest_house")
    | dict.fromkeys(("apartment", "chalet"), "apartment")
    | dict.fromkeys(("camp_site", "caravan_site"), "camp_site")
    | {"hostel": "hostel"}
)
_URBAN_RAIL = ("subway", "light_rail", "monorail", "tram", "funicular")
_NO_PASSENGERS = ("freight", "industrial", "military", "miniature")
_MAIN_STATION = re.compile(
    r"[cs]entra+l|hauptbahnhof|\bhbf\b|\bhb\b|\bmain\b|termini|główn|hlavn|главн|päärauta",
    re.IGNORECASE,
)
_SAME_HOTEL_M, _SAME_STATION_M = 40.0, 400.0
_OWN_BUILDING_M, _OWN_ENTRANCE_M = 150.0, 300.0


def end_kind_of(tags: Tags) -> str | None:
    if tags.get("railway") == _METRO_ENTRANCE:
        return None if is_private(tags) or tags.get("entrance") == "exit" else _METRO_ENTRANCE
    if "name" not in tags and "name:en" not in tags:
        return None
    kind = _rail_kind(tags) if tags.get("railway") in ("station", "halt") else _other_kind(tags)
    return kind if kind and name_of(tags) and not is_gone(tags) else None


def _rail_kind(tags: Tags) -> str | None:
    if tags.get("station") in _NO_PASSENGERS or tags.get("usage") in _NO_PASSENGERS:
        return None
    urban = tags.get("station") in _URBAN_RAIL or any(is_set(tags, key) for key in _URBAN_RAIL)
    if urban and not is_set(tags, "train"):
        return "metro"
    return None if tags.get("train") == "no" else tags["railway"]


def _other_kind(tags: Tags) -> str | None:
    if tags.get("amenity") in ("bus_station", "ferry_terminal"):
        return tags["amenity"]
    if tags.get("aeroway") == "terminal":
        return "airport"
    lodging = _LODGINGS.get(tags.get("tourism", ""))
    return lodging or (_STATION_BUILDING if tags.get("building") == "train_station" else None)


def rank_ends(features: Iterable[Feature], survey: Survey) -> list[Feature]:
    """One feature for each hotel and station: by kind, the most important first."""
    by_kind = defaultdict(list)
    for feature in features:
        by_kind[feature.kind].append(feature)
    ranked = []
    for kind in (*HOTEL_KINDS, *STATION_KINDS):
        lodging = kind in HOTEL_KINDS
        ends = merge_duplicates(
            by_kind[kind],
            same_name_m=_SAME_HOTEL_M if lodging else _SAME_STATION_M,
            precedence=[kind],
        )
        if kind in ("station", "halt"):
            ends = _with_buildings(ends, by_kind[_STATION_BUILDING])
        elif kind == "metro":
            ends = _with_entrances(ends, by_kind[_METRO_ENTRANCE], survey)
        ends.sort(key=lambda end: (end.name, end.id))
        ranked += sorted(ends, key=_hotel_importance, reverse=True) if lodging else _ranked(ends)
    return ranked


def _ranked(stations: Sequence[Feature]) -> list[Feature]:
    """The stations come sorted by name. A town's first one lends its name to those that follow."""
    importance = {station: _station_importance(station) for station in stations}
    for station, third in zip(stations, stations[2:], strict=False):
        if third.name != station.name and third.name.startswith(station.name):
            importance[station] += 3
    return sorted(stations, key=importance.__getitem__, reverse=True)


def _with_entrances(
    stations: Sequence[Feature], entrances: Sequence[Feature], survey: Survey
) -> list[Feature]:
    """A metro station's point is underground, often a block away from its stairs."""
    tree = tree_of(stations)
    doors = defaultdict(list)
    for entrance in entrances:
        for index in tree.query_nearest(entrance.shape, max_distance=_OWN_ENTRANCE_M):
            doors[stations[index]].append(survey.centre(entrance))
    return [replace(station, doors=(*station.doors, *doors[station])) for station in stations]


def _with_buildings(stations: Sequence[Feature], buildings: Sequence[Feature]) -> list[Feature]:
    """A station's point lies among the tracks; its building has the doors, and often the name."""
    tree = tree_of(buildings)
    housed = []
    for station in stations:
        near = tree.query(station.shape, predicate="dwithin", distance=_OWN_BUILDING_M)
        own = [buildings[index] for index in sorted(near)]
        housed.append(_housed(station, max(own, key=_station_importance)) if own else station)
    return housed


def _housed(station: Feature, building: Feature) -> Feature:
    whole = merged([station, building])
    if is_documented(building.tags) and not is_documented(station.tags):
        names = {key: value for key, value in building.tags.items() if key.startswith("name")}
        return replace(
            whole,
            tags={**whole.tags, **names},
            other_names=(*whole.other_names, *translations(station.tags).values()),
        )
    return replace(whole, other_names=(*whole.other_names, *translations(building.tags).values()))


def _station_importance(station: Feature) -> float:
    tags = station.tags
    names = (station.name, *station.other_names, *translations(tags).values())
    return (
        5 * any(_MAIN_STATION.search(name) for name in names)
        + 2 * is_documented(tags)
        + 2 * (tags.get("tourism") == "attraction")
        + 2 * (tags.get("building") == "train_station")
        + ("uic_ref" in tags)
        + ("public_transport" in tags)
        + min(len(translations(tags)), 10) / 2
        + min(station.area_m2 / 5000, 2)
    )


def _hotel_importance(hotel: Feature) -> float:
    tags = hotel.tags
    stars = tags.get("stars", "")[:1]
    return (
        3 * is_documented(tags)
        + (int(stars) / 2 if stars.isdecimal() else 0)
        + ("website" in tags or "contact:website" in tags)
        + min(len(translations(tags)), 4) / 4
        + min(hotel.area_m2 / 2000, 1)
    )
