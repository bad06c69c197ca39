"""What a route's tags say: whether a visitor can count on it, and what it is called."""

import re

from tripplanner.city.osm import Tags
from tripplanner.city.sights.tags import is_set, name_of
from tripplanner.city.transit.ride import Line, VehicleKind

_SPECIAL = {
    *("night", "school", "seasonal", "tourism", "tourist", "touristic", "sightseeing", "heritage"),
    *("long_distance", "high_speed", "international", "national", "car", "car_shuttle", "coach"),
    *("event", "events", "on_demand", "demand", "industrial", "replacement", "morning", "peak"),
    *("ski", "express"),
}
_SPECIAL_KEYS = ("service", "bus", "passenger", "usage", "line", "ferry")
_FLAGS = (
    *("disused", "abandoned", "proposed", "construction", "seasonal", "school", "school_bus"),
    *("on_demand", "night", "historic", "railway:preserved", "highspeed", "sleeping_car"),
    *("couchette", "end_date"),
)
_REFUSALS = {
    "state": ("alternate", "proposed", "temporary", "disused", "construction", "suspended"),
    "by_night": ("only",),
    "reservation": ("required", "only", "members_only"),
    "access": ("no", "private", "permit"),
    "foot": ("no", "private"),
    "passenger": ("no",),
    "tourism": ("attraction", "sightseeing"),
}
_TELLING_WORDS = re.compile(
    r"\b(night|nuit|noc?turn[oa]|notturn[oa]|nocny|ночной|school|scolaire|escolar|scolastic[oa]"
    r"|summer|winter|seasonal|cruises?|sightseeing|tour|tourist\w*|tur[ií]stic[oa]|hop.on"
    r"|old|former|disused|suspended|replacement|flixbus|flixtrain|blablacar|eurolines|megabus"
    r"|greyhound)\b"
    r"|(nacht|natt|nat|yö|schul|school|ski|ruf)(bus|express|lini)|rundfahrt|ersatzverkehr"
    r"|夜班|夜间|观光|校车",
    re.IGNORECASE,
)
_TELLING_REFS = {
    "bus": re.compile(r"N ?\d+\w?|\d+ ?N"),
    "train": re.compile(r"(ICE?|EC|EN|IR|NJ|RJX?|TGV|AVE)\b.*"),
}
_PLACES_IN_NAME = re.compile(r":.*| to .*|[^:(]*(=>|->|→|↔|–|—| - ).*")
_TIME = re.compile(r"(?:(\d{1,3}):(\d\d)(?::(\d\d))?|(\d{1,4}(?:\.\d+)?) ?(?:min\w*)?)")
_ISO_TIME = re.compile(r"PT(?:(\d{1,3})H)?(?:(\d{1,4})M)?(?:(\d{1,5})S)?")
_HEX = re.compile(r"#?([0-9a-f]{6})|#([0-9a-f]{3})")


def is_everyday(tags: Tags) -> bool:
    """False for night, school, seasonal, tourist, long-distance and disused services."""
    said = {word.strip() for key in _SPECIAL_KEYS for word in tags.get(key, "").split(";")}
    name = tags.get("name", "")
    # A stop may well be called Old School, so only the rest of the name is read.
    words = [_PLACES_IN_NAME.sub(" ", name), *re.findall(r"\((.*?)\)", name.partition(":")[0])]
    words += [tags.get(key, "") for key in ("ref", "network", "operator", "brand")]
    telling_ref = _TELLING_REFS.get(tags.get("route", ""))
    return not (
        said & _SPECIAL
        or any(is_set(tags, key) for key in _FLAGS)
        or any(tags.get(key) in values for key, values in _REFUSALS.items())
        or any(key in tags for key in ("disused:route", "access:conditional"))
        or (tags.get("tourism") == "yes" and tags.get("route") not in ("aerialway", "funicular"))
        or _TELLING_WORDS.search(" ".join(words))
        or (telling_ref and telling_ref.fullmatch(tags.get("ref", "")))
    )


def has_times(tags: Tags) -> bool:
    return any(key.startswith(("interval", "opening_hours")) for key in tags)


def seconds(text: str) -> float | None:
    """Of an interval or a duration: minutes, H:MM, H:MM:SS or ISO 8601. Of a range, the longer."""
    text = re.split("[-–;]", text)[-1].strip()
    found = _TIME.fullmatch(text) or _ISO_TIME.fullmatch(text)
    if found is None:
        return None
    parts = zip(found.groups(), (3600, 60, 1, 60), strict=False)
    return sum(float(part) * unit for part, unit in parts if part) or None


def line_of(tags: Tags, kind: VehicleKind, ends: tuple[str, str]) -> Line:
    """A line with neither number nor name is called after its `ends`."""
    name = tags.get("ref", "").strip() or name_of(tags).partition(": ")[0]
    return Line(
        name=name or " – ".join(filter(None, (tags.get("from", ends[0]), tags.get("to", ends[1])))),
        kind=kind,
        colour=_colour(tags.get("colour", tags.get("color", ""))),
        text_colour=_colour(tags.get("colour:text", "")),
    )


def _colour(text: str) -> str | None:
    text = re.sub(r"[ _]", "", text.partition(";")[0].lower())
    if found := _HEX.fullmatch(text):
        return "#" + (found[1] or "".join(2 * digit for digit in found[2]))
    if not text:
        return None
    from reportlab.lib import colors

    named = colors.getAllNamedColors().get(text)
    return None if named is None else f"#{named.int_rgb():06x}"
