"""Listing, updating and deleting the cities that are stored."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from tripplanner.api.cities import Cities, CityInfo, Via
from tripplanner.errors import ServiceError, TripPlannerError
from tripplanner.text import tr
from tripplanner.ui.cities import prompts
from tripplanner.ui.cities.list_page import ListPage
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.widgets.banner import Banner, Remedy

StartImport = Callable[
    [Callable[..., CityInfo], Callable[[CityInfo], None], Callable[[TripPlannerError], None]], None
]
"""Takes the work, and what to do with its result and with its error."""


class StoredCities(QObject):
    """Fills the list page, and acts on the city that is selected there."""

    open_wanted = Signal(CityInfo)
    changed = Signal()

    def __init__(
        self, store: Cities, page: ListPage, banner: Banner, start: StartImport, dialog: QWidget
    ) -> None:
        super().__init__(dialog)
        self._store, self._page, self._banner = store, page, banner
        self._start, self._dialog = start, dialog
        self._listing: Task | None = None
        page.open_wanted.connect(lambda: self._with_selected(self.open_wanted.emit))
        page.update_wanted.connect(lambda: self._with_selected(self.update))
        page.delete_wanted.connect(lambda: self._with_selected(self._confirm_delete))

    def refresh(self, key: str | None = None) -> None:
        def show(infos: Sequence[CityInfo]) -> None:
            selected = self._page.selected()
            self._page.show_cities(infos, key or (selected.key if selected else None))

        if self._listing is not None:
            self._listing.cancel()
        store = self._store
        self._listing = run_in_background(
            lambda _: store.list(),
            on_result=show,
            on_error=self._banner.show_error,
            owner=self._dialog,
        )

    def update(
        self,
        info: CityInfo,
        file: Path | None = None,
        *,
        via: Via | None = None,
        then: Callable[[], object] = lambda: None,
    ) -> None:
        again = partial(self.update, info, then=then)
        choose = tr("Choose a file…"), partial(prompts.choose_map, self._dialog, again)

        def done(after: CityInfo) -> None:
            changed = after.digest != info.digest or info.is_outdated
            # A file that has not changed never will, but a server may have more.
            download = tr("Download it"), partial(again, via=Via.OVERPASS)
            self._updated(after, changed, [choose, download] if after.file else [choose])
            if changed:
                then()

        def fail(error: TripPlannerError) -> None:
            if isinstance(error, ServiceError) and via is not Via.SLICE:
                other = tr("Get it from SliceOSM"), partial(again, via=Via.SLICE)
            else:
                other = tr("Download it"), partial(again, via=Via.OVERPASS)
            self._banner.show_question(error, [choose, other])

        self._start(partial(self._store.update, info.key, file=file, via=via), done, fail)

    def _with_selected(self, action: Callable[[CityInfo], None]) -> None:
        if info := self._page.selected():
            action(info)

    def _updated(self, after: CityInfo, changed: bool, ways: Sequence[Remedy]) -> None:
        if not changed:
            message = tr("The map of {name} has not changed since it was added.")
            self._banner.show_question(message.format(name=after.name), ways, tone="note")
        else:
            message = tr("{name} is updated. Your edits are kept.")
            self._banner.show_note(message.format(name=after.name))
        self.refresh(after.key)
        self.changed.emit()

    def _confirm_delete(self, info: CityInfo) -> None:
        prompts.confirm_delete(self._dialog, info, partial(self._delete, info))

    def _delete(self, info: CityInfo) -> None:
        try:
            self._store.delete(info.key)
        except TripPlannerError as error:
            self._banner.show_error(error)
        else:
            self._banner.show_note(tr("{name} is deleted.").format(name=info.name))
            self.changed.emit()
        self.refresh()
