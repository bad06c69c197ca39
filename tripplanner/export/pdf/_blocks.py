"""A page is a column of blocks, each of which knows its height before it is drawn."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from tripplanner.export.pdf._text import Type

PAGE_WIDTH, PAGE_HEIGHT = A4
MARGIN = 40.0
WIDTH = PAGE_WIDTH - 2 * MARGIN
_HEIGHT = PAGE_HEIGHT - 2 * MARGIN - 14  # The footer has the rest.


@dataclass(frozen=True)
class Block:
    height: float
    draw: Callable[[Canvas], None]
    """With the origin at the block's upper left corner."""
    keep_with_next: bool = False


def paragraph(text: str, face: Type, *, above: float = 0, keep_with_next: bool = False) -> Block:
    lines = face.wrap(text, WIDTH)
    return Block(
        above + face.leading * len(lines) + 3,
        lambda canvas: draw_lines(canvas, face, lines, 0, -above),
        keep_with_next,
    )


def draw_lines(canvas: Canvas, face: Type, lines: list[str], x: float, top: float) -> None:
    for index, line in enumerate(lines):
        face.draw(canvas, x, top - face.size - index * face.leading, line)


def paginate(blocks: Iterable[Block]) -> list[list[Block]]:
    pages: list[list[Block]] = [[]]
    group: list[Block] = []
    for block in blocks:
        group.append(block)
        if block.keep_with_next and _height(group) < _HEIGHT / 3:
            continue
        if pages[-1] and _height(pages[-1]) + _height(group) > _HEIGHT:
            pages.append([])
        pages[-1] += group
        group = []
    pages[-1] += group
    return pages


def _height(blocks: list[Block]) -> float:
    return sum(block.height for block in blocks)
