"""A message that floats over the map."""

from collections.abc import Callable

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QFrame, QSizePolicy

from tripplanner.text import tr
from tripplanner.ui.widgets.banner import Banner, Remedy
from tripplanner.ui.widgets.controls import column, icon_button, row
from tripplanner.ui.widgets.progress import ProgressLine

_BRIEF_MS = 6000
_WIDEST = 480


class Notice(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("floating")
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Maximum)
        self.banner = Banner()
        self.banner.setObjectName("bare")
        self._close = icon_button("close", tr("Dismiss"), self.clear)
        self._progress = ProgressLine()
        self._expiry = QTimer(self, singleShot=True, interval=_BRIEF_MS)
        self._expiry.timeout.connect(self.clear)
        bar = row(self._progress)
        bar.setContentsMargins(10, 0, 10, 0)
        layout = column(row(self.banner, self._close, spacing=0), bar, spacing=0)
        layout.setContentsMargins(6, 5, 6, 3)
        self.setLayout(layout)
        self.hide()

    def text(self) -> str:
        return self.banner.text()

    def show_briefly(self, message: object, remedy: Remedy | None = None) -> None:
        self.show_note(message, remedy)
        self._expiry.start()

    def show_note(self, message: object, remedy: Remedy | None = None) -> None:
        self.banner.show_note(message, self._dismissing(remedy))
        self._appear(closable=True)

    def show_error(self, message: object, remedy: Remedy | None = None) -> None:
        self.banner.show_error(message, self._dismissing(remedy))
        self._appear(closable=True)

    def show_waiting(self, message: str, cancel: Callable[[], object] | None) -> None:
        """A message that stays until the user acts, or cancels."""
        self.banner.show_note(message, self._dismissing((tr("Cancel"), cancel) if cancel else None))
        self._appear(closable=False)

    def show_progress(
        self, stage: str, fraction: float | None, cancel: Callable[[], object] | None
    ) -> None:
        self.show_waiting(stage, cancel)
        self._progress.show_fraction(fraction)

    def clear(self) -> None:
        self.banner.clear()
        self.hide()

    def sizeHint(self) -> QSize:
        # A wrapping label asks for a narrow, tall shape; a notice reads better as a line.
        buttons = (each for each in (self.banner.button, self._close) if not each.isHidden())
        line = self.fontMetrics().horizontalAdvance(self.text()) + 40
        width = min(line + sum(each.sizeHint().width() + 6 for each in buttons), _WIDEST)
        return QSize(width, self.heightForWidth(width))

    def _appear(self, *, closable: bool) -> None:
        self._expiry.stop()
        self._progress.hide()
        self._close.setVisible(closable)
        self.updateGeometry()
        self.show()

    def _dismissing(self, remedy: Remedy | None) -> Remedy | None:
        if remedy is None:
            return None

        def act() -> None:
            self.clear()
            remedy[1]()

        return remedy[0], act
