"""The stored cities, and what can be done with them."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut

from tripplanner.api.cities import BUNDLED_KEY, CityInfo
from tripplanner.text import tr
from tripplanner.ui.appearance.formatting import date_text, distance_text, size_text
from tripplanner.ui.cities.import_dialog import Page
from tripplanner.ui.cities.table import RowTable
from tripplanner.ui.widgets import Banner, plain_label
from tripplanner.ui.widgets.controls import button, column, group, row


class ListPage(Page):
    download_wanted = Signal()
    file_wanted = Signal()
    part_wanted = Signal()
    open_wanted = Signal()
    update_wanted = Signal()
    delete_wanted = Signal()
    close_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._infos: Sequence[CityInfo] = ()
        self.download_button = button(
            tr("&Download a city…"), self.download_wanted.emit, icon_name="search"
        )
        self.add_button = button(tr("&Add a map file…"), self.file_wanted.emit, icon_name="add")
        self.part_button = button(
            tr("Add a &part of a file…"), self.part_wanted.emit, icon_name="target"
        )
        headings = tr("City"), tr("Source"), tr("Data from"), tr("Size")
        self.table = RowTable(tr("Stored cities"), headings)
        self.problem = Banner()
        self.update_button = button(tr("&Update"), self.update_wanted.emit)
        self.delete_button = button(tr("De&lete…"), self.delete_wanted.emit)
        self.open_button = button(tr("&Open"), self.open_wanted.emit, look="primary")
        close = button(tr("Close"), self.close_wanted.emit)
        self.footer = group(
            row(self.update_button, self.delete_button, None, close, self.open_button)
        )
        self.main_button, self.first_field = self.open_button, self.table
        self._lay_out()
        self.table.itemSelectionChanged.connect(self._selected)
        self.table.doubleClicked.connect(self.open_button.click)
        delete_key = QShortcut(QKeySequence.StandardKey.Delete, self.table)
        delete_key.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete_key.activated.connect(self.delete_button.click)
        self._selected()

    def selected(self) -> CityInfo | None:
        line = self.table.selected_row()
        return None if line is None else self._infos[line]

    def show_cities(self, infos: Sequence[CityInfo], selected_key: str | None) -> None:
        self.table.clearSelection()
        self._infos = infos
        selected = next((line for line, info in enumerate(infos) if info.key == selected_key), 0)
        self.table.show_rows([_texts(info) for info in infos], selected)

    def _selected(self) -> None:
        info = self.selected()
        usable = info is not None and info.problem is None
        own = info is not None and info.key != BUNDLED_KEY
        self.open_button.setEnabled(usable)
        self.update_button.setEnabled(usable and own)
        self.delete_button.setEnabled(own)
        if info is not None and info.problem is not None:
            self.problem.show_error(info.problem)
        elif info is not None and info.update_offer:
            self.problem.show_note(info.update_offer, (tr("Update now"), self.update_wanted.emit))
        else:
            self.problem.clear()

    def _lay_out(self) -> None:
        hint = tr(
            "You can also drop an OpenStreetMap file here: .osm.pbf, .osm, .osm.gz or .osm.bz2. "
            "Geofabrik and BBBike offer them for regions and cities."
        )
        self.setLayout(
            column(
                plain_label(tr("Cities"), role="title"),
                row(self.download_button, self.add_button, self.part_button, None),
                self.table,
                self.problem,
                plain_label(hint, role="caption", wrap=True),
                spacing=10,
            )
        )


def _texts(info: CityInfo) -> tuple[str, ...]:
    day = date_text(info.data_date) if info.data_date else tr("Unknown")
    return info.name, _source_text(info), day, size_text(info.size_bytes)


def _source_text(info: CityInfo) -> str:
    if info.problem is not None:
        return tr("Cannot be opened")
    if info.key == BUNDLED_KEY:
        return tr("Built in")
    if info.is_outdated:
        return tr("Update recommended")
    source = info.file.name if info.file else tr("Download")
    if info.area is None:
        return source
    radius = distance_text(info.area.radius_km * 1000)
    return tr("{source}, radius {radius}").format(source=source, radius=radius)
