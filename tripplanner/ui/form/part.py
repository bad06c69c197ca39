"""What the parts of the form have in common."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from tripplanner.errors import BadInputError
from tripplanner.planning.request import PlanRequest
from tripplanner.ui.document import Document
from tripplanner.ui.widgets import Banner


class FormPart(QWidget):
    """Some fields of the request, with a banner under them for what is wrong with them."""

    validity_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.banner = Banner()

    @property
    def valid(self) -> bool:
        return not self.banner.text()

    def show_request(self, request: PlanRequest) -> None:
        raise NotImplementedError

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and not self.valid:
            self.discard()
        else:
            super().keyPressEvent(event)

    def discard(self) -> None:
        """Give up an entry that was refused, and show the request again."""
        self.banner.clear()
        self.setEnabled(self.document.city is not None)
        if self.document.request is not None:
            self.show_request(self.document.request)
        self.validity_changed.emit()

    def commit(self, text: str, read: Callable[[], dict[str, Any]], *, merge: bool = True) -> None:
        """Put what `read` gives into the request, or show why that cannot be done."""
        try:
            self.document.change_request(text, merge_key=text if merge else "", **read())
        except BadInputError as error:
            self.banner.show_error(error)
            self.validity_changed.emit()
        else:
            self.discard()
