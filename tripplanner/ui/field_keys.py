"""Keeps the window's shortcuts working while a field has the keyboard."""

from typing import cast

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QWidget

_UNDO_KEYS = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
_EXPORT_KEY = QKeySequence("Ctrl+E")  # On X11 a field would take it for "end of line".


class FieldKeys(QObject):
    """Undo and Redo mean the day's last change, unless text is still being typed."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        cast(QApplication, QApplication.instance()).focusChanged.connect(self._watch)

    def _watch(self, _left: QWidget | None, focused: QWidget | None) -> None:
        if isinstance(focused, QAbstractSpinBox | QLineEdit) and focused.window() is self.parent():
            focused.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        if QKeySequence(event.keyCombination()) == _EXPORT_KEY:
            return True
        typing = isinstance(watched, QLineEdit) and watched.isModified()
        return not typing and any(event.matches(key) for key in _UNDO_KEYS)
