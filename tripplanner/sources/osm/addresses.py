"""Reading streets, quarters and house numbers from a map."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from tripplanner.city.addresses.book import AddressBook, Spot, Street
from tripplanner.city.geo import LatLon, Projection
from tripplanner.city.osm import MISSING, OsmData, OsmNode, OsmRelation, OsmWay, Tags
from tripplanner.city.sights.tags import aliases, translations

_Element = OsmNode | OsmWay | OsmRelation

_PLACE_KINDS = (
    dict.fromkeys(("borough", "suburb", "quarter", "neighbourhood"), "quarter")
    | dict.fromkeys(("town", "village", "hamlet"), "village")
    | {"city": "city", "square": "street"}
)
_QUARTER_LEVELS = ("9", "10", "11")
_NO_STREET = frozenset(
    ("platform", "bus_stop", "proposed", "construction", "elevator", "corridor", "motorway")
)
_STEPS = {"odd": 2, "even": 2, "all": 1, "alphabetic": 1}
_MOST_INTERPOLATED = 500
_SAME_TOWN_M = 400.0


def extract_addresses(data: OsmData, country: str = "") -> AddressBook:
    spots: dict[tuple[str, str], list[Spot]] = defaultdict(list)
    names: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    associated = _associated_streets(data)
    by_row = {node.row: node for node in data.nodes.values() if "addr:housenumber" in node.tags}
    streetless = False
    elements: list[_Element] = [*data.nodes.values(), *data.ways.values(), *data.relations.values()]
    for element in elements:
        tags = element.tags
        if "addr:housenumber" in tags or "addr:street" in tags:
            street = _street_of(tags) or associated.get((type(element), element.id))
            streetless |= not street
            if street and (at := _position(data, element)):
                spots[street, "street"].append(_spot(tags.get("addr:housenumber", ""), at, tags))
        if "addr:interpolation" in tags and isinstance(element, OsmWay):
            for street, spot in _interpolated(data, element, by_row, associated):
                spots[street, "street"].append(spot)
        kind = _kind_of(element) if "name" in tags else None
        if kind and (name := _tidy(tags["name"])) and (at := _position(data, element)):
            town = name if kind in ("village", "city") else ""
            spots[name, kind].append(Spot("", *at, "", town))
            names[name, kind] |= translations(tags) | aliases(tags)
    area = data.bounds
    inside = {key: [s for s in some if area.contains(s.lat, s.lon)] for key, some in spots.items()}
    _fill_in_towns(
        data, inside, [s[0] for key, s in spots.items() if key[1] in ("village", "city")]
    )
    streets = [(Street(*key, names[key]), some) for key, some in inside.items() if some]
    # Of two that begin alike, the larger is more often meant.
    streets.sort(key=lambda pair: -len(pair[1]))
    return AddressBook.of(streets, country, streetless=streetless)


def _tidy(text: str) -> str:
    return " ".join(text.split())


def _street_of(tags: Tags) -> str:
    return _tidy(tags.get("addr:street") or tags.get("addr:place", ""))


def _spot(number: str, at: LatLon, tags: Tags) -> Spot:
    return Spot(_tidy(number), *at, tags.get("addr:postcode", ""), tags.get("addr:city", ""))


def _kind_of(element: _Element) -> str | None:
    tags = element.tags
    if kind := _PLACE_KINDS.get(tags.get("place", "")):
        # The middle of a town's outline may be a forest, so its node stands for it.
        return kind if kind in ("street", "quarter") or isinstance(element, OsmNode) else None
    if "highway" in tags and not isinstance(element, OsmNode):
        return None if tags["highway"] in _NO_STREET else "street"
    is_quarter = tags.get("admin_level") in _QUARTER_LEVELS and isinstance(element, OsmRelation)
    return "quarter" if is_quarter else None


def _position(data: OsmData, element: _Element) -> LatLon | None:
    """A point on a line, or the middle of an outline."""
    if isinstance(element, OsmNode):
        rows = [element.row]
    elif isinstance(element, OsmWay):
        rows = [row for row in element.rows.tolist() if row != MISSING]
        if "highway" in element.tags or (rows and rows[0] != rows[-1]):
            rows = rows[len(rows) // 2 :][:1]
    else:
        ways = [data.ways[m.id] for m in element.members if m.type == "way" and m.id in data.ways]
        rows = [row for way in ways for row in way.rows.tolist() if row != MISSING]
    if not rows:
        return None
    # Plain lists: for a house's few corners they are several times faster than arrays.
    lats, lons = data.latlon.take(rows, axis=0).T.tolist()
    return (min(lats) + max(lats)) / 2, (min(lons) + max(lons)) / 2


def _associated_streets(data: OsmData) -> dict[tuple[type, int], str]:
    """The street of each house that a relation, and not its own tags, gives one."""
    kinds = {"node": OsmNode, "way": OsmWay, "relation": OsmRelation}
    found: dict[tuple[type, int], str] = {}
    for relation in data.relations.values():
        if relation.tags.get("type") in ("associatedStreet", "street"):
            ways = (m.id for m in relation.members if (m.type, m.role) == ("way", "street"))
            named = (data.ways[way].tags.get("name") for way in ways if way in data.ways)
            if name := relation.tags.get("name") or next(filter(None, named), None):
                found |= {(kinds[m.type], m.id): _tidy(name) for m in relation.members}
    return found


def _interpolated(
    data: OsmData, way: OsmWay, by_row: dict[int, OsmNode], associated: dict[tuple[type, int], str]
) -> Iterator[tuple[str, Spot]]:
    """The houses between each two numbered nodes of the way, evenly along it."""
    rule, rows = way.tags["addr:interpolation"], way.rows[way.rows != MISSING]
    step = int(rule) if rule.isdecimal() and len(rule) < 4 else _STEPS.get(rule)
    if not step or len(rows) < 2:
        return
    points = data.latlon[rows]
    metres = Projection(*points[0]).to_metres(points)
    along = np.append(0, np.cumsum(np.hypot(*np.diff(metres, axis=0).T)))
    numbered = [(along[at], by_row[row]) for at, row in enumerate(rows.tolist()) if row in by_row]
    for (start_m, first), (end_m, last) in pairwise(numbered):
        tags = {**last.tags, **first.tags, **way.tags}
        street = _street_of(tags) or associated.get((OsmWay, way.id))
        ends = first.tags["addr:housenumber"], last.tags["addr:housenumber"]
        numbers = _series(*ends, step) if street else []
        for number, at_m in zip(numbers, np.linspace(start_m, end_m, len(numbers)), strict=True):
            lat, lon = (float(np.interp(at_m, along, column)) for column in points.T)
            yield street or "", _spot(number, (lat, lon), tags)


def _series(first: str, last: str, step: int) -> list[str]:
    """With both ends, as from 3 to 9, or from 7a to 7d."""
    lettered = first[:-1] == last[:-1] and first[-1:].isalpha() and last[-1:].isalpha()
    if lettered:
        low, high = ord(first[-1]), ord(last[-1])
    elif first.isdecimal() and last.isdecimal() and len(first + last) < 12:
        low, high = int(first), int(last)
    else:
        return []
    if abs(high - low) > step * _MOST_INTERPOLATED:
        return []
    series = range(low, high + 1, step) if low < high else range(low, high - 1, -step)
    return [first[:-1] + chr(each) if lettered else str(each) for each in series]


def _fill_in_towns(
    data: OsmData, spots: dict[tuple[str, str], list[Spot]], settlements: list[Spot]
) -> None:
    """A spot that names no town is in its neighbour's, or else in the nearest."""
    from scipy.spatial import cKDTree

    project = Projection(*data.bounds.centre).to_metres
    lacking = [(some, at) for some in spots.values() for at, s in enumerate(some) if not s.town]
    houses = [spot for some in spots.values() for spot in some if spot.town]
    for known, reach_m in ((houses, _SAME_TOWN_M), (settlements, np.inf)):
        if known and lacking:
            tree = cKDTree(project([spot[1:3] for spot in known]), balanced_tree=False)
            points = project([some[at][1:3] for some, at in lacking])
            nearest = tree.query(points, distance_upper_bound=reach_m)[1].tolist()
            for (some, at), row in zip(lacking, nearest, strict=True):
                if row < len(known):
                    some[at] = Spot(*some[at][:-1], known[row].town)
            lacking = [(some, at) for some, at in lacking if not some[at].town]
