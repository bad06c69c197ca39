"""What the dialogs that only tell something have in common."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QPlainTextEdit, QWidget

from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import column


class Sheet(QDialog):
    """A heading, some content and Close. It deletes itself when closed."""

    def __init__(self, parent: QWidget | None, title: str, *content: QWidget | QLayout) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.setMinimumWidth(500)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.buttons.rejected.connect(self.reject)
        heading = plain_label(title, role="title")
        self.setLayout(column(heading, *content, self.buttons, spacing=12, margin=20))


def text_pane(name: str, text: str) -> QPlainTextEdit:
    """Text of any length that can be copied."""
    pane = QPlainTextEdit(text)
    pane.setAccessibleName(name)
    pane.setReadOnly(True)
    pane.setTabChangesFocus(True)
    return pane
