"""The day's sights as a guidebook has them: a photo, a summary, and whom to credit."""

import io
from collections.abc import Iterator
from urllib.parse import unquote

from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from tripplanner.city.facts import Article, facts_of, web_address
from tripplanner.export.pdf._blocks import Block, draw_lines, paragraph
from tripplanner.export.pdf._text import MUTED, Type
from tripplanner.export.wording import full_name
from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.storage.articles import article_about
from tripplanner.text import tr

_NAME, _FACTS, _TEXT, _CREDIT = Type(11, bold=True), Type(8.5, MUTED), Type(9.5), Type(7, MUTED)
_PHOTO_WIDTH, _PHOTO_HEIGHT, _GAP = 132.0, 104.0, 12.0


def about_blocks(itinerary: Itinerary, heading: Type, width: float) -> Iterator[Block]:
    """Nothing unless some visit has a stored article: the map's facts are not worth a page."""
    articles = [(stop, article_about(stop.sight)) for stop in itinerary.visits]
    if any(article for _, article in articles):
        yield paragraph(tr("About the sights"), heading, width, above=16, keep_with_next=True)
        for stop, article in articles:
            facts = facts_of(stop.sight)
            if article or facts.description or facts.history:
                yield _entry(stop, article, width)


def _entry(stop: Stop, article: Article | None, width: float) -> Block:
    facts, photo = facts_of(stop.sight), _photo(article)
    column = width - _PHOTO_WIDTH - _GAP if photo else width
    known = " · ".join(filter(None, (facts.kind, facts.history, facts.visiting)))
    parts = [
        paragraph(f"{stop.number}. {full_name(stop.sight)}", _NAME, column),
        paragraph(known, _FACTS, column),
        paragraph(article.summary if article else facts.description, _TEXT, column),
        *(
            # On paper, a link must be spelt out.
            _credit(f"{each.source} · {each.licence}", each.source_url, each.licence_url, column)
            for each in (article.credits() if article else ())
        ),
    ]
    photo_height = 0.0
    if photo:
        across, down = photo.getSize()
        photo_height = min(_PHOTO_HEIGHT, _PHOTO_WIDTH * down / across)

    def draw(canvas: Canvas) -> None:
        if photo:
            box = width - _PHOTO_WIDTH, -photo_height - 8, _PHOTO_WIDTH, photo_height
            canvas.drawImage(photo, *box, preserveAspectRatio=True, anchor="ne")
        canvas.translate(0, -6)
        for part in parts:
            part.draw(canvas)
            canvas.translate(0, -part.height)

    return Block(max(sum(part.height for part in parts), photo_height + 2) + 10, draw)


def _credit(words: str, source_url: str, licence_url: str, width: float) -> Block:
    addresses = (unquote(url.partition("://")[2]) for url in (licence_url, source_url) if url)
    lines = _CREDIT.wrap(" · ".join((words, *addresses)), width)
    height = _CREDIT.leading * len(lines)

    def draw(canvas: Canvas) -> None:
        draw_lines(canvas, _CREDIT, lines, 0, 0)
        if (address := web_address(source_url)) and address.isascii():
            canvas.linkURL(address, (0, -height, width, 0), relative=1)

    return Block(height + 1, draw)


def _photo(article: Article | None) -> ImageReader | None:
    if article is None or not article.jpeg:
        return None
    try:
        photo = ImageReader(io.BytesIO(article.jpeg))
        photo.getRGBData()
    except (OSError, ValueError):  # A damaged cache must not cost the traveller the PDF.
        return None
    return photo
