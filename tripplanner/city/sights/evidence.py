"""The signs of fame that a feature's tags and shape give."""

import re
from collections import Counter
from collections.abc import Sequence

import shapely

from tripplanner.city.sights.features import Feature
from tripplanner.city.sights.tags import (
    article_of,
    heritage_level,
    is_set,
    translations,
    wikidata_of,
)

_LOCAL_LANGUAGE_SHARE = 0.4
_LEAST_SAMPLE = 30
_BRIDGE_WIDTH_PER_LENGTH = 0.2


def local_languages(features: Sequence[Feature]) -> frozenset[str]:
    """The languages in which this city names everything, such as Swedish in Helsinki."""
    named = [feature for feature in features if feature.name]
    if len(named) < _LEAST_SAMPLE:
        return frozenset()
    counts = Counter(code for feature in named for code in _languages(feature))
    return frozenset(code for code in counts if counts[code] > _LOCAL_LANGUAGE_SHARE * len(named))


def evidence_of(feature: Feature, local: frozenset[str]) -> dict[str, float]:
    sources = [feature, feature.famous_part] if feature.famous_part else [feature]
    evidence = {
        "wikipedia": any(article_of(source.tags) for source in sources),
        "wikidata": any(wikidata_of(source.tags) for source in sources),
        "languages": max(len(_languages(source) - local) for source in sources),
        "heritage": max(heritage_level(source.tags) for source in sources),
        "attraction": any(source.tags.get("tourism") == "attraction" for source in sources)
        # Whatever else is open as a museum draws visitors as an attraction does.
        or (feature.kind != "museum" and feature.tags.get("tourism") == "museum"),
        "fee": is_set(feature.tags, "fee"),
        "area_m2": round(_size_m2(feature)),
        "share": round(feature.share, 3) if feature.share < 1 else 0,
    }
    return {key: float(value) for key, value in evidence.items() if value}


def _languages(feature: Feature) -> set[str]:
    """Scripts and dialects of one language count once, and a copy of the local name not at all."""
    names = translations(feature.tags)
    own = {code for code, name in names.items() if name == feature.name}
    return {_language(code) for code in names} - {_language(code) for code in own}


def _language(code: str) -> str:
    return re.split("[-_]", code)[0]


def _size_m2(feature: Feature) -> float:
    if feature.kind != "bridge":
        return feature.area_m2
    # A bridge impresses by its span, and may be drawn as mere lines.
    span_m = 2 * float(shapely.minimum_bounding_radius(feature.shape))
    return _BRIDGE_WIDTH_PER_LENGTH * span_m**2
