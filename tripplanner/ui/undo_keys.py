"""Makes Undo and Redo mean the day's last change, even while a field has the keyboard."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QLineEdit, QWidget

_KEYS = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)


class UndoKeys(QObject):
    """Text that is still being typed keeps the keys for itself."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        for kind in (QAbstractSpinBox, QLineEdit):
            for field in window.findChildren(kind):
                field.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        typing = isinstance(watched, QLineEdit) and watched.isModified()
        return not typing and any(event.matches(key) for key in _KEYS)
