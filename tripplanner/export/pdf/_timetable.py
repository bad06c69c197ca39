"""The printed timetable: times, a line with the map's marks on it, and what happens when."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from reportlab.pdfgen.canvas import Canvas

from tripplanner.city.kinds import kind_label
from tripplanner.city.places import Place
from tripplanner.export.measures import Measures
from tripplanner.export.pdf._bidi import isolated
from tripplanner.export.pdf._blocks import Block, draw_lines
from tripplanner.export.pdf._marks import draw_mark, printable_names
from tripplanner.export.pdf._rides import chip_text, chip_width, draw_chip, draw_ride
from tripplanner.export.pdf._text import MUTED, RULE, Type
from tripplanner.export.ride_words import RideWords, ride_words
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.export.wording import NAMED_KINDS, deadline_text, time_span
from tripplanner.plain import one_line
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import duration_text, tr

_TIME, _TITLE, _QUIET = Type(10.5), Type(10.5, bold=True), Type(8.5, MUTED)
_MARK_X, _TEXT_X = 72.0, 88.0
_PADDING = 2.5
_STOP, _RIDE_LINE = Type(9.5), 13.5


def timetable_blocks(itinerary: Itinerary, measures: Measures, width: float) -> Iterator[Block]:
    day, room = rows(itinerary), width - _TEXT_X
    # A walk may pass a dozen sights, which share a paragraph rather than fill the page.
    for kind, group in groupby(day, lambda row: row.kind):
        if kind is RowKind.PASSED:
            names = ", ".join(_both_names(row.place) for row in group if row.place is not None)
            yield _quiet(tr("Passing: {names}").format(names=names), kind, room)
            continue
        for row in group:
            if kind is RowKind.TRAVEL:
                yield _quiet(f"{row.title} · {measures.distance_text(row.length_m)}", kind, room)
            elif kind is RowKind.RIDE and row.segment:
                yield _ride(ride_words(row.segment), room)
            elif kind in (*NAMED_KINDS, RowKind.MEAL):
                deadline = deadline_text(itinerary) if row is day[-1] else ""
                yield _stop(row, room, first=row is day[0], deadline=deadline)
            else:
                yield _quiet(row.title, kind, room)


def _both_names(place: Place) -> str:
    name, local = map(isolated, printable_names(place))
    return f"{name} ({local})" if local else name


def _quiet(text: str, kind: RowKind, room: float) -> Block:
    lines = _QUIET.wrap(text, room, max_lines=20)
    height = _QUIET.leading * len(lines) + 1

    def draw(canvas: Canvas) -> None:
        _draw_line(canvas, 0, -height)
        draw_mark(canvas, kind, _MARK_X, -6)
        draw_lines(canvas, _QUIET, lines, _TEXT_X, 0)

    return Block(height, draw, keep_with_next=True)


def _ride(ride: RideWords, room: float) -> Block:
    """Three lines: the stop to get on at, the line, and the stop to get off at."""
    top, middle, bottom = (-_PADDING - _RIDE_LINE * (line + 0.5) for line in range(3))
    height, chip = 3 * _RIDE_LINE + 2 * _PADDING, chip_text(ride.line, room / 2)

    def pair(canvas: Canvas, face: Type, x: float, y: float, name: str, fact: str) -> None:
        fact = f" · {fact}" if name and fact else fact
        name = "".join(face.wrap(name, _TEXT_X + room - x - _QUIET.width(fact), max_lines=1))
        face.draw(canvas, x, y - 3, name)
        _QUIET.draw(canvas, x + face.width(name), y - 3, fact)

    def draw(canvas: Canvas) -> None:
        _draw_line(canvas, 0, -height)
        draw_ride(canvas, np.array([(_MARK_X, top), (_MARK_X, bottom)]), ride.colours.fill)
        for call, y in ((ride.on, top), (ride.off, bottom)):
            _STOP.draw(canvas, _MARK_X - 15, y - 3, call.time, align=1)
            pair(canvas, _STOP, _TEXT_X, y, call.stop, call.estimate)
            if call is ride.on:
                draw_chip(canvas, _TEXT_X, middle, chip, ride.colours)
                left = _TEXT_X + chip_width(chip) + 4
                pair(canvas, _QUIET, left, middle, ride.towards, ride.stops)

    return Block(height, draw, keep_with_next=True)


def _stop(row: Row, room: float, *, first: bool, deadline: str) -> Block:
    """Only the last has a `deadline`."""
    name, local = (row.title, "") if row.place is None else printable_names(row.place)
    title = _TITLE.wrap(name, room, max_lines=3)
    facts = (isolated(local), *_details(row), deadline)
    details = _QUIET.wrap(" · ".join(filter(None, facts)), room)
    title_height = _TITLE.leading * max(len(title), 1)
    height = title_height + _QUIET.leading * len(details) + 2 * _PADDING + 1
    mark_y = -_PADDING - 7

    def draw(canvas: Canvas) -> None:
        _draw_line(canvas, mark_y if first else 0, mark_y if deadline else -height)
        draw_mark(canvas, row.kind, _MARK_X, mark_y, row.number, row.form)
        _TIME.draw(canvas, _MARK_X - 15, -_PADDING - _TIME.size, time_span(row), align=1)
        draw_lines(canvas, _TITLE, title, _TEXT_X, -_PADDING)
        draw_lines(canvas, _QUIET, details, _TEXT_X, -_PADDING - title_height)

    return Block(height, draw, keep_with_next=first)


def _details(row: Row) -> Iterator[str]:
    if row.place is not None and row.kind is RowKind.VISIT:
        yield kind_label(row.place.kind)
    if row.minutes:
        yield duration_text(row.minutes)
    yield one_line(row.note)


def _draw_line(canvas: Canvas, top: float, bottom: float) -> None:
    canvas.setStrokeColor(RULE)
    canvas.setLineWidth(1.6)
    canvas.line(_MARK_X, top, _MARK_X, bottom)
