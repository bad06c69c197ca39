"""KML 2.2, for Google Earth, Google My Maps and Organic Maps."""

import html
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from tripplanner.city.geo import LatLon
from tripplanner.export._waypoints import Waypoint, waypoints
from tripplanner.export.ride_words import ride_words
from tripplanner.export.stretches import ride_path, rides, stretches
from tripplanner.export.wording import credit_lines, day_facts, day_title
from tripplanner.planning.itinerary import Itinerary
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


def render(itinerary: Itinerary) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    about = _as_html([*day_facts(itinerary), *credit_lines(itinerary)])
    document = _add(root, "Document", name=day_title(itinerary), description=about)
    for role, (colour, scale) in (_ICONS | _STOP_ICONS if rides(itinerary) else _ICONS).items():
        _add(SubElement(document, "Style", id=role), "IconStyle", color=colour, scale=scale)
    _add(SubElement(document, "Style", id="route"), "LineStyle", color=_ROUTE_COLOUR, width="4")
    if rides(itinerary):
        _add_walks_and_rides(document, itinerary)
    else:
        _add_line(document, itinerary.path, name=tr("Route"), styleUrl="#route")
    points = waypoints(itinerary)
    _add_folder(document, tr("Stops"), [point for point in points if point.role != "passed"])
    _add_folder(document, tr("Passed on the way"), [p for p in points if p.role == "passed"])
    indent(root)
    content: bytes = tostring(root, encoding="UTF-8", xml_declaration=True)
    return content + b"\n"


def _add_walks_and_rides(document: Element, itinerary: Itinerary) -> None:
    told = [(part, ride_words(part)) for part in rides(itinerary)]
    for rgb in dict.fromkeys(words.colours.fill[1:] for _, words in told):
        style = SubElement(document, "Style", id=f"ride-{rgb}")
        _add(style, "LineStyle", color=f"ff{bytes.fromhex(rgb)[::-1].hex()}", width="8")
    folder = _add(document, "Folder", name=tr("Route"))
    for stretch in stretches(itinerary):
        _add_line(folder, stretch.path, name=tr("On foot"), styleUrl="#route")
    for part, words in told:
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
