"""The sights, hotels and stations of a map."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import shapely

from tripplanner.city.fees import fee_fields, in_one_currency
from tripplanner.city.geo import LatLon, distance_m
from tripplanner.city.kinds import STROLLED_KINDS, VIEWPOINT_NEAR, typical_hours
from tripplanner.city.osm import MISSING, OsmData, Tags
from tripplanner.city.places import Eatery, Place, Sight
from tripplanner.city.sights.classify import kind_of
from tripplanner.city.sights.complexes import fold_in_parts
from tripplanner.city.sights.description import kept_tags
from tripplanner.city.sights.eateries import chains_among, cuisine_of, eatery_kind_of
from tripplanner.city.sights.ends import end_kind_of, rank_ends
from tripplanner.city.sights.evidence import evidence_of, local_languages, with_surroundings
from tripplanner.city.sights.features import Feature, Survey
from tripplanner.city.sights.merging import merge_duplicates
from tripplanner.city.sights.open_air import with_open_air
from tripplanner.city.sights.popularity import (
    Evidence,
    most_popular_first,
    popularity_of,
    visit_minutes_of,
)
from tripplanner.city.sights.street_life import StreetLife
from tripplanner.city.sights.tags import aliases, is_set, name_of, translations, wikidata_of
from tripplanner.job import Job
from tripplanner.text import tr

# Where one thing is mapped twice, the kind that says most about a visit.
_PRECEDENCE = (
    *("zoo", "aquarium", "theme_park", "cathedral", "museum", "castle", "palace", "monastery"),
    *("church", "mosque", "synagogue", "temple", "chapel", "place_of_worship", "market"),
    *("town_hall", "tower", "theatre", "library", "gallery", "arts_centre", "bridge", "square"),
    *("park", "garden", "cemetery", "ruins", "gate", "landmark", "monument", "street"),
    *("viewpoint", "fountain", "baths", "attraction", "beach", "nature", "building", "historic"),
    *("memorial", "artwork", "plaque", "waterfront", "quarter"),
)
_SAME_NAME_M = 80.0
_NEIGHBOUR_M = 300.0
_LARGE_M2 = 10_000.0
# Entered from every side, however few gates are mapped.
_OPEN_KINDS = ("square", "bridge", "park", "nature", "beach", "historic", *STROLLED_KINDS)
_WHEELCHAIR = {"yes": "yes", "designated": "yes", "limited": "limited", "no": "no"}
_TELLING_KEYS = frozenset({"name", "name:en", "bridge:name", "tourism", "historic", "wikipedia"})


def extract_sights(data: OsmData, job: Job | None = None) -> tuple[Sight, ...]:
    """Most popular first."""
    job = job or Job()
    job.report(tr("Finding sights"))
    survey = Survey(data)
    features = list(survey.features(_sight_classifier(data), job))
    features = merge_duplicates(features, same_name_m=_SAME_NAME_M, precedence=_PRECEDENCE)
    job.check()
    local = local_languages(features)
    features = fold_in_parts(features, lambda f: popularity_of(f.kind, evidence_of(f, local)))
    job.check()
    features = _all_named(features, data, survey)
    life = StreetLife(data, survey.projection)
    features = with_open_air(features, data, survey, life, job)
    job.check()
    rated = zip(features, with_surroundings(features, local, life), strict=True)
    return most_popular_first(in_one_currency([_sight(*each, survey) for each in rated]))


def extract_places(data: OsmData) -> tuple[Place, ...]:
    """Hotels, then stations; by kind, the most important first."""
    survey = Survey(data)
    ends = rank_ends(survey.features(end_kind_of, Job()), survey)
    return tuple(Place(**_place_fields(end, survey)) for end in ends)


def extract_eateries(data: OsmData) -> tuple[Eatery, ...]:
    survey = Survey(data)
    found = list(survey.features(eatery_kind_of, Job()))
    chains = chains_among(found)
    return tuple(
        Eatery(
            **_place_fields(feature, survey),
            cuisine=cuisine_of(feature.tags),
            opening_hours=feature.tags.get("opening_hours", "").strip() or None,
            wheelchair=_WHEELCHAIR.get(feature.tags.get("wheelchair", "")),
            chain=feature in chains,
        )
        for feature in found
    )


def _sight_classifier(data: OsmData) -> Callable[[Tags], str | None]:
    # Where a street crosses a bridge, the way carries the street's name and article.
    streets = {
        way.tags.get(key)
        for way in data.ways.values()
        if "highway" in way.tags and not is_set(way.tags, "bridge")
        for key in ("wikidata", "wikipedia")
    } - {None}

    def classify(tags: Tags) -> str | None:
        if _TELLING_KEYS.isdisjoint(tags):
            return None
        if "highway" in tags and is_set(tags, "bridge"):
            borrowed = tags.get("wikidata") in streets or tags.get("wikipedia") in streets
            if borrowed and "bridge:wikidata" not in tags:
                return None
        kind = kind_of(tags)
        return kind if kind and (kind == "viewpoint" or name_of(tags)) else None

    return classify


def _all_named(features: Sequence[Feature], data: OsmData, survey: Survey) -> list[Feature]:
    """Name each nameless viewpoint after the nearest sight or street; one is enough for each."""
    named = [feature for feature in features if feature.name]
    nameless = [feature for feature in features if not feature.name]
    if not nameless:
        return named
    streets = [
        (way.tags["name"], row)
        for way in data.ways.values()
        if "highway" in way.tags and "name" in way.tags
        if (row := way.rows[len(way.rows) // 2]) != MISSING
    ]
    landmarks = [feature for feature in named if feature.kind != "plaque"]
    middles = survey.projection.to_metres(data.latlon[[row for _, row in streets]])
    tree = shapely.STRtree([*(f.shape for f in landmarks), *shapely.points(middles)])
    names = [*(f.name for f in landmarks), *(name for name, _ in streets)]
    viewpoints = []
    for viewpoint in nameless:
        near = tree.query_nearest(viewpoint.shape, max_distance=_NEIGHBOUR_M)
        name = VIEWPOINT_NEAR + min(names[i] for i in near) if len(near) else "Viewpoint"
        viewpoints.append(replace(viewpoint, tags={**viewpoint.tags, "name": name}))
    return named + merge_duplicates(viewpoints, same_name_m=_NEIGHBOUR_M, precedence=_PRECEDENCE)


def _sight(feature: Feature, evidence: Evidence, survey: Survey) -> Sight:
    return Sight(
        **_place_fields(feature, survey),
        popularity=popularity_of(feature.kind, evidence),
        visit_minutes=visit_minutes_of(feature.kind, evidence),
        opening_hours=feature.tags.get("opening_hours", "").strip() or None,
        wikidata=wikidata_of(feature.tags) or wikidata_of((feature.main_part or feature).tags),
        evidence=evidence,
        wheelchair=_WHEELCHAIR.get(feature.tags.get("wheelchair", "")),
        tags=kept_tags(feature.tags, feature.main_part.tags if feature.main_part else None),
        **fee_fields(feature.tags),
    )


def _place_fields(feature: Feature, survey: Survey) -> dict[str, Any]:
    entrances = _entrances(feature)
    lat, lon = _pin(feature, entrances, survey)
    return {
        "id": feature.id,
        "name": feature.name,
        "kind": feature.kind,
        "lat": lat,
        "lon": lon,
        "names": _names(feature),
        "entrances": entrances,
        "outline": survey.outline(feature),
        "merged_ids": feature.merged_ids,
    }


def _entrances(feature: Feature) -> tuple[LatLon, ...]:
    if feature.kind in _OPEN_KINDS and not is_set(feature.tags, "fee"):
        return ()
    part = feature.main_part
    return feature.main_doors or (part.main_doors if part else ()) or feature.doors


def _pin(feature: Feature, entrances: Sequence[LatLon], survey: Survey) -> LatLon:
    """The middle, unless it is too far from where a visitor goes."""
    centre = survey.centre(feature)
    if feature.area_m2 < _LARGE_M2:
        return centre
    if feature.main_part:
        return survey.centre(feature.main_part)
    entered = typical_hours(feature.kind) or feature.tags.get("building") == "train_station"
    doors = [door for door in entrances if entered and survey.is_on_map(door)]
    return min(doors, key=lambda door: distance_m(door, centre), default=centre)


def _names(feature: Feature) -> dict[str, str]:
    names = translations(feature.tags) | aliases(feature.tags)
    known = {feature.name, *names.values()}
    for key, more in (("merged_name", feature.other_names), ("part_name", feature.part_names)):
        if new := [name for name in dict.fromkeys(more) if name not in known]:
            names[key] = ";".join(new)
    return dict(sorted(names.items()))
