"""Gets the map of the town that was chosen on the card, by whichever way works."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from tripplanner.api import destinations
from tripplanner.api.cities import Cities, CityInfo, Via, endpoint_of
from tripplanner.api.destinations import Destination
from tripplanner.api.settings import stored_settings
from tripplanner.errors import BusyError, NoDataError, ServiceError, TripPlannerError
from tripplanner.sources.osm.limits import TooBigError
from tripplanner.text import language, tr
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.welcome.card import WelcomeCard
from tripplanner.ui.widgets import plain_tooltip
from tripplanner.ui.widgets.banner import Remedy

_Result = TypeVar("_Result")
_SLOW_MS = 15_000


class Arrival(QObject):
    arrived = Signal(str)
    """With the key of the city, which is stored by now."""
    area_wanted = Signal(object, object)
    """To choose the area by hand: around a `Destination`, from a file or None."""
    progressed = Signal(str, object)
    stopped = Signal()
    """The work has ended, and the card has something to say."""

    def __init__(self, card: WelcomeCard, store: Cities) -> None:
        super().__init__(card)
        self._card, self._store = card, store
        self._intro = ""
        self._task: Task | None = None
        self._town: Destination | None = None
        self._file: Path | None = None
        """One that waits to be told which town to keep of it."""
        self._overpass_rests_until = 0.0
        self._slow = QTimer(self, singleShot=True, interval=_SLOW_MS)
        self._slow.timeout.connect(self._notice_slowness)
        card.search.chosen.connect(self._go)
        card.search.lookup_wanted.connect(self._look_up)
        card.back_wanted.connect(self.back)
        card.file_wanted.connect(self._choose_file)
        card.other_way_wanted.connect(self._give_up_waiting)

    @property
    def busy(self) -> bool:
        return self._task is not None

    def begin(self, intro: str) -> None:
        self._intro = intro
        self._card.search.reset()
        self.back()

    def back(self) -> None:
        """Stop any work, and ask again."""
        self._end()
        self._town = self._file = None
        self._ask()
        self.stopped.emit()

    def take_file(self, path: Path) -> None:
        """Cut to the town that was chosen or typed; without one, whole."""
        self._read(path, self._town or self._card.search.selected())

    def _ask(self) -> None:
        settings, card = stored_settings(), self._card
        hint = tr("For a village, a quarter or an island. Sends what you typed to {server}.")
        hint = hint.format(server=_host(settings.nominatim_url))
        card.search.lookup_button.setToolTip(plain_tooltip(hint))
        if self._file is not None:
            message = tr("{file} is too large for one city. Which town in it?")
            card.ask(message.format(file=self._file.name), tr("Towns from GeoNames, CC BY 4.0"))
            return
        small_print = tr(
            "A click downloads the town’s centre from {server}. Then it works offline. "
            "Towns from GeoNames."
        )
        card.ask(self._intro, small_print.format(server=_host(settings.overpass_url)))

    def _go(self, town: Destination) -> None:
        if self._file is not None:
            self._read(self._file, town)
        elif town.stored_key is not None:
            self.arrived.emit(town.stored_key)
        else:
            self._download(town, Via.OVERPASS_ONCE)

    def _look_up(self, text: str) -> None:
        def show(then: Callable[[_Result], None], outcome: _Result) -> None:
            self._ask()
            then(outcome)
            self.stopped.emit()

        search = self._card.search
        self._card.show_working(text.strip(), "")
        work = partial(destinations.look_up, text, language=language())
        self._start(work, partial(show, search.show_found), partial(show, search.show_failure))

    def _download(self, town: Destination, via: Via) -> None:
        self._town = town
        message = tr("Getting its centre from {server}. This is needed only once.")
        self._card.show_working(town.name, message.format(server=_host(endpoint_of(via))))
        pause = self._overpass_rests_until - time.monotonic()
        work = partial(destinations.download, town, via, after_seconds=pause)
        self._start(work, self._arrive, partial(self._download_failed, town, via))
        if via is not Via.SLICE:
            self._card.other_way.setVisible(pause > 0)
            self._slow.start()

    def _read(self, path: Path, town: Destination | None) -> None:
        self._town, self._file = town, None
        area, name = (town.area, town.city_name) if town else (None, None)
        if town is None:
            self._card.show_working(path.name, "")
        else:
            message = tr("Cutting its centre out of {file}.").format(file=path.name)
            self._card.show_working(town.name, message)
        work = partial(self._store.add, path, area=area, name=name)
        self._start(work, self._arrive, partial(self._file_failed, path, town))

    def _arrive(self, info: CityInfo) -> None:
        self.arrived.emit(info.key)

    def _download_failed(self, town: Destination, via: Via, error: TripPlannerError) -> None:
        if isinstance(error, BusyError):
            self._overpass_rests_until = time.monotonic() + error.wait_seconds
            self._offer(town, tr("The usual map server is busy."), self._servers(town, via))
        elif isinstance(error, ServiceError):
            self._offer(town, str(error), self._servers(town, via))
        else:
            again = partial(self._download, via=via)
            self._offer(town, str(error), self._other_areas(town, error, again, None))

    def _file_failed(self, path: Path, town: Destination | None, error: TripPlannerError) -> None:
        if town is None:
            self._file = path if isinstance(error, TooBigError) else None
            self._ask()
            if self._file is None:
                self._card.search.show_failure(error)
            self.stopped.emit()
        elif isinstance(error, NoDataError):
            message = tr("{file} does not cover {town}.").format(file=path.name, town=town.name)
            whole = tr("Use the file all the same"), partial(self._read, path, None)
            self._offer(town, message, [whole])
        elif isinstance(error, TooBigError):
            again = partial(self._read, path)
            self._offer(town, str(error), self._other_areas(town, error, again, path))
        else:
            self._offer(town, str(error), self._servers(town, Via.SLICE))

    def _servers(self, town: Destination, failed: Via) -> list[Remedy]:
        usual = partial(self._download, town, Via.OVERPASS_ONCE)
        sliced = partial(self._download, town, Via.SLICE)
        if failed is Via.SLICE:
            return [(tr("Try the usual server"), usual), (tr("Try SliceOSM"), sliced)]
        return [(tr("Get it from SliceOSM"), sliced), (tr("Try again"), usual)]

    def _other_areas(
        self,
        town: Destination,
        error: TripPlannerError,
        again: Callable[[Destination], None],
        file: Path | None,
    ) -> list[Remedy]:
        if isinstance(error, TooBigError) and error.radius_km < town.area.radius_km:
            smaller = replace(town, area=replace(town.area, radius_km=error.radius_km))
            return [(tr("Take a smaller area"), partial(again, smaller))]
        return [(tr("Choose the area…"), partial(self.area_wanted.emit, town, file))]

    def _offer(self, town: Destination, message: str, ways: list[Remedy]) -> None:
        self._card.offer(town.name, message, ways, town.file_page)
        self.stopped.emit()

    def _notice_slowness(self) -> None:
        if self._card.progress.stage.text() in (tr("Starting"), tr("Waiting for the map server")):
            self._card.other_way.show()

    def _give_up_waiting(self) -> None:
        if (town := self._town) is not None:
            self._end()
            ways = self._servers(town, Via.OVERPASS_ONCE)
            self._offer(town, tr("The usual map server is busy."), ways)

    def _choose_file(self) -> None:
        from tripplanner.ui.cities import prompts

        prompts.choose_map(self._card.window(), self.take_file)

    def _start(
        self,
        work: Callable[..., _Result],
        on_result: Callable[[_Result], None],
        on_error: Callable[[TripPlannerError], None],
    ) -> None:
        from tripplanner.ui.cities.child import run_in_child

        def finish(callback: Callable[..., None], outcome: object) -> None:
            self._end()
            callback(outcome)

        self._end()
        self._task = run_in_background(
            partial(run_in_child, work),
            on_result=partial(finish, on_result),
            on_error=partial(finish, on_error),
            on_progress=self._report,
            owner=self,
        )

    def _report(self, stage: str, fraction: float | None) -> None:
        self._card.progress.show_progress(stage, fraction)
        self.progressed.emit(stage, fraction)

    def _end(self) -> None:
        self._slow.stop()
        if self._task is not None:
            self._task.cancel()
            self._task = None


def _host(url: str) -> str:
    return url.partition("//")[2].partition("/")[0]
