"""The tags that a sight keeps, so that it can be described in any language later."""

from tripplanner.city.facts.kind_words import TELLING_TAGS
from tripplanner.city.osm import Tags
from tripplanner.city.sights.tags import wikidata_of
from tripplanner.plain import one_line

_LONGEST_VALUE = 255  # OpenStreetMap's own limit, which a file need not keep.
# Each under its usual key, from the first of these that is set.
_SPELLINGS = {
    "start_date": (
        *("start_date", "building:start_date", "year_of_construction", "construction_date"),
        *("built", "year"),
    ),
    "architect": ("architect", "architect:name"),
    "artist_name": ("artist_name", "artist", "sculptor"),
    "website": ("website", "contact:website", "url"),
    "wikimedia_commons": ("wikimedia_commons", "image"),
    "building:architecture": ("building:architecture",),
}
_BY_LANGUAGE = (
    *("description", "inscription", "wheelchair:description", "wikipedia"),
    *("architect", "artist_name"),
)
_PREFIXES = tuple(f"{key}:" for key in _BY_LANGUAGE)


def kept_tags(tags: Tags, main_part: Tags | None = None) -> dict[str, str]:
    """A whole that nobody has written about takes the article of its main part."""
    kept = {key: value for key, value in tags.items() if _is_kept(key, value)}
    for usual, keys in _SPELLINGS.items():
        if value := next(filter(None, map(tags.get, keys)), None):
            kept[usual] = value
    if not kept.get("wikimedia_commons", "").startswith("File:"):
        kept.pop("wikimedia_commons", None)
    if "bridge:wikipedia" in tags or "bridge:wikidata" in tags:  # The others are the street's.
        kept = {key: value for key, value in kept.items() if not key.startswith("wikipedia")}
        kept["wikipedia"] = tags.get("bridge:wikipedia", "")
    elif main_part and "wikipedia" not in kept and not wikidata_of(tags):
        kept["wikipedia"] = main_part.get("wikipedia", "")
    cleaned = ((key, one_line(value)[:_LONGEST_VALUE]) for key, value in sorted(kept.items()))
    return {key: value for key, value in cleaned if value}


def _is_kept(key: str, value: str) -> bool:
    if key in _BY_LANGUAGE or (key, value) in TELLING_TAGS:
        return True
    return key.startswith(_PREFIXES) and len(key.rpartition(":")[2].partition("-")[0]) in (2, 3)
