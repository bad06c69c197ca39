"""What the PDF says, in what order, and on which page."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import TYPE_CHECKING

from reportlab.pdfgen.canvas import Canvas

from tripplanner import __version__
from tripplanner.export._wording import attribution, day_title, metric_distance
from tripplanner.export.google_maps import links
from tripplanner.export.pdf import _fonts
from tripplanner.export.pdf._blocks import (
    MARGIN,
    PAGE_HEIGHT,
    PAGE_WIDTH,
    WIDTH,
    Block,
    paginate,
    paragraph,
)
from tripplanner.export.pdf._directions import qr_blocks
from tripplanner.export.pdf._map import legend_block, map_block
from tripplanner.export.pdf._text import MUTED, Type
from tripplanner.export.pdf._timetable import timetable_blocks
from tripplanner.export.timetable import spare_text
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.quality import quality_text
from tripplanner.text import tr

if TYPE_CHECKING:
    from tripplanner.city.model import City

_TITLE, _HEADING, _FIGURE = Type(22, bold=True), Type(13, bold=True), Type(14, bold=True)
_BODY, _SMALL = Type(9.5, MUTED), Type(8, MUTED)


def render(itinerary: Itinerary, city: City | None = None) -> bytes:
    _fonts.embedded_characters()
    stream = io.BytesIO()
    canvas = Canvas(stream, (PAGE_WIDTH, PAGE_HEIGHT), initialFontName=_fonts.REGULAR)
    canvas.setTitle(day_title(itinerary))
    canvas.setCreator(f"Trip Planner {__version__}")
    canvas.setAuthor("")
    canvas.setSubject(attribution())
    pages = paginate(_blocks(itinerary, city))
    for number, page in enumerate(pages, 1):
        top = PAGE_HEIGHT - MARGIN
        for block in page:
            canvas.saveState()
            canvas.translate(MARGIN, top)
            block.draw(canvas)
            canvas.restoreState()
            top -= block.height
        _draw_footer(canvas, number, len(pages))
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def _blocks(itinerary: Itinerary, city: City | None) -> Iterator[Block]:
    yield paragraph(day_title(itinerary), _TITLE)
    yield _summary(itinerary)
    yield map_block(itinerary, city.basemap if city else None)
    yield legend_block(itinerary)
    for note in itinerary.notes:
        yield paragraph(note, _BODY)
    yield paragraph(tr("Timetable"), _HEADING, above=8, keep_with_next=True)
    yield from timetable_blocks(itinerary)
    if directions := links(itinerary):
        yield paragraph(tr("Directions on your phone"), _HEADING, above=16, keep_with_next=True)
        hint = tr("Scan a code to open Google Maps. It may choose other streets between the stops.")
        yield paragraph(hint, _BODY, keep_with_next=True)
        yield from qr_blocks(directions)


def _summary(itinerary: Itinerary) -> Block:
    deadline = f"{itinerary.deadline:%H:%M}"
    figures = [
        (str(len(itinerary.visits)), tr("Sights")),
        (metric_distance(itinerary.distance_m), tr("Distance")),
        (f"{itinerary.depart:%H:%M}", tr("Leave")),
        (f"{itinerary.arrive:%H:%M}", tr("Arrive")),
        (spare_text(itinerary), tr("To spare before {time}").format(time=deadline)),
    ]

    def draw(canvas: Canvas) -> None:
        x = 0.0
        for figure, caption in figures:
            _FIGURE.draw(canvas, x, -16, figure)
            _SMALL.draw(canvas, x, -27, caption)
            x += max(_FIGURE.width(figure), _SMALL.width(caption)) + 26
        _SMALL.draw(canvas, WIDTH, -27, quality_text(itinerary) or "", align=1)

    return Block(37, draw)


def _draw_footer(canvas: Canvas, number: int, count: int) -> None:
    _SMALL.draw(canvas, MARGIN, MARGIN - 8, f"{attribution()} · openstreetmap.org/copyright")
    page = tr("Page {number} of {count}").format(number=number, count=count)
    _SMALL.draw(canvas, MARGIN + WIDTH, MARGIN - 8, page, align=1)
