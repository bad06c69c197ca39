"""A message shown in place, where its cause is."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from tripplanner.ui.widgets.plain_text import plain_label

Remedy = tuple[str, Callable[[], object]]
"""A button's text, and what the button does."""


class Banner(QFrame):
    """Plain text with an optional button; hidden while it has nothing to say."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setObjectName("banner")
        self._remedy: Remedy | None = None
        self._label = plain_label(wrap=True)
        self._label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.button = QPushButton()
        self.button.setAutoDefault(False)
        self.button.clicked.connect(self._apply_remedy)
        self.answers: list[QPushButton] = []
        self._answer_row = QHBoxLayout()
        self._answer_row.addStretch(1)
        line = QHBoxLayout()
        line.addWidget(self._label, 1)
        line.addWidget(self.button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 6, 8, 6)
        layout.addLayout(line)
        layout.addLayout(self._answer_row)
        self.hide()

    def text(self) -> str:
        return self._label.text()

    def show_error(self, message: object, remedy: Remedy | None = None) -> None:
        """`message` is text, or an exception that is fit to show."""
        self._show("error", str(message), remedy)

    def show_note(self, message: object, remedy: Remedy | None = None) -> None:
        self._show("note", str(message), remedy)

    def show_question(
        self, message: object, answers: Sequence[Remedy], *, tone: str = "error"
    ) -> None:
        """An error, or a "note", with a button under it for each answer."""
        self._show(tone, str(message), None)
        previous: QWidget = self.button
        for text, act in answers:
            answer = QPushButton(text.replace("&", "&&"), autoDefault=False)
            answer.clicked.connect(lambda _=False, act=act: act())
            self._answer_row.insertWidget(len(self.answers), answer)
            self.answers.append(answer)
            self.setTabOrder(previous, answer)
            previous = answer

    def clear(self) -> None:
        self._drop_answers()
        self._label.clear()
        self._remedy = None
        self.hide()

    def _show(self, tone: str, text: str, remedy: Remedy | None) -> None:
        if text != self.text():
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, text))
        self._drop_answers()
        self._remedy = remedy
        self._label.setText(text)
        self.setAccessibleName(text)
        self.button.setText(remedy[0] if remedy else "")
        self.button.setVisible(remedy is not None)
        if self.property("tone") != tone:
            self.setProperty("tone", tone)
            for widget in (self, self._label):
                widget.style().polish(widget)
        self.show()

    def _drop_answers(self) -> None:
        while self.answers:
            answer = self.answers.pop()
            answer.hide()
            answer.deleteLater()

    def _apply_remedy(self) -> None:
        if self._remedy is not None:
            self._remedy[1]()
