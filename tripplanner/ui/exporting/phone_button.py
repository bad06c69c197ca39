"""The button that leads to "Send to phone"."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QToolButton

from tripplanner.text import tr
from tripplanner.ui.appearance.icons import TOOL_SIZE

_PADDING_PX = 18


class PhoneButton(QToolButton):
    """It always has words, and fewer of them beside a long name of a city."""

    def __init__(self, action: QAction) -> None:
        super().__init__()
        self._action, self._long, self._short = action, tr("Send to phone"), tr("To phone")
        action.setIconText(self._long)
        self.setObjectName("phone")
        self.setDefaultAction(action)
        self.setAccessibleName(self._long)
        self.setIconSize(TOOL_SIZE)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return self._size_for(self._long)

    def minimumSizeHint(self) -> QSize:
        return self._size_for(self._short)

    def resizeEvent(self, event: QResizeEvent) -> None:
        fits = event.size().width() >= self.sizeHint().width()
        self._action.setIconText(self._long if fits else self._short)
        super().resizeEvent(event)

    def _size_for(self, text: str) -> QSize:
        width = TOOL_SIZE.width() + self.fontMetrics().horizontalAdvance(text) + _PADDING_PX
        return QSize(width, super().sizeHint().height())
