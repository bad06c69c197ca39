"""Keeps the day in step with its city's timetables, and shows the dialog that changes them."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from tripplanner.api.feeds import CityFeeds, stored_feeds
from tripplanner.city.travel import Mode
from tripplanner.storage.notices import take_notices
from tripplanner.text import tr
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets.notice import Notice

if TYPE_CHECKING:
    from tripplanner.city.transit.feed import LazyFeed
    from tripplanner.ui.feeds.dialog import FeedsDialog


class Timetables(QObject):
    def __init__(self, window: QWidget, document: Document, notice: Notice) -> None:
        super().__init__(window)
        self.dialog: FeedsDialog | None = None
        self._window, self._document, self._notice = window, document, notice
        self._reading: Task | None = None
        self._just_added = False

    def show_dialog(self) -> FeedsDialog | None:
        from tripplanner.ui.feeds.dialog import FeedsDialog

        city, trip = self._document.city, self._document.on_screen
        if city is None or trip is None:
            self._notice.show_error(tr("Open a city first, then add its timetable."))
            return None
        feeds, day = CityFeeds.of(city), trip.request.start.date()
        if self.dialog is None or self.dialog.feeds != feeds:
            if self.dialog is not None:
                self.dialog.deleteLater()
            self.dialog = FeedsDialog(feeds, day, self._window)
            self.dialog.added.connect(self._note_added)
            self.dialog.listed.connect(self._follow)
        self.dialog.day = day
        self.dialog.open()
        return self.dialog

    def add_file(self, path: Path) -> None:
        if dialog := self.show_dialog():
            dialog.add_file(path)

    def _note_added(self) -> None:
        self._just_added = True

    def _follow(self) -> None:
        key = self._document.city_key

        def show(feeds: tuple[LazyFeed, ...]) -> None:
            take_notices()  # The dialog shows what is wrong with each.
            just_added, self._just_added = self._just_added, False
            if key == self._document.city_key:
                self._document.set_feeds(feeds)
                if just_added:
                    self._offer_riding()

        if self._reading is not None:
            self._reading.cancel()
        self._reading = run_in_background(
            lambda _: stored_feeds(key),
            on_result=show,
            on_error=self._notice.show_error,
            owner=self,
        )

    def _offer_riding(self) -> None:
        """Who adds a timetable to a day on foot means to ride; a cyclist or driver is asked."""
        assert self.dialog is not None and self._document.request is not None
        banner, mode = self.dialog.banner, self._document.request.travel.mode
        said = banner.text()

        def ride() -> None:
            if (request := self._document.request) is not None:
                travel = replace(request.travel, mode=Mode.TRANSIT)
                self._document.change_request(tr("Change the way of travelling"), travel=travel)
                banner.show_note(f"{said} {tr('Your day is now on “Walk and ride”.')}")

        if mode is Mode.WALK:
            ride()
        elif mode is not Mode.TRANSIT:
            banner.show_note(said, (tr("Walk and ride"), ride))
