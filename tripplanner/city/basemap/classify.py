"""From OpenStreetMap tags to the few kinds of things that the basemap shows."""

from tripplanner.city.basemap.model import Layer
from tripplanner.city.osm import Tags

Style = tuple[Layer, str]


def _by_value(**kinds: str) -> dict[str, str]:
    return {value: kind for kind, values in kinds.items() for value in values.split()}


_HIGHWAYS = _by_value(
    motorway="motorway trunk",
    major="primary secondary",
    ramp="motorway_link trunk_link primary_link secondary_link",
    tertiary="tertiary tertiary_link",
    minor="residential unclassified living_street road busway",
    pedestrian="pedestrian",
    service="service",
    path="footway path cycleway track bridleway",
    steps="steps",
)
_RAILWAYS = _by_value(rail="rail narrow_gauge light_rail subway funicular monorail", tram="tram")
_WATERWAYS = _by_value(river="river canal", stream="stream")
_LAND = {
    "leisure": _by_value(
        park="park garden common dog_park",
        grass="golf_course recreation_ground",
        pitch="pitch playground track stadium",
    ),
    "natural": _by_value(wood="wood", grass="scrub heath grassland wetland", sand="beach sand"),
    "landuse": _by_value(
        wood="forest",
        grass="grass village_green recreation_ground allotments flowerbed",
        field="farmland meadow orchard vineyard",
        cemetery="cemetery",
        industry="industrial railway port quarry",
    ),
    "amenity": _by_value(
        cemetery="grave_yard", campus="university college school hospital", parking="parking"
    ),
    "tourism": _by_value(park="zoo"),
    "aeroway": _by_value(industry="aerodrome apron"),
}
_LANDMARK_BUILDINGS = frozenset(
    ("cathedral", "church", "mosque", "temple", "synagogue", "castle", "palace", "train_station")
)
_LANDMARK_TAGS = (
    ("tourism", ("museum", "attraction")),
    ("amenity", ("place_of_worship", "townhall", "theatre")),
    ("historic", ("castle", "palace")),
)


def area_style(tags: Tags) -> Style | None:
    """How to draw a closed way or a multipolygon as an area, if at all."""
    if tags.get("building", "no") != "no":
        return None if _underground(tags) else (Layer.BUILDING, _building_kind(tags))
    if _is_water(tags):
        return None if _underground(tags) else (Layer.WATER, "water")
    if paving := _paving_kind(tags):
        return None if _underground(tags) else (Layer.PAVING, paving)
    for key, kinds in _LAND.items():
        if kind := kinds.get(tags.get(key, "")):
            return None if _underground(tags) else (Layer.LAND, kind)
    return None


def line_style(tags: Tags) -> Style | None:
    """How to draw a way as a line, if at all."""
    kind = _line_kind(tags)
    if kind is None or tags.get("area") == "yes" or tags.get("indoor", "no") != "no":
        return None
    if _underground(tags):
        # Passages, culverts and metro lines would only clutter the streets above them.
        shown = kind in ("motorway", "major", "tertiary", "minor")
        return (Layer.TUNNEL, kind) if shown else None
    if kind in ("river", "stream"):
        return Layer.WATERWAY, kind
    return Layer.STREET if tags.get("bridge", "no") == "no" else Layer.BRIDGE, kind


def _line_kind(tags: Tags) -> str | None:
    if kind := _HIGHWAYS.get(tags.get("highway", "")):
        beside_road = tags.get("footway", tags.get("cycleway")) in ("sidewalk", "crossing")
        return "sidewalk" if kind == "path" and beside_road else kind
    if kind := _RAILWAYS.get(tags.get("railway", "")):
        return "siding" if kind == "rail" and "service" in tags else kind
    if tags.get("man_made") in ("pier", "breakwater"):
        return "pier"
    if tags.get("aeroway") == "runway":
        return "runway"
    return _WATERWAYS.get(tags.get("waterway", ""))


def _is_water(tags: Tags) -> bool:
    return (
        tags.get("natural") == "water"
        or tags.get("waterway") in ("riverbank", "dock")
        or tags.get("landuse") in ("reservoir", "basin")
    )


def _paving_kind(tags: Tags) -> str | None:
    if tags.get("man_made") in ("pier", "breakwater", "bridge"):
        return "deck"
    if tags.get("railway") == "platform":
        return "platform"
    filled = tags.get("area") == "yes" or tags.get("type") == "multipolygon"
    return "square" if filled and tags.get("highway") in _HIGHWAYS else None


def _building_kind(tags: Tags) -> str:
    notable = "name" in tags and (
        tags["building"] in _LANDMARK_BUILDINGS
        or any(tags.get(key) in values for key, values in _LANDMARK_TAGS)
    )
    return "landmark" if notable else "building"


def _underground(tags: Tags) -> bool:
    return (
        tags.get("tunnel", "no") not in ("no", "building_passage")
        or tags.get("location") == "underground"
        or (tags.get("parking") == "underground" and "building" not in tags)
        or (tags.get("level", "").startswith("-") and tags.get("layer", "").startswith("-"))
    )
