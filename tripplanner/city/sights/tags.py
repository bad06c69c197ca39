"""Facts that OSM tags state in many ways: names, articles, protection and access."""

import re

from tripplanner.city.osm import Tags

_LANGUAGE = re.compile(r"[a-z]{2,3}([-_][A-Za-z]+)*")
_WIKIDATA_ID = re.compile(r"Q[1-9][0-9]{0,9}")
_NAME_KEYS = ("official_name", "int_name", "short_name", "alt_name", "loc_name", "old_name")
_GONE_KEYS = ("disused", "abandoned", "demolished", "razed", "removed", "destroyed")
_GONE_PREFIXES = ("demolished:building", "razed:building", "destroyed:building")
_UNBUILT = ("construction", "proposed", "demolished", "razed", "destroyed")


def is_set(tags: Tags, key: str) -> bool:
    return tags.get(key, "no") not in ("no", "")


def name_of(tags: Tags) -> str:
    """The local name, else any other, else the title of its article; "" if it has none."""
    keys = ("bridge:name", "name", "name:en", *_NAME_KEYS[:-1])
    for name in (*(tags.get(key, "") for key in keys), *translations(tags).values()):
        if name.strip():
            return " ".join(name.split())
    title = tags.get("wikipedia", "").partition(":")[2]
    # An address, or a row in a list of monuments, names something else.
    return "" if "#" in title or "//" in title else title.replace("_", " ").strip()


def translations(tags: Tags) -> dict[str, str]:
    """Names by language code."""
    prefix = "bridge:name:" if "bridge:name" in tags else "name:"
    return {
        key.removeprefix(prefix): value.strip()
        for key, value in tags.items()
        if key.startswith(prefix) and _LANGUAGE.fullmatch(key, len(prefix)) and value.strip()
    }


def aliases(tags: Tags) -> dict[str, str]:
    """Official, short and former names, by OSM key."""
    return {key: value for key, value in tags.items() if key.partition(":")[0] in _NAME_KEYS}


def wikidata_ids(value: str) -> list[str]:
    """The well-formed ids in a tag's value, which may be a list such as "Q1;Q2"."""
    parts = (part.strip().upper() for part in re.split("[;,]", value))
    return [part for part in parts if _WIKIDATA_ID.fullmatch(part)]


def wikidata_of(tags: Tags) -> str | None:
    value = tags.get("bridge:wikidata") or tags.get("wikidata")
    return next(iter(wikidata_ids(value)), None) if value else None


def article_of(tags: Tags) -> str | None:
    """Its own Wikipedia article; a section of another article does not count."""
    article = tags.get("bridge:wikipedia") or tags.get("wikipedia", "")
    return article if article and "#" not in article else None


def is_documented(tags: Tags) -> bool:
    return bool(article_of(tags) or wikidata_of(tags))


def heritage_level(tags: Tags) -> int:
    """3 for World Heritage, 2 for national protection, 1 for any other, 0 for none."""
    level = tags.get("heritage")
    if level == "1" or "ref:whc" in tags:
        return 3
    if level == "2" or tags.get("listed_status") in ("Grade I", "Category A"):
        return 2
    return int(is_set(tags, "heritage") or "listed_status" in tags)


def admits_visitors(tags: Tags) -> bool:
    """Whether there is any sign of a door that opens to the public."""
    return "opening_hours" in tags or "fee" in tags or "charge" in tags


def is_private(tags: Tags) -> bool:
    # On a bridge or a street, `access` mostly keeps cars out.
    return tags.get("access") in ("private", "no") and not is_set(tags, "foot")


def is_gone(tags: Tags) -> bool:
    """Closed for good, pulled down or not yet built."""
    return (
        any(tags.get(key) == "yes" for key in _GONE_KEYS)
        or (any(key in tags for key in _GONE_PREFIXES) and "building" not in tags)
        or tags.get("building") in _UNBUILT
        or tags.get("highway") in _UNBUILT
        or tags.get("railway") in _UNBUILT
    )
