"""The city's timetables, and what can be done with them."""

from collections import Counter
from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal

from tripplanner.api.feeds import FeedInfo
from tripplanner.city.transit.ride import VehicleKind
from tripplanner.text import tr, tr_later
from tripplanner.ui.appearance.formatting import date_text, number_text
from tripplanner.ui.cities.import_dialog import Page
from tripplanner.ui.cities.table import RowTable
from tripplanner.ui.dialogs.sheet import Sheet, text_pane
from tripplanner.ui.feeds.details import Details
from tripplanner.ui.widgets import Banner, plain_label
from tripplanner.ui.widgets.controls import button, column, group, row

_KINDS = {
    VehicleKind.BUS: tr_later("{count} bus"),
    VehicleKind.TRAM: tr_later("{count} tram"),
    VehicleKind.METRO: tr_later("{count} metro"),
    VehicleKind.RAIL: tr_later("{count} rail"),
    VehicleKind.FERRY: tr_later("{count} ferry"),
    VehicleKind.FUNICULAR: tr_later("{count} funicular"),
    VehicleKind.CABLE_CAR: tr_later("{count} cable car"),
}


class ListPage(Page):
    find_wanted = Signal()
    file_wanted = Signal()
    remove_wanted = Signal()
    close_wanted = Signal()

    def __init__(self, city_name: str, caveats: Callable[[FeedInfo], list[str]]) -> None:
        super().__init__()
        self._caveats = caveats
        self._infos: Sequence[FeedInfo] = ()
        self.find_button = button(tr("&Find online…"), self.find_wanted.emit, icon_name="search")
        self.add_button = button(tr("&Add a GTFS file…"), self.file_wanted.emit, icon_name="add")
        headings = tr("Operator"), tr("Lines"), tr("Dates"), tr("Stops served")
        self.table = self.first_field = RowTable(tr("Timetables"), headings)
        self.details, self.problem = Details(), Banner()
        self.remove_button = button(tr("&Remove…"), self.remove_wanted.emit)
        self.main_button = button(tr("Done"), self.close_wanted.emit, look="primary")
        self.footer = group(row(self.remove_button, None, self.main_button))
        title = plain_label(tr("Timetables for {city}").format(city=city_name), role="title")
        buttons = row(self.find_button, self.add_button, None)
        self.setLayout(column(title, buttons, self.table, self.details, self.problem, spacing=10))
        self.table.itemSelectionChanged.connect(self._selected)
        self._selected()

    def selected(self) -> FeedInfo | None:
        line = self.table.selected_row()
        return None if line is None else self._infos[line]

    def show_feeds(self, infos: Sequence[FeedInfo], selected_key: str | None) -> None:
        self.table.clearSelection()
        self._infos = infos
        note = tr(
            "No timetable yet, so rides are estimated from the map.\n"
            "For real departure times, find one online, or drop the operator’s GTFS .zip here."
        )
        keys = [info.key for info in infos]
        selected = keys.index(selected_key) if selected_key in keys else 0
        self.table.show_rows([_texts(info) for info in infos], selected, note)

    def _selected(self) -> None:
        info = self.selected()
        self.remove_button.setEnabled(info is not None)
        self.problem.clear()
        self.details.show_text("")
        if info is not None and info.problem is not None:
            self.problem.show_error(info.problem)
        elif info is not None:
            source = tr("From {source}.").format(source=info.source)
            self.details.show_text(source, info.licence_url)
            remarks, report = self._caveats(info), info.report.lines()
            remedy = (tr("Details"), lambda: self._show_report(info)) if report[1:] else None
            if remarks or report:
                self.problem.show_note(" ".join(remarks + report[:1]), remedy)

    def _show_report(self, info: FeedInfo) -> None:
        title = tr("What was left out")
        Sheet(self, title, text_pane(title, "\n".join(info.report.lines()))).open()


def dates_text(info: FeedInfo) -> str:
    return " – ".join(dict.fromkeys(map(date_text, info.dates or ()))) or tr("Unknown")


def _texts(info: FeedInfo) -> tuple[str, ...]:
    if info.problem is not None:
        return info.name, tr("Cannot be opened"), "", ""
    kinds = Counter(kind for kind, _ in info.lines).most_common()
    lines = ", ".join(tr(_KINDS[kind]).format(count=count) for kind, count in kinds)
    return info.name, lines, dates_text(info), number_text(info.stops)
