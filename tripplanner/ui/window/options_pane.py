"""The options, in a column of their own, so that the timetable and the route stay in sight."""

from collections.abc import Callable
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QScrollArea, QWidget

from tripplanner.text import tr
from tripplanner.ui.form.form import Form
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import column, group, icon_button, row

_MARGIN = 14
_LEAST_WIDTH = 340


class OptionsPane(QWidget):
    """It is filled when first unfolded, which shortens every start."""

    unfolded = Signal()

    def __init__(self, form: Form, document: Document, close: Callable[[], object]) -> None:
        super().__init__()
        self.setAccessibleName(tr("Options"))
        self._form, self._document, self._close = form, document, close
        self.title = plain_label(role="heading")
        self.hide()
        for signal in (document.loaded, document.day_changed):
            signal.connect(self._show_title)

    def unfold(self, after: QWidget) -> None:
        """`after` comes before its fields in the tab order."""
        if self.layout() is None:
            self._fill(after)
        self.show()
        self.unfolded.emit()

    def fold(self) -> None:
        self.hide()
        for part in self._form.options:
            part.discard()  # An error must not stay out of sight.

    def _fill(self, after: QWidget) -> None:
        parts = column(*self._form.options, None, spacing=8)
        parts.setContentsMargins(_MARGIN, 0, _MARGIN, 6)
        page = QScrollArea()
        page.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        page.setWidgetResizable(True)
        page.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        page.setWidget(content := group(parts))
        close = icon_button("close", tr("Hide options"), self._close)
        heading = row(self.title, None, close)
        heading.setContentsMargins(_MARGIN, 8, 8, 6)
        self.setLayout(column(heading, page, spacing=0))
        bar = page.verticalScrollBar().sizeHint().width()
        self.setFixedWidth(max(_LEAST_WIDTH, content.minimumSizeHint().width() + bar))
        self._show_title()
        # Widgets made late come last in the tab order, after the map.
        chain = [after]
        widget = self.nextInFocusChain()
        while widget is not None and widget is not self:
            if page.isAncestorOf(widget) and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
                chain.append(widget)
            widget = widget.nextInFocusChain()
        for first, second in pairwise([*chain, close]):
            self.setTabOrder(first, second)

    def _show_title(self) -> None:
        several = self._document.day_count > 1
        self.title.setText(tr("Options for the whole trip") if several else tr("Options"))
