"""Rides in print: a line with a dark edge, a square at each stop, and the line's name."""

import numpy as np
import shapely
from reportlab.pdfgen.canvas import Canvas

from tripplanner.export.line_colours import LineColours, line_colours
from tripplanner.export.pdf._names import MapNames
from tripplanner.export.pdf._text import INK, PAPER, Type
from tripplanner.export.pdf._view import Points, View, path_code
from tripplanner.export.ride_words import line_sign
from tripplanner.export.stretches import ride_path, rides
from tripplanner.planning.itinerary import Itinerary

_STOP_RADIUS = 3.0
_CHIP_HEIGHT, _CHIP_PADDING, _CHIP_TYPE = 11.5, 3.5, Type(8.5, bold=True)
_CHIP_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88)
"""How far along its ride a name is tried."""


def draw_ride(canvas: Canvas, path: Points, colour: str) -> None:
    canvas.saveState()
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    for pen, width in ((INK, 4.6), (colour, 3.4)):
        canvas.setStrokeColor(pen)
        canvas.setLineWidth(width)
        canvas.addLiteral(f"{path_code([path])} S")
    canvas.setStrokeColor(INK)
    canvas.setFillColor(PAPER)
    canvas.setLineWidth(1.3)
    for stop in (path[0], path[-1]):
        canvas.roundRect(*(stop - _STOP_RADIUS), 2 * _STOP_RADIUS, 2 * _STOP_RADIUS, 1.3, fill=1)
    canvas.restoreState()


def chip_width(text: str) -> float:
    return max(_CHIP_TYPE.width(text) + 2 * _CHIP_PADDING, _CHIP_HEIGHT)


def chip_text(text: str, most_width: float) -> str:
    return _CHIP_TYPE.wrap(text, most_width, max_lines=1)[0]


def draw_chip(canvas: Canvas, left: float, middle: float, text: str, colours: LineColours) -> None:
    width = chip_width(text)
    canvas.saveState()
    canvas.setFillColor(colours.fill)
    canvas.setStrokeColor(INK)
    canvas.setLineWidth(0.4)
    canvas.roundRect(left, middle - _CHIP_HEIGHT / 2, width, _CHIP_HEIGHT, 2.5, fill=1)
    canvas.restoreState()
    face = Type(_CHIP_TYPE.size, colours.ink, bold=True)
    face.draw(canvas, left + width / 2, middle - 3, text, align=0.5)


def draw_rides(canvas: Canvas, view: View, itinerary: Itinerary, names: MapNames) -> None:
    for part in rides(itinerary):
        assert part.ride is not None
        path = view.place(ride_path(part))
        draw_ride(canvas, path, line_colours(part.ride.line).fill)
        for stop in (path[0], path[-1]):
            names.reserve(*(stop - _STOP_RADIUS), *(stop + _STOP_RADIUS))


def name_rides(canvas: Canvas, view: View, itinerary: Itinerary, names: MapNames) -> None:
    """On the line where there is room, else beside it; if possible, where no other line runs."""
    paths = [(part.ride, view.place(ride_path(part))) for part in rides(itinerary) if part.ride]
    tracks = [(ride.line, shapely.LineString([*path, path[-1]])) for ride, path in paths]
    for line, track in tracks:
        text, others = line_sign(line), [other for its, other in tracks if its != line]
        half = np.array((chip_width(text), _CHIP_HEIGHT)) / 2
        spots = (
            np.array(track.interpolate(share, normalized=True).coords[0]) + (half + 4) * side
            for side in ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1))
            for share in _CHIP_SHARES
        )
        boxes = filter(names.is_free, (shapely.box(*(at - half), *(at + half)) for at in spots))
        if box := min(boxes, key=lambda box: any(map(box.intersects, others)), default=None):
            names.reserve(*box.bounds)
            draw_chip(canvas, box.bounds[0], box.centroid.y, text, line_colours(line))
