"""Draws a ride in the timetable: the stop to get on at, the line, and the stop to get off at."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen

from tripplanner.export.ride_words import RideWords
from tripplanner.ui.appearance import theme
from tripplanner.ui.widgets.painting import draw_line, small_font, strong_font

_CHIP_PADDING = 5
_GAP = 6


def draw_ride(
    painter: QPainter, times: QRect, x: float, words: QRect, ride: RideWords, font: QFont
) -> None:
    """`x` is where the timetable's line runs."""
    colours, small = theme.colours(), small_font(font)
    height = words.height() // 3
    top, middle, bottom = (
        QRect(words.left(), words.top() + line * height, words.width(), height) for line in range(3)
    )
    ends = [QPointF(x, area.top() + height / 2) for area in (top, bottom)]
    # The edge keeps a white line visible on a light ground, and a black one on a dark ground.
    for colour, width in ((colours.muted, 6.0), (ride.colours.fill, 5.0)):
        painter.setPen(QPen(QColor(colour), width))
        painter.drawLine(*ends)
    for call, area, end in zip((ride.on, ride.off), (top, bottom), ends, strict=True):
        painter.setPen(QPen(QColor(colours.text), 1.5))
        painter.setBrush(QColor(colours.surface))
        painter.drawRoundedRect(QRectF(end.x() - 3.8, end.y() - 3.8, 7.6, 7.6), 2, 2)
        beside = QRect(times.left(), area.top(), times.width(), height)
        draw_line(painter, beside, call.time, small, colours.text, Qt.AlignmentFlag.AlignRight)
        _draw_pair(painter, area, call.stop, call.estimate, small, colours.text)
    middle.setLeft(_draw_chip(painter, middle, ride, strong_font(small)) + _GAP)
    _draw_pair(painter, middle, ride.towards, ride.stops, small, colours.muted)


def _draw_chip(painter: QPainter, area: QRect, ride: RideWords, font: QFont) -> int:
    """Returns how far to the right it reaches."""
    most = area.width() * (5 if ride.towards else 7) // 10
    width = min(QFontMetrics(font).horizontalAdvance(ride.line) + 1, most)
    chip = QRect(area.left(), area.top(), width + 2 * _CHIP_PADDING, area.height())
    painter.setPen(QPen(QColor(theme.colours().muted), 0.5))
    painter.setBrush(QColor(ride.colours.fill))
    painter.drawRoundedRect(QRectF(chip), 4, 4)
    inside = chip.adjusted(_CHIP_PADDING, 0, -_CHIP_PADDING, 0)
    draw_line(painter, inside, ride.line, font, ride.colours.ink)
    return chip.right()


def _draw_pair(
    painter: QPainter, area: QRect, name: str, fact: str, font: QFont, colour: str
) -> None:
    """Where room is short, the name is cut and the fact after it stays whole."""
    metrics, fact = QFontMetrics(font), f" · {fact}" if name and fact else fact
    room = area.width() - metrics.horizontalAdvance(fact) - 2
    name = metrics.elidedText(name, Qt.TextElideMode.ElideRight, room)
    draw_line(painter, area, name, font, colour)
    rest = area.adjusted(metrics.horizontalAdvance(name), 0, 0, 0)
    draw_line(painter, rest, fact, font, theme.colours().muted)
