"""One of the other days, as a button that says how it differs."""

from PySide6.QtCore import QEvent, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QToolTip

from tripplanner.export.stretches import distances
from tripplanner.planning.changes import listed
from tripplanner.planning.differences import Difference
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import column

STEPS: dict[int, int] = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}

_MOST_NAMES = 4
_Type = QEvent.Type


class Offer(QPushButton):
    looked_at = Signal(bool)
    """The pointer or the keyboard has come to it, or left."""
    stepped = Signal(int)

    def __init__(self, day: Itinerary, how: Difference) -> None:
        super().__init__()
        self.day = day
        self.setObjectName("offer")
        self.setAccessibleName(how.title)
        self.setAccessibleDescription(how.detail())
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        if max(len(how.adds), len(how.gives_up)) > _MOST_NAMES:
            self.setToolTip(plain_tooltip(how.text()))
        sights = tr("1 sight") if len(day.visits) == 1 else tr("{count} sights")
        figures = [
            sights.format(count=formatting.number_text(len(day.visits))),
            formatting.distance_text(sum(metres for _, metres in distances(day))),
            tr("ends {time}").format(time=formatting.time_text(day.arrive)),
        ]
        facts = tr("; ").join(how.facts)
        lines = (
            (how.title, "accent"),
            (" · ".join(figures), "caption"),
            (tr("Adds {names}").format(names=listed(how.adds, _MOST_NAMES)), ""),
            (tr("Gives up {names}").format(names=listed(how.gives_up, _MOST_NAMES)), "muted"),
            (facts[:1].upper() + facts[1:], "caption"),
        )
        labels = [plain_label(text, role=role, wrap=True) for text, role in lines if text]
        for label in labels:
            label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._lines = column(*labels, spacing=3, margin=10)
        self.setLayout(self._lines)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)

    def show_previewed(self, previewed: bool) -> None:
        self.setProperty("previewed", previewed)
        self.style().polish(self)
        self.update()

    def sizeHint(self) -> QSize:
        return self._lines.sizeHint()

    def event(self, event: QEvent) -> bool:
        if event.type() in (_Type.Enter, _Type.FocusIn, _Type.Leave, _Type.FocusOut):
            self.looked_at.emit(event.type() in (_Type.Enter, _Type.FocusIn))
        if event.type() == _Type.ToolTip and self.toolTip():
            # Beside the column, where it covers no other offer.
            QToolTip.showText(self.mapToGlobal(QPoint(self.width(), 0)), self.toolTip(), self)
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        elif event.key() in STEPS:
            self.stepped.emit(STEPS[event.key()])
        else:
            super().keyPressEvent(event)
