"""Draws the timetable: times on the left, a line through the stops, names on the right."""

from datetime import time

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from tripplanner.export.timetable import RowKind
from tripplanner.planning.forms import VisitForm
from tripplanner.ui.appearance import formatting, theme
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.results.lines import Line
from tripplanner.ui.results.ride_painting import draw_ride
from tripplanner.ui.widgets.painting import draw_line, small_font, strong_font

_Index = QModelIndex | QPersistentModelIndex
_MARGIN = 14
_BADGE_RADIUS = 11.5
_LEAST_WORDS_WIDTH = 316
"""With the times, in the narrowest panel."""
MENU_WIDTH = 26
"""Of the end of a visit's row, where a click opens its menu."""
_POINTED_AT = QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_Selected
_WRAPPED = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap


class Timeline(QStyledItemDelegate):
    def __init__(self, view: QWidget) -> None:
        super().__init__(view)
        self.lines: list[Line] = []
        metrics = view.fontMetrics()
        self._text_height = metrics.height()
        self._time_width = metrics.horizontalAdvance(formatting.time_text(time(10))) + 4

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        line = self.lines[index.row()]
        if line.ride:
            return QSize(0, 3 * (self._text_height + 2) + 4)
        if line.kind is RowKind.FALLBACK:
            room = QRect(0, 0, _LEAST_WORDS_WIDTH - self._time_width, 0)
            needed = QFontMetrics(small_font(option.font)).boundingRect(room, _WRAPPED, line.title)
            return QSize(0, needed.height() + 4)
        return QSize(0, 2 * self._text_height + 8 if line.major else self._text_height + 2)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        number, area = index.row(), option.rect
        line = self.lines[number]
        centre = QPointF(_MARGIN + self._time_width + 21, area.top() + area.height() / 2)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        has_menu = line.kind is RowKind.MEAL
        selectable = has_menu or bool(line.place or line.folds)
        _draw_highlight(painter, area, option.state, selectable=selectable)
        painter.setPen(QPen(QColor(theme.colours().line), 2))
        top = centre.y() if number == 0 else area.top() + 1
        bottom = centre.y() if number == len(self.lines) - 1 else area.bottom()
        painter.drawLine(QPointF(centre.x(), top), QPointF(centre.x(), bottom))
        _draw_marker(painter, centre, line, option.font)
        times = QRect(_MARGIN, area.top(), self._time_width, area.height())
        words = area.adjusted(round(centre.x()) + 21, 0, -10, 0)
        if has_menu:
            icon("down").paint(painter, words.right() - 16, words.center().y() - 7, 16, 16)
            words.adjust(0, 0, -22, 0)
        if line.number and option.state & _POINTED_AT:
            icon("more").paint(painter, area.right() - 21, words.center().y() - 7, 16, 16)
        if line.number:
            words.adjust(0, 0, -10, 0)
        if line.ride:
            draw_ride(
                painter, times, centre.x(), words.adjusted(0, 2, 0, -2), line.ride, option.font
            )
        elif line.kind is RowKind.FALLBACK:
            painter.setFont(small_font(option.font))
            painter.setPen(QColor(theme.colours().muted))
            painter.drawText(words, _WRAPPED, line.title)
        else:
            (_draw_major if line.major else _draw_minor)(painter, times, words, line, option.font)
        painter.restore()


def _draw_highlight(
    painter: QPainter, area: QRect, state: QStyle.StateFlag, *, selectable: bool
) -> None:
    colours = theme.colours()
    selected = state & QStyle.StateFlag.State_Selected
    focused = state & QStyle.StateFlag.State_HasFocus
    if selected or focused or (selectable and state & QStyle.StateFlag.State_MouseOver):
        painter.setBrush(QColor(colours.accent_soft if selected else colours.field))
        painter.setPen(QColor(colours.accent if focused else "transparent"))
        painter.drawRoundedRect(QRectF(area).adjusted(6.5, 0.5, -2.5, -0.5), 7, 7)


def _draw_marker(painter: QPainter, centre: QPointF, line: Line, font: QFont) -> None:
    colours = theme.colours()
    square = QRect(round(centre.x()) - 11, round(centre.y()) - 11, 22, 22)
    painter.setBrush(QColor(colours.surface))
    if line.number is not None:
        ink = _draw_badge(painter, centre, line.form)
        digits = strong_font(small_font(font))
        draw_line(
            painter,
            square,
            str(line.number),
            digits,
            ink,
            Qt.AlignmentFlag.AlignHCenter,
        )
    elif line.major:
        painter.setPen(QPen(QColor(colours.line), 1.5))
        painter.drawEllipse(centre, _BADGE_RADIUS + 1, _BADGE_RADIUS + 1)
        icon(line.symbol).paint(painter, square.adjusted(3, 3, -3, -3))
    elif line.kind is RowKind.PASSED:
        painter.setPen(QPen(QColor(colours.pin), 1.6))
        painter.drawEllipse(centre, 3.6, 3.6)


def _draw_badge(painter: QPainter, centre: QPointF, form: VisitForm) -> str:
    """As the map's pin. Returns the colour for its number."""
    colours = theme.colours()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colours.pin))
    painter.drawEllipse(centre, _BADGE_RADIUS, _BADGE_RADIUS)
    if form is VisitForm.FULL:
        return colours.surface
    if form is VisitForm.OUTSIDE:
        painter.setBrush(QColor(colours.surface))
    else:
        painter.setPen(QPen(QColor(colours.surface), 1.1, Qt.PenStyle.DotLine))
    painter.drawEllipse(centre, _BADGE_RADIUS - 2.2, _BADGE_RADIUS - 2.2)
    return colours.pin if form is VisitForm.OUTSIDE else colours.surface


def _draw_major(painter: QPainter, times: QRect, words: QRect, line: Line, font: QFont) -> None:
    colours, small, right = theme.colours(), small_font(font), Qt.AlignmentFlag.AlignRight
    half = words.height() // 2
    upper, lower = (0, 4, 0, -half), (0, half, 0, -4)
    begin_area = times.adjusted(*upper) if line.end else times
    draw_line(painter, begin_area, line.begin, font, colours.text, right)
    draw_line(painter, times.adjusted(*lower), line.end, small, colours.muted, right)
    above = words.adjusted(*upper)
    if line.held:
        above.setRight(_draw_hold(painter, above, line.held, small) - 6)
    draw_line(painter, above, line.title, strong_font(font), colours.text)
    room = above.width() - painter.fontMetrics().horizontalAdvance(line.title) - 8
    parts = [(line.note, colours.muted), (line.caution, colours.warning)]
    if QFontMetrics(small).horizontalAdvance(line.fee) <= room:
        draw_line(painter, above, line.fee, small, colours.muted, right)
    else:
        parts.append((line.fee, colours.muted))  # Last, as the hours matter more.
    below, parts = words.adjusted(*lower), [part for part in parts if part[0]]
    for count, (part, colour) in enumerate(parts, 1):
        text = f"{part} · " if count < len(parts) else part
        draw_line(painter, below, text, small, colour)
        below.setLeft(below.left() + painter.fontMetrics().horizontalAdvance(text))
        if below.width() <= 0:
            break


def _draw_hold(painter: QPainter, area: QRect, text: str, font: QFont) -> int:
    """A pin and a word, at the right of the area. Returns where they begin."""
    colours, chip = theme.colours(), QRect(area)
    chip.setLeft(area.right() - QFontMetrics(font).horizontalAdvance(text) - 26)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colours.accent_soft))
    painter.drawRoundedRect(chip, 7, 7)
    icon("pin").paint(painter, chip.left() + 4, chip.center().y() - 6, 14, 14)
    draw_line(painter, chip.adjusted(20, 0, 0, 0), text, font, colours.accent)
    return chip.left()


def _draw_minor(painter: QPainter, times: QRect, words: QRect, line: Line, font: QFont) -> None:
    muted, small = theme.colours().muted, small_font(font)
    if line.symbol:
        icon(line.symbol).paint(painter, words.left() - 2, words.center().y() - 6, 14, 14)
        words = words.adjusted(16, 0, 0, 0)
    if line.kind is RowKind.WAIT:
        draw_line(painter, times, line.begin, small, muted, Qt.AlignmentFlag.AlignRight)
    draw_line(painter, words, line.title, small, muted)
