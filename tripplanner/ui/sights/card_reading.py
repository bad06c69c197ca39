"""What a card's description is made of: a photo, text cut to some lines, and links."""

import html
from collections.abc import Iterable

from PySide6.QtCore import QRectF, QSize, Qt, QUrl
from PySide6.QtGui import (
    QDesktopServices,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractButton, QLabel, QSizePolicy

from tripplanner.city.facts import Credit, web_address
from tripplanner.text import tr
from tripplanner.ui.appearance import theme
from tripplanner.ui.widgets import plain_label

_CORNER = 7
_ABOVE_THE_MIDDLE = 0.3
"""Where a tall photo is cut: a tower's top says more than its foot."""


def open_link(address: str) -> None:
    if checked := web_address(address):
        QDesktopServices.openUrl(QUrl(checked))


class PhotoButton(QAbstractButton):
    """A photo, cut to fill it."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Photo of the sight"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.pixmap = QPixmap()
        self._jpeg = b""

    def show_jpeg(self, jpeg: bytes) -> None:
        if jpeg != self._jpeg:
            self._jpeg, self.pixmap = jpeg, QPixmap()
            self.pixmap.loadFromData(jpeg)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.pixmap.isNull():
            return
        ratio = self.devicePixelRatioF()
        scaled = self.pixmap.scaled(
            self.size() * ratio,
            Qt.AspectRatioMode.KeepAspectRatioByExpanding,
            Qt.TransformationMode.SmoothTransformation,
        )
        scaled.setDevicePixelRatio(ratio)
        spare = scaled.deviceIndependentSize().toSize() - self.size()
        frame = QPainterPath()
        frame.addRoundedRect(QRectF(self.rect()), _CORNER, _CORNER)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setClipPath(frame)
            left, top = spare.width() // 2, round(spare.height() * _ABOVE_THE_MIDDLE)
            painter.drawPixmap(-left, -top, scaled)


class Excerpt(QLabel):
    """Plain text that ends in "…" after some lines."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setProperty("role", role)
        self.setAlignment(Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeading)
        self.setSizePolicy(_narrowable(self))
        self.whole = ""
        self._lines: int | None = None
        self._heights: dict[tuple[str, str, int], int] = {}
        """Layouts ask for the same ones hundreds of times."""

    def show_text(self, text: str, lines: int | None = None) -> None:
        """With None, all of it."""
        if text != self.whole:
            self._heights.clear()
        self.whole, self._lines = text, lines
        self.setVisible(bool(text))
        self._cut()
        self.updateGeometry()

    def heightForWidth(self, width: int) -> int:
        return self._height_of(self._cut_to(width), width)

    def whole_height(self, width: int) -> int:
        return self._height_of(self.whole, width)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._cut()

    def _height_of(self, text: str, width: int) -> int:
        if (key := (self.font().key(), text, width)) not in self._heights:
            wrapped = Qt.TextFlag.TextWordWrap.value
            box = self.fontMetrics().boundingRect(0, 0, max(width, 1), 1 << 20, wrapped, text)
            self._heights[key] = box.height()
        return self._heights[key]

    def _most_height(self) -> int:
        return self._height_of("\n".join("x" * self._lines), 100) if self._lines else 1 << 20

    def _cut(self) -> None:
        self.setText(self._cut_to(self.width()))

    def _cut_to(self, width: int) -> str:
        # A line of another script may be a little taller.
        room = self._most_height() + self.fontMetrics().height() // 2
        text, fits, too_long = self.whole, 0, len(self.whole)
        if self._height_of(text, width) > room:
            while too_long - fits > 1:
                length = (fits + too_long) // 2
                is_short = self._height_of(f"{text[:length]}…", width) <= room
                fits, too_long = (length, too_long) if is_short else (fits, length)
            words = text[: fits + 1].rpartition(" ")[0]
            text = (words if fits - len(words) < 16 else text[:fits]).rstrip(" ,;:.") + "…"
        return text


def credit_label() -> QLabel:
    label = plain_label(role="caption", wrap=True)
    label.setTextFormat(Qt.TextFormat.RichText)
    label.setAccessibleName(tr("Sources and licences"))
    label.setTextInteractionFlags(
        Qt.TextInteractionFlag.LinksAccessibleByMouse
        | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
    )
    label.setSizePolicy(_narrowable(label))
    label.linkActivated.connect(open_link)
    return label


def credit_markup(credits: Iterable[Credit]) -> str:
    def link(text: str, address: str) -> str:
        look = f"color:{theme.colours().muted};text-decoration:none"
        words = html.escape(text)
        return f'<a style="{look}" href="{html.escape(address)}">{words}</a>' if address else words

    return "<br>".join(
        f"{link(each.source, each.source_url)} · {link(each.licence, each.licence_url)}"
        for each in credits
    )


def _narrowable(label: QLabel) -> QSizePolicy:
    """Or one long word would widen the card."""
    policy = label.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    return policy
