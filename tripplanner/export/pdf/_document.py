"""What the PDF says, in what order, and on which page."""

from __future__ import annotations

import io
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from reportlab.pdfgen.canvas import Canvas

from tripplanner import __version__
from tripplanner.export.days import Days, day_headings, each_day, trip_facts, trip_title
from tripplanner.export.described import described
from tripplanner.export.google_maps import links
from tripplanner.export.measures import METRIC, Measures
from tripplanner.export.pdf import _fonts
from tripplanner.export.pdf._about import about_blocks
from tripplanner.export.pdf._blocks import MARGIN, PAPER_SIZES, Block, Paper, paginate, paragraph
from tripplanner.export.pdf._directions import qr_blocks
from tripplanner.export.pdf._map import legend_block, map_block
from tripplanner.export.pdf._text import MUTED, Type
from tripplanner.export.pdf._timetable import timetable_blocks
from tripplanner.export.stretches import distances, rides
from tripplanner.export.timetable import spare_text
from tripplanner.export.wording import attribution, credit_lines, deadline_text
from tripplanner.plain import one_line
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.quality import quality_text
from tripplanner.text import tr

if TYPE_CHECKING:
    from tripplanner.city.model import City

_TITLE, _HEADING, _FIGURE = Type(22, bold=True), Type(13, bold=True), Type(14, bold=True)
_NOTE, _BODY, _SMALL = Type(9.5), Type(9.5, MUTED), Type(8, MUTED)
_CAUTION = "#d97706"


def render(itinerary: Days, city: City | None = None, measures: Measures = METRIC) -> bytes:
    """Each day begins on a new page."""
    days, paper = described(each_day(itinerary), city), PAPER_SIZES[measures.paper]
    _fonts.embedded_characters()
    stream = io.BytesIO()
    canvas = Canvas(stream, (paper.width, paper.height), initialFontName=_fonts.REGULAR)
    canvas.setTitle(trip_title(days))
    canvas.setCreator(f"Trip Planner {__version__}")
    canvas.setAuthor("")
    canvas.setSubject(attribution())
    pages = []
    for day, title in zip(days, day_headings(days), strict=True):
        notes = (*(trip_facts(days) if day is days[0] else ()), *day.notes)
        blocks = _blocks(replace(day, notes=notes), title, city, measures, paper)
        pages += paginate(blocks, paper.column_height)
    for number, page in enumerate(pages, 1):
        top = paper.height - MARGIN
        for block in page:
            canvas.saveState()
            canvas.translate(MARGIN, top)
            block.draw(canvas)
            canvas.restoreState()
            top -= block.height
        _draw_footer(canvas, number, len(pages), paper.column_width)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def _blocks(
    itinerary: Itinerary, title: str, city: City | None, measures: Measures, paper: Paper
) -> Iterator[Block]:
    width, legend = paper.column_width, legend_block(itinerary, paper.column_width)
    head = [
        paragraph(title, _TITLE, width),
        _summary(itinerary, measures, width),
        *(_notice(note, width) for note in itinerary.notes),
    ]
    room = paper.column_height - sum(block.height for block in (*head, legend)) - 1
    yield from head
    yield map_block(itinerary, city.basemap if city else None, measures, width, room)
    yield legend
    yield paragraph(tr("Timetable"), _HEADING, width, above=8, keep_with_next=True)
    yield from timetable_blocks(itinerary, measures, width)
    for credit in credit_lines(itinerary)[1:]:  # The map's is in the footer.
        yield paragraph(credit, _SMALL, width, above=6)
    if directions := links(itinerary):
        heading = tr("Directions on your phone")
        yield paragraph(heading, _HEADING, width, above=16, keep_with_next=True)
        hint = tr("Scan a code to open Google Maps. It may choose other streets between the stops.")
        if rides(itinerary):
            hint = tr("Scan a code to open Google Maps. It may choose other lines and times.")
        yield paragraph(hint, _BODY, width, keep_with_next=True)
        yield from qr_blocks(directions, width)
    yield from about_blocks(itinerary, _HEADING, width)


def _notice(note: str, width: float) -> Block:
    text = paragraph(one_line(note), _NOTE, width - 9)

    def draw(canvas: Canvas) -> None:
        canvas.setFillColor(_CAUTION)
        canvas.rect(0, 0, 2.5, 2 - text.height, stroke=0, fill=1)
        canvas.translate(9, 0)
        text.draw(canvas)

    return Block(text.height + 3, draw)


def _summary(itinerary: Itinerary, measures: Measures, width: float) -> Block:
    figures = [
        (str(len(itinerary.visits)), tr("Sights")),
        *((measures.distance_text(metres), what) for what, metres in distances(itinerary)),
        (f"{itinerary.depart:%H:%M}", tr("Leave")),
        (f"{itinerary.arrive:%H:%M}", tr("Arrive")),
        (
            deadline_text(itinerary),
            tr("{duration} to spare").format(duration=spare_text(itinerary)),
        ),
    ]

    gap = 16 if rides(itinerary) else 26

    def draw(canvas: Canvas) -> None:
        x = 0.0
        for figure, caption in figures:
            _FIGURE.draw(canvas, x, -16, figure)
            _SMALL.draw(canvas, x, -27, caption)
            x += max(_FIGURE.width(figure), _SMALL.width(caption)) + gap
        _SMALL.draw(canvas, width, -27, quality_text(itinerary) or "", align=1)

    return Block(37, draw)


def _draw_footer(canvas: Canvas, number: int, count: int, width: float) -> None:
    _SMALL.draw(canvas, MARGIN, MARGIN - 8, f"{attribution()} · openstreetmap.org/copyright")
    page = tr("Page {number} of {count}").format(number=number, count=count)
    _SMALL.draw(canvas, MARGIN + width, MARGIN - 8, page, align=1)
