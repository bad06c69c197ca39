"""How each kind of feature looks, for every painter: the window, the web page and the PDF.

The colours are quiet on purpose, and leave strong ones to the route and its pins.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tripplanner.city.basemap.model import Layer

WIDTH_ZOOMS = (10, 12, 14, 15, 16, 17, 18, 19)


class Colour(NamedTuple):
    light: str
    dark: str

    def pick(self, dark: bool) -> str:
        return self.dark if dark else self.light


GROUND = Colour("#f4f1ea", "#22272e")
"""Under everything, and the halo of labels."""
BEYOND = Colour("#f8f7f3", "#171a1f")
"""Where the data has ended."""
EDGE = Colour("#c4c2bb", "#3a414b")
MOUNT = Colour("#ffffff", "#2d343d")
"""The narrow border round the map."""
CAPTION = Colour("#8d8a81", "#76808c")
"""The words along that border."""

_WATER = Colour("#b3d6e8", "#16344a")
_ROAD, _ROAD_CASING = Colour("#ffffff", "#404854"), Colour("#d8d2c6", "#1d2127")
_PAVED = Colour("#faf9f6", "#30363f")
_BRIDGE_CASING = Colour("#aaa497", "#111418")
_TUNNEL = Colour("#e9e5dc", "#2a3038")


@dataclass(frozen=True)
class _Look:
    colour: Colour
    min_zoom: float = 0
    widths_px: tuple[float, ...] = ()
    """Of a line, at `WIDTH_ZOOMS`."""
    casing: Colour | None = None
    dash_px: tuple[float, ...] = ()


# Lines are painted in this order.
_LOOKS = {
    "campus": _Look(Colour("#f1ebdf", "#262a30"), 13),
    "industry": _Look(Colour("#ecebe9", "#252930"), 12),
    "field": _Look(Colour("#ecefdc", "#232b2c")),
    "grass": _Look(Colour("#dceacb", "#23322e")),
    "park": _Look(Colour("#d2e6bf", "#22372f")),
    "cemetery": _Look(Colour("#d5e1ca", "#24332f")),
    "wood": _Look(Colour("#c4ddb3", "#1f352c")),
    "pitch": _Look(Colour("#c9e3c9", "#264036"), 14),
    "sand": _Look(Colour("#f2e9cb", "#33342f")),
    "parking": _Look(Colour("#ebe9e5", "#272c34"), 15.5),
    "water": _Look(_WATER),
    "deck": _Look(GROUND, 13),
    "square": _Look(_PAVED, 13, casing=Colour("#e2ddd2", "#2a3038")),
    "platform": _Look(Colour("#dfdcd8", "#323842"), 15),
    "building": _Look(Colour("#e6e0d6", "#292f37"), 13.5, casing=Colour("#d8d1c4", "#323942")),
    "landmark": _Look(Colour("#dfd0bf", "#35363c"), 13, casing=Colour("#cbbaa5", "#46464c")),
    "stream": _Look(_WATER, 14, (0, 0, 0.8, 1.2, 1.8, 2.5, 4, 6)),
    "river": _Look(_WATER, 0, (1, 1.5, 3, 4, 6, 9, 14, 22)),
    "pier": _Look(GROUND, 14.5, (0, 0, 0.8, 1.2, 2, 3.5, 6, 10)),
    "runway": _Look(Colour("#dddcdc", "#343a44"), 0, (1, 3, 9, 16, 30, 56, 100, 180)),
    "sidewalk": _Look(Colour("#ddd6c9", "#373e47"), 17, (0, 0, 0, 0, 0.6, 0.9, 1.4, 2)),
    "path": _Look(
        Colour("#c2b9a6", "#4b5559"), 15, (0, 0, 0.5, 0.7, 1, 1.3, 1.7, 2.2), None, (3, 2)
    ),
    "steps": _Look(Colour("#b9ae99", "#57606a"), 16, (0, 0, 1, 2, 3, 4, 5.5, 8), None, (1.2, 1.6)),
    "service": _Look(_ROAD, 15, (0, 0, 0.5, 1, 1.8, 3.2, 5.5, 10), _ROAD_CASING),
    "pedestrian": _Look(_PAVED, 13.5, (0, 0.4, 1.4, 2.6, 4.5, 7.5, 12, 21), _ROAD_CASING),
    "minor": _Look(_ROAD, 12.5, (0, 0.5, 1.7, 3.2, 5.5, 9.5, 15, 26), _ROAD_CASING),
    "ramp": _Look(
        Colour("#fdf3d6", "#4b515a"),
        12.5,
        (0, 0.7, 1.7, 2.8, 4.5, 7.5, 12, 21),
        Colour("#e0d0a6", "#1d2127"),
    ),
    "tertiary": _Look(
        Colour("#ffffff", "#49525f"),
        11,
        (0.5, 1.2, 3, 4.6, 7.5, 12, 19, 32),
        Colour("#d0c9bb", "#1d2127"),
    ),
    "major": _Look(
        Colour("#fdf3d6", "#535962"),
        0,
        (0.9, 1.9, 3.8, 5.6, 8.5, 13, 21, 35),
        Colour("#e0d0a6", "#1d2127"),
    ),
    "motorway": _Look(
        Colour("#fae2ae", "#666359"),
        0,
        (1.3, 2.4, 4.2, 6, 9, 14, 22, 36),
        Colour("#dcbf85", "#1d2127"),
    ),
    "siding": _Look(Colour("#cfcdcb", "#393f49"), 14.5, (0, 0, 0.5, 0.6, 0.8, 1, 1.3, 1.8)),
    "tram": _Look(Colour("#cbc7c6", "#59616c"), 16, (0, 0, 0.4, 0.5, 0.6, 0.8, 1, 1.4)),
    "rail": _Look(Colour("#b3b1b2", "#535b67"), 0, (0.6, 0.8, 0.9, 1, 1.2, 1.5, 2, 2.6)),
}


class Lettering(NamedTuple):
    colour: Colour
    size_px: float
    min_zoom: float
    max_zoom: float = 99
    bold: bool = False
    italic: bool = False
    capitals: bool = False


_STREET_INK = Colour("#66625a", "#a4adb9")
_DISTRICT_INK = Colour("#666a7c", "#929cad")
_WATER_INK = Colour("#3b7294", "#74a9cc")

LETTERING = {
    "city": Lettering(Colour("#3f4450", "#d0d6df"), 17, 0, 13, bold=True),
    "town": Lettering(Colour("#505563", "#bac2cd"), 13.5, 9, 14.5, bold=True),
    "district": Lettering(_DISTRICT_INK, 11.5, 12, 16, bold=True, capitals=True),
    "river": Lettering(_WATER_INK, 12.5, 12, italic=True),
    "water": Lettering(_WATER_INK, 12, 11, italic=True),
    "main_street": Lettering(_STREET_INK, 11.5, 14),
    "neighbourhood": Lettering(_DISTRICT_INK, 10.5, 14.5, 16.75, capitals=True),
    "park": Lettering(Colour("#456e3f", "#7fae90"), 11, 14, italic=True),
    "square": Lettering(_STREET_INK, 11, 16),
    "street": Lettering(_STREET_INK, 11, 15),
    "path": Lettering(_STREET_INK, 10.5, 16.5),
    "stream": Lettering(_WATER_INK, 11, 15.5, italic=True),
}
"""By the kind of label, the most important first."""

KINDS = tuple(_LOOKS)


class Paint(NamedTuple):
    colour: str
    """The fill of an area, or the stroke of a line."""
    width_px: float = 0.0
    casing: str | None = None
    """The outline of an area, or the colour on either side of a line."""
    casing_px: float = 0.0
    dash_px: tuple[float, ...] = ()


def min_zoom(kind: str) -> float:
    return _LOOKS[kind].min_zoom


def paint(layer: Layer, kind: str, zoom: float, *, dark: bool = False) -> Paint:
    """How to paint any feature but a label."""
    look = _LOOKS[kind]
    casing = look.casing.pick(dark) if look.casing else None
    if not look.widths_px:
        return Paint(look.colour.pick(dark), 0, casing, 0.7 if casing and zoom >= 16 else 0)
    width_px = round(float(np.interp(zoom, WIDTH_ZOOMS, look.widths_px)), 2)
    casing_px = float(np.interp(zoom, (12, 16), (0.45, 0.8)))
    if layer is Layer.TUNNEL:
        return Paint(_TUNNEL.pick(dark), width_px * 0.8, dash_px=(6, 3))
    if layer is Layer.BRIDGE and zoom >= 14.5 and casing:
        return Paint(look.colour.pick(dark), width_px, _BRIDGE_CASING.pick(dark), 1.0)
    if layer is Layer.BRIDGE and kind in ("path", "sidewalk"):
        return Paint(_PAVED.pick(dark), width_px * 2, _BRIDGE_CASING.pick(dark), 0.6)
    return Paint(look.colour.pick(dark), width_px, casing, casing_px if casing else 0, look.dash_px)
