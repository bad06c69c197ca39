"""The parts of a zoo, a palace or a park must not add up to more than the whole."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from tripplanner.city.sights.features import Feature, tree_of
from tripplanner.city.sights.tags import admits_visitors, is_documented, is_set, translations

# One visit sees all that is in these, so their parts are no sights.
_WHOLES = frozenset(
    {"zoo", "theme_park", "aquarium", "museum", "castle", "palace", "town_hall", "tower"}
    | {"cathedral", "church", "monastery", "mosque", "synagogue", "temple", "place_of_worship"}
)
# These are crossed freely, so their parts stay, but the minor ones share their worth.
_GROUNDS = frozenset({"park", "garden", "cemetery", "ruins", "attraction"})
_MOST_PARTS_WORTH = 3.0
_LEAST_OVERLAP = 0.7
_ONE_HOUSE_M2 = 10_000.0
_MAIN_PART_SHARE = 0.25


def fold_in_parts(
    features: Sequence[Feature], popularity: Callable[[Feature], float]
) -> list[Feature]:
    whole_of = {
        part: whole
        for part, whole in _containers(features, _WHOLES).items()
        if not _stands_alone(part, whole)
    }
    parts = defaultdict(list)
    for part, whole in whole_of.items():
        while whole in whole_of:
            whole = whole_of[whole]
        parts[whole].append(part)
    wholes = [
        _with_parts(feature, parts[feature], popularity) if feature in parts else feature
        for feature in features
        if feature not in whole_of
    ]
    return _share_grounds(wholes)


def _containers(features: Sequence[Feature], kinds: frozenset[str]) -> dict[Feature, Feature]:
    """For each feature inside a larger one of these kinds, the smallest such one."""
    outers = [f for f in features if f.kind in kinds and f.area_m2 and f.name]
    outers.sort(key=lambda feature: -feature.area_m2)
    centres = np.array([feature.centre for feature in features], dtype=object)
    inside = tree_of(outers).query(centres, predicate="intersects")
    pairs = ((features[inner], outers[outer]) for inner, outer in sorted(inside.T.tolist()))
    return {inner: outer for inner, outer in pairs if _lies_in(inner, outer)}


def _lies_in(inner: Feature, outer: Feature) -> bool:
    if (inner.area_m2, inner.id) >= (outer.area_m2, outer.id):
        return False
    overlap = inner.shape.intersection(outer.shape)
    if inner.area_m2:
        return bool(overlap.area >= _LEAST_OVERLAP * inner.area_m2)
    return bool(overlap.length >= _LEAST_OVERLAP * inner.shape.length)


def _is_real_museum(feature: Feature) -> bool:
    """As opposed to a hall or a wing that is tagged as one."""
    tags = feature.tags
    return feature.kind in ("museum", "aquarium") and (admits_visitors(tags) or "website" in tags)


def _stands_alone(part: Feature, whole: Feature) -> bool:
    documented = is_documented(part.tags)
    if whole.kind in ("museum", "zoo", "theme_park", "aquarium"):
        # One ticket covers it, unless it has a house in a museum quarter, or two share a house.
        shares_house = _is_real_museum(whole) and whole.area_m2 < _ONE_HOUSE_M2
        own_door = is_set(part.tags, "building") or shares_house
        return documented and _is_real_museum(part) and own_door
    if part.kind == "cathedral":
        return documented and not is_set(whole.tags, "building")
    return _is_real_museum(part) or (part.kind == "museum" and documented)


def _with_parts(
    whole: Feature, parts: Sequence[Feature], popularity: Callable[[Feature], float]
) -> Feature:
    """The whole is as famous as its most famous part, and is found by its parts' names."""
    notable = [part for part in parts if is_documented(part.tags)]
    least = _MAIN_PART_SHARE * popularity(whole)
    major = [part for part in notable if popularity(part) >= least]
    names = (name for part in notable for name in (part.name, *translations(part.tags).values()))
    return replace(
        whole,
        main_part=max(major, key=popularity, default=None),
        tags={**_shared_door(whole, parts), **whole.tags},
        part_names=tuple(dict.fromkeys(filter(None, names))),
        merged_ids=(*whole.merged_ids, *(part.id for part in parts)),
    )


def _shared_door(whole: Feature, parts: Sequence[Feature]) -> dict[str, str]:
    """A museum's hours and fee are often on a point inside its outline."""
    twins = (part.tags for part in parts if part.kind == whole.kind and not part.area_m2)
    return {key: tags[key] for tags in twins for key in ("opening_hours", "fee") if key in tags}


def _share_grounds(features: Sequence[Feature]) -> list[Feature]:
    grounds_of = {
        part: grounds
        for part, grounds in _containers(features, _GROUNDS).items()
        if not (is_documented(part.tags) or _is_real_museum(part))
    }
    count = Counter(grounds_of.values())
    return [
        replace(feature, share=min(0.6, _MOST_PARTS_WORTH / count[grounds_of[feature]]))
        if feature in grounds_of
        else feature
        for feature in features
    ]
