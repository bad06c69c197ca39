"""Adding, finding and removing a city's timetables."""

from collections.abc import Sequence
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from tripplanner.api.feeds import Added, CityFeeds, FeedInfo, ListedFeed
from tripplanner.errors import TripPlannerError
from tripplanner.text import tr
from tripplanner.ui.cities import prompts
from tripplanner.ui.cities.import_dialog import ImportDialog
from tripplanner.ui.feeds.find_page import FindPage
from tripplanner.ui.feeds.list_page import ListPage, dates_text
from tripplanner.ui.jobs.worker import Task, run_in_background


class FeedsDialog(ImportDialog):
    """`day` is the one being planned."""

    added = Signal()
    listed = Signal()
    """What is stored was read again, and may have changed."""

    def __init__(self, feeds: CityFeeds, day: date, parent: QWidget | None = None) -> None:
        listing = ListPage(feeds.city_name, lambda info: feeds.caveats(info, self.day))
        finding = FindPage()
        super().__init__(parent, listing, finding)
        self.feeds, self.day = feeds, day
        self.list_page, self.find_page = listing, finding
        self._infos: Sequence[FeedInfo] = ()
        self._listing: Task | None = None
        self.setWindowTitle(tr("Public transport timetables"))
        self.resize(760, 460)
        listing.find_wanted.connect(self._find)
        listing.file_wanted.connect(self._choose_file)
        listing.remove_wanted.connect(self._confirm_remove)
        listing.close_wanted.connect(self.accept)
        finding.download_wanted.connect(self._download)
        finding.back_wanted.connect(lambda: self._show_page(listing))

    def add_file(self, path: str | Path) -> None:
        if self._busy:
            self.banner.show_note(
                tr("Another timetable is being added. Wait for it, or cancel it.")
            )
            return
        self._show_page(self.list_page)
        self._start(partial(self.feeds.add, Path(path)), self._added, self.banner.show_error)

    def refresh(self, key: str | None = None) -> None:
        def show(infos: Sequence[FeedInfo]) -> None:
            selected, self._infos = self.list_page.selected(), infos
            self.list_page.show_feeds(infos, key or (selected.key if selected else None))
            self.listed.emit()

        if self._listing is not None:
            self._listing.cancel()
        feeds, failed = self.feeds, self.banner.show_error
        self._listing = run_in_background(
            lambda _: feeds.list(), on_result=show, on_error=failed, owner=self
        )

    def _choose_file(self) -> None:
        kind = tr("GTFS timetables (*.zip)")
        prompts.choose_file(self, tr("Choose a GTFS file"), kind, self.add_file)

    def _find(self) -> None:
        def show(found: list[ListedFeed]) -> None:
            self.find_page.show_found(found, {info.source for info in self._infos})
            self._show_page(self.find_page)

        self._start(self.feeds.find, show, self.banner.show_error)

    def _download(self) -> None:
        if listed := self.find_page.selected():
            self._start(partial(self.feeds.download, listed), self._added, self.banner.show_error)

    def _added(self, added: Added) -> None:
        self._show_page(self.list_page)
        if added.replaced is None:
            self.banner.show_note(tr("{name} is added.").format(name=added.info.name))
        else:
            message = tr("{name} is added, in place of its timetable for {dates}.")
            dates = dates_text(added.replaced)
            self.banner.show_note(message.format(name=added.info.name, dates=dates))
        self.added.emit()
        self.refresh(added.info.key)

    def _confirm_remove(self) -> None:
        if info := self.list_page.selected():
            prompts.confirm(
                self,
                title=tr("Remove timetable"),
                question=tr("Remove the timetable of {name}?").format(name=info.name),
                detail=tr("Saved trips keep their rides."),
                verb=tr("&Remove"),
                confirmed=partial(self._remove, info),
            )

    def _remove(self, info: FeedInfo) -> None:
        try:
            self.feeds.remove(info.key)
        except TripPlannerError as error:
            self.banner.show_error(error)
        else:
            self.banner.show_note(tr("{name} is removed.").format(name=info.name))
        self.refresh()
