"""A line's colour, and one for its name that can be read on it."""

import re
from typing import NamedTuple

from tripplanner.city.transit.ride import Line, VehicleKind

# None is near the teal of the walks.
_BY_KIND = {
    VehicleKind.BUS: "#1d63c9",
    VehicleKind.TRAM: "#c2255c",
    VehicleKind.METRO: "#c94a0a",
    VehicleKind.RAIL: "#7c3fb5",
    VehicleKind.FERRY: "#1e40af",
    VehicleKind.FUNICULAR: "#8a5a1f",
    VehicleKind.CABLE_CAR: "#a21caf",
}
_COLOUR = re.compile("#[0-9a-fA-F]{6}")
_LEAST_CONTRAST = 3.5
"""On a strong red or green, bold white reads better than black, whose ratio is higher."""


class LineColours(NamedTuple):
    """Each is #rrggbb whatever a feed or a saved trip says, and so is safe in any markup."""

    fill: str
    ink: str


def line_colours(line: Line) -> LineColours:
    """The agency's own, unless they are lacking or its lettering would be hard to read."""
    fill = _valid(line.colour) or _BY_KIND[line.kind]
    inks = filter(None, (_valid(line.text_colour), "#ffffff"))
    readable = (ink for ink in inks if _contrast(ink, fill) >= _LEAST_CONTRAST)
    return LineColours(fill, next(readable, "#000000"))


def _valid(colour: str | None) -> str | None:
    return colour.lower() if colour and _COLOUR.fullmatch(colour) else None


def _contrast(one: str, other: str) -> float:
    """As WCAG 2 defines it: from 1 to 21."""
    darker, lighter = sorted(map(_luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: str) -> float:
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else float(((part + 0.055) / 1.055) ** 2.4)
        for part in (byte / 255 for byte in bytes.fromhex(colour[1:]))
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
