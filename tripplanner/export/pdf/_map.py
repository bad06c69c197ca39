"""The printed map: the route with its direction, a mark for each stop, a scale and a legend."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, count, product

import numpy as np
import shapely
from reportlab.pdfgen.canvas import Canvas

from tripplanner.city.basemap import Basemap
from tripplanner.city.geo import LatLon
from tripplanner.export.form_words import form_label
from tripplanner.export.measures import Measures
from tripplanner.export.pdf._basemap import draw_basemap
from tripplanner.export.pdf._blocks import Block
from tripplanner.export.pdf._marks import RADIUS, ROUTE, draw_mark, printable_names
from tripplanner.export.pdf._names import MapNames
from tripplanner.export.pdf._rides import draw_ride, draw_rides, name_rides
from tripplanner.export.pdf._text import INK, MUTED, PAPER, RULE, Type
from tripplanner.export.pdf._view import Points, View, path_code
from tripplanner.export.stretches import Stretch, rides, stretches
from tripplanner.export.strolls import strolls
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr

_ARROW_SPACING = 38.0
_SMALL = Type(8.5, MUTED)
_LEGEND_LINE = 18


def map_block(
    itinerary: Itinerary,
    basemap: Basemap | None,
    measures: Measures,
    width: float,
    most_height: float,
) -> Block:
    places = [row.place.latlon for row in rows(itinerary) if row.place is not None]
    places += [point for _, line in strolls(itinerary) for point in line]
    view = View.around([*itinerary.path, *places], width, most_height)
    return Block(view.height, lambda canvas: _draw(canvas, view, itinerary, basemap, measures))


def legend_block(itinerary: Itinerary, width: float) -> Block:
    present = {(row.kind, row.form) for row in rows(itinerary)}
    entries = {
        RowKind.DEPART: tr("Start"),
        RowKind.VISIT: tr("Visit"),
        RowKind.PASSED: tr("Passed on the way"),
        RowKind.MEAL: tr("Meal break"),
        RowKind.ARRIVE: tr("End"),
    }

    ways = _legend_ways(itinerary)
    lefts = list(accumulate((55 + _SMALL.width(text) for text, _ in ways), initial=0.0))
    line, x, marks = 0, lefts[-1] - 16, []
    for mark in filter(present.__contains__, product(entries, VisitForm)):
        text = form_label(mark[1]) or entries[mark[0]]
        if x + 35 + _SMALL.width(text) > width:
            line, x = line + 1, -15.0
        marks.append((line, x, mark, text))
        x += 35 + _SMALL.width(text)

    def draw(canvas: Canvas) -> None:
        for left, (text, draw_way) in zip(lefts, ways, strict=False):
            draw_way(canvas, np.array([(left + 2, -15.0), (left + 32, -15.0)]))
            _SMALL.draw(canvas, left + 39, -18, text)
        for down, left, (kind, form), text in marks:
            y = -15 - down * _LEGEND_LINE
            draw_mark(canvas, kind, left + 24, y, 1, form)
            _SMALL.draw(canvas, left + 35, y - 3, text)

    return Block(28 + line * _LEGEND_LINE, draw)


def _legend_ways(itinerary: Itinerary) -> list[tuple[str, Callable[[Canvas, Points], None]]]:
    walked = {stretch.walked for stretch in _stretches(itinerary)}
    ways: list[tuple[bool, str, Callable[[Canvas, Points], None]]] = [
        (False in walked, tr("Route"), partial(_draw_route, spacing=30)),
        (True in walked, tr("On foot"), _draw_walk),
        (bool(rides(itinerary)), tr("Public transport"), partial(draw_ride, colour=RULE)),
    ]
    return [(text, draw) for shown, text, draw in ways if shown]


def _draw(
    canvas: Canvas, view: View, itinerary: Itinerary, basemap: Basemap | None, measures: Measures
) -> None:
    canvas.translate(0, -view.height)
    frame = canvas.beginPath()
    frame.rect(0, 0, view.width, view.height)
    canvas.clipPath(frame, stroke=0)
    canvas.setLineJoin(1)
    features = draw_basemap(canvas, view, basemap)
    _draw_strolls(canvas, view, itinerary)
    route = view.place(itinerary.path)
    for walked, path in sorted(_stretches(itinerary), key=lambda stretch: stretch[0]):
        if walked:
            _draw_walk(canvas, view.place(path))
        else:
            _draw_route(canvas, view.place(path), spacing=_ARROW_SPACING)
    _draw_ways_in(canvas, view, itinerary)
    names = MapNames(canvas, view, route)
    draw_rides(canvas, view, itinerary, names)
    names.reserve(0, 0, _draw_scale(canvas, view, measures), 26)
    _draw_stops(canvas, view, itinerary, names)
    names.name_features(features)
    canvas.setStrokeColor(RULE)
    canvas.setLineWidth(1.5)
    canvas.drawPath(frame)


def _stretches(itinerary: Itinerary) -> list[Stretch]:
    """A day on foot is one solid line."""
    parts = stretches(itinerary)
    return parts if parts or rides(itinerary) else [Stretch(False, list(itinerary.path))]


def _draw_strolls(canvas: Canvas, view: View, itinerary: Itinerary) -> None:
    if lines := [view.place(line) for _, line in strolls(itinerary)]:
        canvas.saveState()
        canvas.setStrokeColor(ROUTE, alpha=0.3)
        canvas.setLineWidth(9)
        canvas.setLineCap(1)
        canvas.addLiteral(f"{path_code(lines)} S")
        canvas.restoreState()


def _draw_walk(canvas: Canvas, path: Points) -> None:
    canvas.saveState()
    canvas.setLineCap(1)
    canvas.setDash([0.1, 5])
    for colour, width in ((PAPER, 4.6), (ROUTE, 3.2)):
        canvas.setStrokeColor(colour)
        canvas.setLineWidth(width)
        canvas.addLiteral(f"{path_code([path])} S")
    canvas.restoreState()


def _draw_route(canvas: Canvas, route: Points, *, spacing: float) -> None:
    line = shapely.LineString([*route, route[-1]])
    along = np.arange(spacing / 2, line.length - 3, spacing)
    arrows = [_arrow(line, distance) for distance in along]
    canvas.saveState()
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    for colour, width, lines in (
        (PAPER, 5.4, [route]),
        (ROUTE, 3.6, [route]),
        (PAPER, 0.8, arrows),
    ):
        canvas.setStrokeColor(colour)
        canvas.setLineWidth(width)
        if lines:
            canvas.addLiteral(f"{path_code(lines)} S")
    canvas.restoreState()


def _arrow(line: shapely.LineString, distance: float) -> Points:
    tail, tip = (np.array(line.interpolate(distance + step).coords[0]) for step in (-0.9, 0.9))
    side = (tip - tail)[::-1] * (-0.65, 0.65)
    return np.array([tail + side, tip, tail - side])


def _draw_ways_in(canvas: Canvas, view: View, itinerary: Itinerary) -> None:
    """Dots from each door, where the route stops, to the mark in the middle of its place."""
    places = (*(stop.sight for stop in itinerary.visits), itinerary.destination)
    ways: list[tuple[LatLon, ...]] = [(itinerary.path[0], itinerary.origin.latlon)]
    for leg, place in zip(itinerary.legs, places, strict=False):
        if place is not None:
            ways.append((*leg.path[-1:], place.latlon))
    canvas.saveState()
    canvas.setStrokeColor(ROUTE)
    canvas.setLineWidth(1.6)
    canvas.setLineCap(1)
    canvas.setDash([0.1, 3])
    canvas.addLiteral(f"{path_code(view.place(way) for way in ways)} S")
    canvas.restoreState()


def _draw_stops(canvas: Canvas, view: View, itinerary: Itinerary, names: MapNames) -> None:
    pins: list[tuple[Row, Points]] = []
    for row, (x, y) in _positions(view, itinerary):
        if row.kind is RowKind.PASSED:
            draw_mark(canvas, row.kind, x, y)
            continue
        free = _free_spot(np.array((x, y)), [spot for _, spot in pins])
        canvas.setStrokeColor(INK)
        canvas.setLineWidth(0.7)
        canvas.line(x, y, *free)
        pins.append((row, free))
        names.reserve(*(free - RADIUS), *(free + RADIUS))
    for row, (x, y) in pins:
        draw_mark(canvas, row.kind, x, y, row.number, row.form)
    name_rides(canvas, view, itinerary, names)
    # Where room is short, it goes to the day's two ends and then to its best sights.
    pins.sort(key=lambda pin: -getattr(pin[0].place, "popularity", math.inf))
    for row, (x, y) in pins:
        if row.place is not None:
            names.name_mark(*printable_names(row.place), x, y)


def _positions(view: View, itinerary: Itinerary) -> Iterator[tuple[Row, Points]]:
    for row in rows(itinerary):
        if row.place is not None and row.kind is not RowKind.WAIT:
            yield row, view.place(row.place.latlon)[0]
    if (meal := itinerary.meal) is not None and meal.place is None:
        row = next(row for row in rows(itinerary) if row.kind is RowKind.MEAL)
        yield row, view.place((meal.lat, meal.lon))[0]


def _free_spot(wanted: Points, taken: list[Points]) -> Points:
    """The nearest place, along a spiral, at which a mark hides no other's number."""
    spiral = (wanted + math.sqrt(n) * 2 * np.array((math.cos(n), math.sin(n))) for n in count())
    others = np.reshape(taken, (-1, 2))
    free: Points = next(at for at in spiral if (np.hypot(*(others - at).T) >= 2 * RADIUS).all())
    return free


def _draw_scale(canvas: Canvas, view: View, measures: Measures) -> float:
    """Returns how far to the right it reaches."""
    metres, text = measures.round_distance(90 * view.metres_per_point)
    right: float = 10 + metres / view.metres_per_point
    canvas.setStrokeColor(INK)
    canvas.setLineWidth(0.8)
    canvas.addLiteral(f"10 13 m 10 9 l {right:.1f} 9 l {right:.1f} 13 l S")
    Type(7.5).draw(canvas, (10 + right) / 2, 12.5, text, align=0.5, halo=PAPER)
    return right + 4
