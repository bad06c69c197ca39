"""What the dialogs that import something have in common."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QDialog, QPushButton, QStackedWidget, QWidget

from tripplanner.errors import TripPlannerError
from tripplanner.text import tr
from tripplanner.ui.cities.child import run_in_child
from tripplanner.ui.cities.import_footer import ImportFooter
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.widgets import Banner
from tripplanner.ui.widgets.controls import column

_Result = TypeVar("_Result")


class Page(QWidget):
    footer: QWidget
    """Holds its main buttons, for the dialog to place."""
    main_button: QPushButton
    first_field: QWidget


class ImportDialog(QDialog):
    """A list and further pages, over a banner and a footer. Closing it cancels an import."""

    def __init__(self, parent: QWidget | None, *pages: Page) -> None:
        super().__init__(parent)
        self._import: Task | None = None
        self._all_pages = pages
        self.banner, self.activity = Banner(), ImportFooter()
        self._pages, self._footers = QStackedWidget(), QStackedWidget()
        for page in pages:
            self._pages.addWidget(page)
            self._footers.addWidget(page.footer)
        self._footers.addWidget(self.activity)
        layout = column(self._pages, self.banner, self._footers, spacing=12, margin=18)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setAcceptDrops(True)
        self.resize(700, 520)
        self.activity.cancel_wanted.connect(self._cancel)

    def add_file(self, path: str | Path) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        """Fill the list anew."""
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous() and not self._busy:
            self._show_page(self._all_pages[0])
            self.refresh()
        super().showEvent(event)

    def done(self, result: int) -> None:
        self._cancel()
        super().done(result)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Escape goes one step back. Enter presses the focused button, or else the main one."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            focused = self.focusWidget()
            target = focused if isinstance(focused, QPushButton) else self._page.main_button
            if target.isVisible():
                target.click()
        elif event.key() == Qt.Key.Key_Escape and self._busy:
            self._cancel()
        elif event.key() == Qt.Key.Key_Escape and self._page is not self._all_pages[0]:
            self._show_page(self._all_pages[0])
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(_dropped_file(event.mimeData()) is not None)

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            self.add_file(path)

    @property
    def _busy(self) -> bool:
        return self._import is not None and self._import.running

    @property
    def _page(self) -> Page:
        return self._all_pages[self._pages.currentIndex()]

    def _show_page(self, page: Page) -> None:
        self.banner.clear()
        self._pages.setCurrentWidget(page)
        self._become_idle()

    def _become_idle(self) -> None:
        self._pages.setEnabled(True)
        self._footers.setCurrentIndex(self._pages.currentIndex())
        self._page.first_field.setFocus()

    def _start(
        self,
        work: Callable[..., _Result],
        on_result: Callable[[_Result], None],
        on_error: Callable[[TripPlannerError], None],
    ) -> None:
        def then_idle(callback: Callable[..., None]) -> Callable[..., None]:
            def finish(*outcome: object) -> None:
                self.banner.clear()
                self._become_idle()
                callback(*outcome)

            return finish

        self.banner.clear()
        self.activity.show_progress(tr("Starting"), None)
        self._footers.setCurrentWidget(self.activity)
        self.activity.cancel_button.setFocus()
        self._pages.setEnabled(False)
        self._import = run_in_background(
            partial(run_in_child, work),
            on_result=then_idle(on_result),
            on_error=then_idle(on_error),
            on_progress=self.activity.show_progress,
            on_cancelled=then_idle(self.refresh),  # It may have been stored just in time.
            owner=self,
        )

    def _cancel(self) -> None:
        if self._import is not None and self._busy:
            self._import.cancel()
            self.activity.show_progress(tr("Cancelling"), None)


def _dropped_file(data: QMimeData) -> str | None:
    return next((url.toLocalFile() for url in data.urls() if url.isLocalFile()), None)
