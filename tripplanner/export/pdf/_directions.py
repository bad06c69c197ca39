"""QR codes that open the day in Google Maps."""

from collections.abc import Iterator
from functools import partial

import segno
from reportlab.pdfgen.canvas import Canvas

from tripplanner.export.google_maps import Link
from tripplanner.export.pdf._bidi import isolated
from tripplanner.export.pdf._blocks import Block, draw_lines
from tripplanner.export.pdf._text import MUTED, Type
from tripplanner.text import tr

_ACROSS = 4
_SIZE = 96.0
_PART, _LABEL = Type(9, bold=True), Type(8, MUTED)


def qr_blocks(links: list[Link], width: float) -> Iterator[Block]:
    numbered = list(enumerate(links, 1))
    for first in range(0, len(links), _ACROSS):
        row = numbered[first : first + _ACROSS]
        yield Block(_SIZE + 72, partial(_draw_row, row, len(links), width))


def _draw_row(numbered: list[tuple[int, Link]], count: int, width: float, canvas: Canvas) -> None:
    for column, (number, link) in enumerate(numbered):
        left, bottom = column * width / _ACROSS, -_SIZE - 8
        _draw_code(canvas, link.url, left, bottom)
        canvas.linkURL(link.url, (left, bottom, left + _SIZE, bottom + _SIZE), relative=1)
        part = tr("Part {number} of {count}").format(number=number, count=count)
        part = link.means or part
        draw_lines(
            canvas, _PART, _PART.wrap(part, width / _ACROSS - 14, max_lines=1), left, bottom - 7
        )
        label = _LABEL.wrap(_label(link), width / _ACROSS - 14, max_lines=4)
        draw_lines(canvas, _LABEL, label, left, bottom - 7 - _PART.leading)


def _label(link: Link) -> str:
    """Each end keeps its own direction, so that the arrow always points to the second."""
    return " → ".join(map(isolated, link.label.split(" → ")))


def _draw_code(canvas: Canvas, url: str, left: float, bottom: float) -> None:
    matrix = segno.make_qr(url, error="m").matrix
    squares = (
        f"{x} {y} 1 1 re"
        for y, row in enumerate(reversed(matrix))
        for x, on in enumerate(row)
        if on
    )
    canvas.saveState()
    canvas.translate(left, bottom)
    canvas.scale(_SIZE / len(matrix), _SIZE / len(matrix))
    canvas.setFillColor("#000000")
    canvas.addLiteral(f"{' '.join(squares)} f")
    canvas.restoreState()
