"""Fetches Wikipedia's articles for the open card and the planned stops, once that is agreed."""

from __future__ import annotations

import time
from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from tripplanner.errors import TripPlannerError
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.preferences import Preferences

if TYPE_CHECKING:
    from tripplanner.api.articles import Fetcher

# So as not to ask for the stops of a route that is still improving, or for rows arrowed past.
_ROUTE_REST_MS, _SELECTION_REST_MS = 2000, 200
_QUIET_SECONDS = 300
"""After a failure, only the traveller's opening a card asks again so soon."""


class Articles(QObject):
    changed = Signal()
    """What is stored, what is agreed, or `problem`."""

    def __init__(self, document: Document, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._preferences = document, preferences
        self.problem = ""
        """Why the last attempt failed, until the next begins."""
        self._failed_at = 0.0
        self._task: Task | None = None
        self._asked_again = False
        self._stopped = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._fetch_next)
        self._services = self._services_now()
        document.selection_changed.connect(self._follow_selection)
        for signal in (document.loaded, document.route_changed):
            signal.connect(self._follow_route)
        preferences.changed.connect(self._follow_preferences)

    @property
    def agreed(self) -> bool | None:
        """None until the traveller has said."""
        return self._preferences.values.wikipedia_on

    def answer(self, agreed: bool) -> None:
        self._preferences.update(wikipedia_on=agreed)

    def try_again(self) -> None:
        self._start(0)

    def stop(self) -> None:
        """For good."""
        self._stopped = True
        self._timer.stop()

    @cached_property
    def _fetcher(self) -> Fetcher:
        from tripplanner.api.articles import Fetcher

        return Fetcher()

    def _follow_selection(self) -> None:
        if self._document.selected in self._document.sights:
            self._start(_SELECTION_REST_MS)

    def _follow_route(self) -> None:
        is_soon = self._timer.isActive() and self._timer.interval() < _ROUTE_REST_MS
        is_quiet = self.problem and time.monotonic() - self._failed_at < _QUIET_SECONDS
        if not is_soon and not is_quiet:
            self._start(_ROUTE_REST_MS)

    def _services_now(self) -> tuple[object, ...]:
        values = self._preferences.values
        return self.agreed, values.wikipedia_url, values.wikidata_url, values.wikidata_contact

    def _follow_preferences(self) -> None:
        if self._services != (services := self._services_now()):
            self._services, self.problem = services, ""
            if self._task is not None:
                self._task.cancel()
            self._start(0)
        self.changed.emit()

    def _start(self, delay_ms: int) -> None:
        if self.agreed and not self._stopped:
            self._timer.start(delay_ms)
            if self.problem:
                self.problem = ""
                self.changed.emit()

    def _fetch_next(self) -> None:
        self._asked_again = self._task is not None
        if self._asked_again or not self.agreed:
            return
        document = self._document
        visited = {key: stop.sight for key, (_, stop) in document.visits.items()}
        keys = (document.selected or "", *visited)
        wanted = [sight for key in keys if (sight := document.sights.get(key, visited.get(key)))]
        city = document.city.sights if document.city else ()
        self._task = run_in_background(
            partial(self._fetcher.fetch_next, wanted, city, self._preferences.values),
            on_result=self._go_on,
            on_error=self._give_up,
            on_cancelled=lambda: self._go_on(True),
            owner=self,
        )

    def _go_on(self, has_fetched: bool) -> None:
        self._task = None
        if has_fetched or self._asked_again:
            self._start(0)
        if has_fetched:
            self.changed.emit()

    def _give_up(self, error: TripPlannerError) -> None:
        self._task, self.problem, self._failed_at = None, str(error), time.monotonic()
        self._timer.stop()
        self.changed.emit()
