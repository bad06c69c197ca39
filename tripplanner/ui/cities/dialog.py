"""Adding, downloading, opening, updating and deleting cities."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from tripplanner.api.cities import Cities, CityInfo, Via
from tripplanner.api.settings import stored_settings
from tripplanner.api.towns import FoundPlace, look_up_online
from tripplanner.city.geo import Area, LatLon
from tripplanner.errors import BadInputError, ServiceError, TripPlannerError
from tripplanner.sources.osm.limits import TooBigError
from tripplanner.text import language, tr
from tripplanner.ui.cities import prompts
from tripplanner.ui.cities.area_page import AreaPage
from tripplanner.ui.cities.import_dialog import ImportDialog
from tripplanner.ui.cities.list_page import ListPage
from tripplanner.ui.cities.stored import StoredCities
from tripplanner.ui.widgets.banner import Remedy


class CitiesDialog(ImportDialog):
    """Closes once it has asked for a city to be opened."""

    open_requested = Signal(str)
    cities_changed = Signal()

    def __init__(self, store: Cities, parent: QWidget | None = None) -> None:
        pages = ListPage(), AreaPage()
        super().__init__(parent, *pages)
        self.list_page, self.area_page = pages
        self._store = store
        self._file: Path | None = None
        """What the area page cuts a part from; None while it is for a download."""
        self._stored = StoredCities(store, self.list_page, self.banner, self._start, self)
        self.setWindowTitle(tr("Cities"))
        self._connect()

    def add_file(self, path: str | Path) -> None:
        """Import a map and open it, asking for a centre and a radius if it is too large."""
        self.show()
        if self._busy:
            self.banner.show_note(tr("Another city is being added. Wait for it, or cancel it."))
            return
        self._file = Path(path)
        self._show_page(self.list_page)
        self._start(partial(self._store.add, self._file), self._added, self._whole_file_failed)

    def choose_area(self, area: Area, file: Path | None) -> None:
        """Go straight to the centre and the radius, for a download or a part of `file`."""
        if file is None:
            self._begin_download((area.lat, area.lon))
        else:
            self._begin_part(file, (area.lat, area.lon))

    def update_city(self, info: CityInfo) -> None:
        """Update it, and close if that works."""
        if not self._busy:
            self._stored.refresh(info.key)
            self._stored.update(info, then=self.accept)

    def refresh(self) -> None:
        self._stored.refresh()

    def _connect(self) -> None:
        page = self.list_page
        page.download_wanted.connect(self._begin_download)
        page.file_wanted.connect(lambda: prompts.choose_map(self, self.add_file))
        page.part_wanted.connect(lambda: prompts.choose_map(self, self._begin_part))
        self._stored.open_wanted.connect(self._open)
        self._stored.changed.connect(self.cities_changed)
        page.close_wanted.connect(self.reject)
        self.area_page.chosen.connect(self._import_area)
        self.area_page.lookup_wanted.connect(self._look_up)
        self.area_page.search.textChanged.connect(self.banner.clear)
        self.area_page.back_wanted.connect(lambda: self._show_page(page))
        self.area_page.failed.connect(self.banner.show_error)

    def _begin_download(self, centre: LatLon | None = None) -> None:
        self._file = None
        intro = tr(
            "Streets, sights and the map come from OpenStreetMap, and then work offline. "
            "The area you choose is sent to {server}."
        )
        server = stored_settings().overpass_url.partition("//")[2].partition("/")[0]
        self.area_page.begin(
            tr("Download a city"), intro.format(server=server), tr("&Download"), centre
        )
        self._show_page(self.area_page)

    def _begin_part(self, path: Path, centre: LatLon | None = None) -> None:
        self._file = path
        intro = tr("Of {file}, only what lies around the centre is kept.").format(file=path.name)
        self.area_page.begin(tr("Choose the part to keep"), intro, tr("&Add"), centre)
        self._show_page(self.area_page)

    def _look_up(self, text: str) -> None:
        def show(found: FoundPlace) -> None:
            self.area_page.show_found(found)
            self.banner.show_note(f"{found.label}. {found.extent_text}")

        def fail(error: TripPlannerError) -> None:
            if isinstance(error, BadInputError):  # Unlike a failure of the server, it will last.
                self.area_page.show_not_found()
            self.banner.show_error(error)

        self._start(partial(look_up_online, text, language=language()), show, fail)

    def _import_area(self, area: Area, name: str | None, via: Via = Via.OVERPASS) -> None:
        if self._file is None:
            work = partial(self._store.download, area, via=via)
        else:
            work = partial(self._store.add, self._file, area=area)
        sliced = tr("Get it from SliceOSM"), partial(self._import_area, area, name, Via.SLICE)
        failed = partial(self._area_failed, sliced if via is not Via.SLICE else None)
        self._start(partial(work, name=name), self._added, failed)

    def _added(self, info: CityInfo) -> None:
        self.cities_changed.emit()
        self._open(info)

    def _open(self, info: CityInfo) -> None:
        self.accept()
        self.open_requested.emit(info.key)

    def _whole_file_failed(self, error: TripPlannerError) -> None:
        if isinstance(error, TooBigError) and self._file is not None:
            self._begin_part(self._file, error.centre)
            self.banner.show_note(error)
        else:
            self.banner.show_error(error)

    def _area_failed(self, other_server: Remedy | None, error: TripPlannerError) -> None:
        if isinstance(error, TooBigError):
            self.area_page.set_radius(error.radius_km)
        self.banner.show_error(error, other_server if isinstance(error, ServiceError) else None)
