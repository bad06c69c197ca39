"""KML 2.2, for Google Earth, Google My Maps and Organic Maps."""

import html
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from tripplanner.city.geo import LatLon
from tripplanner.export._waypoints import Waypoint, waypoints_by_day
from tripplanner.export.days import Days, day_titles, each_day, trip_credits, trip_facts, trip_title
from tripplanner.export.ride_words import ride_words
from tripplanner.export.stretches import ride_path, rides, stretches
from tripplanner.export.wording import day_facts
from tripplanner.planning.itinerary import Itinerary, Segment
from tripplanner.text import tr

# KML writes a colour as opacity, blue, green, red. Icons are tinted rather than linked to,
# so that the file needs no network.
_ROUTE_COLOUR = "ffd85f1d"
_ICONS = {
    "start": ("ff4a9e2e", "1.1"),
    "visited": (_ROUTE_COLOUR, "1.1"),
    "passed": ("ffb0b0b0", "0.6"),
    "meal": ("ff0953b4", "1.1"),
    "end": ("ff3030d0", "1.1"),
}
_STOP_ICONS = dict.fromkeys(("board", "alight"), ("ffffffff", "0.8"))


def render(itinerary: Days) -> bytes:
    """Several days have a folder each."""
    days, root = each_day(itinerary), Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    facts = day_facts(days[0]) if len(days) == 1 else trip_facts(days)
    about = _as_html([*facts, *trip_credits(days)])
    document = _add(root, "Document", name=trip_title(days), description=about)
    _add_styles(document, [part for day in days for part in rides(day)])
    for day, name, points in zip(days, day_titles(days), waypoints_by_day(days), strict=True):
        parent = document
        if len(days) > 1:
            parent = _add(document, "Folder", name=name, description=_as_html(day_facts(day)))
        if rides(day):
            _add_walks_and_rides(parent, day)
        else:
            _add_line(parent, day.path, name=tr("Route"), styleUrl="#route")
        _add_folder(parent, tr("Stops"), [point for point in points if point.role != "passed"])
        _add_folder(parent, tr("Passed on the way"), [p for p in points if p.role == "passed"])
    indent(root)
    content: bytes = tostring(root, encoding="UTF-8", xml_declaration=True)
    return content + b"\n"


def _add_styles(document: Element, ridden: Sequence[Segment]) -> None:
    for role, (colour, scale) in (_ICONS | _STOP_ICONS if ridden else _ICONS).items():
        _add(SubElement(document, "Style", id=role), "IconStyle", color=colour, scale=scale)
    _add(SubElement(document, "Style", id="route"), "LineStyle", color=_ROUTE_COLOUR, width="4")
    for rgb in dict.fromkeys(ride_words(part).colours.fill[1:] for part in ridden):
        style = SubElement(document, "Style", id=f"ride-{rgb}")
        _add(style, "LineStyle", color=f"ff{bytes.fromhex(rgb)[::-1].hex()}", width="8")


def _add_walks_and_rides(parent: Element, itinerary: Itinerary) -> None:
    folder = _add(parent, "Folder", name=tr("Route"))
    for stretch in stretches(itinerary):
        _add_line(folder, stretch.path, name=tr("On foot"), styleUrl="#route")
    for part in rides(itinerary):
        words = ride_words(part)
        about, url = _as_html([words.text]), f"#ride-{words.colours.fill[1:]}"
        _add_line(folder, ride_path(part), name=words.title, description=about, styleUrl=url)


def _add_line(parent: Element, path: Sequence[LatLon], **fields: str) -> None:
    if len(path) > 1:
        line = " ".join(_coordinates(lat, lon) for lat, lon in path)
        _add(_add(parent, "Placemark", **fields), "LineString", tessellate="1", coordinates=line)


def _add_folder(document: Element, name: str, points: list[Waypoint]) -> None:
    if not points:
        return
    folder = _add(document, "Folder", name=name)
    for point in points:
        description = _as_html(point.description.split("\n"))
        placemark = _add(folder, "Placemark", name=point.name, description=description)
        SubElement(placemark, "styleUrl").text = f"#{point.role}"
        _add(placemark, "Point", coordinates=_coordinates(point.lat, point.lon))


def _as_html(lines: list[str]) -> str:
    # Viewers read a description as HTML, so it is escaped once for them and once for XML.
    return "<br>".join(html.escape(line, quote=False) for line in lines)


def _add(parent: Element, tag: str, **children: str) -> Element:
    element = SubElement(parent, tag)
    for name, text in children.items():
        SubElement(element, name).text = text
    return element


def _coordinates(lat: float, lon: float) -> str:
    return f"{lon:.7f},{lat:.7f}"
