"""Choosing a centre and a radius, for a download or for a part of a file."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QGridLayout,
    QLineEdit,
)

from tripplanner.api.settings import stored_settings
from tripplanner.api.towns import FoundPlace, Gazetteer, Town, load_gazetteer, position_in
from tripplanner.city.geo import Area, LatLon
from tripplanner.errors import BadInputError, TripPlannerError
from tripplanner.sources.osm.limits import DEFAULT_RADIUS_KM, MAX_RADIUS_KM, MIN_RADIUS_KM
from tripplanner.text import tr
from tripplanner.ui.appearance.formatting import (
    METRES_PER_MILE,
    distance_text,
    number_text,
    uses_miles,
)
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.cities.import_dialog import Page
from tripplanner.ui.cities.table import RowTable
from tripplanner.ui.jobs.worker import Task, run_in_background
from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import NumberBox, button, column, group, row
from tripplanner.ui.widgets.typed_field import problem_banner

_HALF_STEP = 0.051
"""Of the radius as it is shown."""
_Choice = tuple[LatLon, str | None]
"""A centre, and the name of its town."""


class AreaPage(Page):
    chosen = Signal(Area, object)
    """With the name of the town at its centre, or None."""
    lookup_wanted = Signal(str)
    back_wanted = Signal()
    failed = Signal(TripPlannerError)

    def __init__(self) -> None:
        super().__init__()
        self._gazetteer: Gazetteer | None = None
        self._loading: Task | None = None
        self._choices: list[_Choice] = []
        self._found: FoundPlace | None = None
        """What was looked up online for the text as it stands."""
        self._not_found: str | None = None
        """The last text that a look-up found nothing for."""
        self._radius_before_km = DEFAULT_RADIUS_KM
        self._unit_km = METRES_PER_MILE / 1000 if uses_miles() else 1.0
        self._title = plain_label(role="title")
        self._intro = plain_label(role="muted", wrap=True)
        self._extent = plain_label(role="muted", wrap=True)
        self.search = QLineEdit(placeholderText=tr("Such as Munich, 北京 or 48.137, 11.575"))
        self.search.setAccessibleName(tr("Town or coordinates"))
        self.search.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.installEventFilter(self)
        self.lookup_button = button(
            tr("&Look up online"), lambda: self.lookup_wanted.emit(self.search.text())
        )
        self._credit = plain_label(role="caption")
        headings = tr("Town"), tr("Country"), tr("Inhabitants")
        self.suggestions = RowTable(tr("Matching towns"), headings)
        self.suggestions.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The arrow keys reach it.
        unit = (tr("{number} mi") if uses_miles() else tr("{number} km")).format(number="").strip()
        most = MAX_RADIUS_KM / self._unit_km
        self.radius = NumberBox(tr("Radius"), MIN_RADIUS_KM, most, 0.5, decimals=1, unit=unit)
        self.go_button = button("", self._submit, look="primary")
        self.back_button = button(tr("&Back"), self.back_wanted.emit)
        self.main_button, self.first_field = self.go_button, self.search
        self.footer = group(row(None, self.back_button, self.go_button))
        self._lay_out()
        self.search.textChanged.connect(self._forget_found)
        self.suggestions.itemSelectionChanged.connect(self._enable_go)
        self.suggestions.itemDoubleClicked.connect(self.go_button.click)
        self.radius.valueChanged.connect(self._describe_extent)
        self.set_radius(DEFAULT_RADIUS_KM)

    def begin(self, title: str, intro: str, action: str, centre: LatLon | None = None) -> None:
        self._title.setText(title)
        server = stored_settings().nominatim_url.partition("//")[2].partition("/")[0]
        hint = tr("For a village, a quarter or an island. Sends what you typed to {server}.")
        self.lookup_button.setToolTip(plain_tooltip(hint.format(server=server)))
        self._intro.setText(intro)
        self.go_button.setText(action)
        self.search.setText("{:.4f}, {:.4f}".format(*centre) if centre else "")
        self.search.selectAll()
        if self._gazetteer is None and not (self._loading and self._loading.running):
            self._loading = run_in_background(
                load_gazetteer, on_result=self._loaded, on_error=self.failed.emit, owner=self
            )
        self._forget_found()

    def show_found(self, found: FoundPlace) -> None:
        """In place of the list's towns, until the text is changed."""
        if self._found is None:
            self._radius_before_km = self.radius.value() * self._unit_km
        self._found = found
        self.set_radius(found.area.radius_km)
        self._suggest()

    def show_not_found(self) -> None:
        self._not_found = self.search.text()
        self._suggest()

    def set_radius(self, radius_km: float) -> None:
        self.radius.setValue(radius_km / self._unit_km)
        self._describe_extent()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            return QApplication.sendEvent(self.suggestions, event)
        return False

    def _loaded(self, gazetteer: Gazetteer) -> None:
        self._gazetteer = gazetteer
        self._suggest()

    def _forget_found(self) -> None:
        if self._found is not None:
            if self._has_found_radius(self._found):
                self.set_radius(self._radius_before_km)
            self._found = None
        self._suggest()

    def _has_found_radius(self, found: FoundPlace) -> bool:
        return abs(self.radius.value() - found.area.radius_km / self._unit_km) <= _HALF_STEP

    def _suggest(self) -> None:
        try:
            found = self._matches(self.search.text())
        except BadInputError as error:
            found, reason, is_name = [], str(error), False
        else:
            reason = self._why_none()
            is_name = bool(self.search.text().strip()) and not position_in(self.search.text())
        self.lookup_button.setEnabled(is_name)
        self._credit.setText(
            self._found.credit if self._found else tr("Towns from GeoNames, CC BY 4.0")
        )
        # The address of a place found online takes the room of the inhabitants.
        self.suggestions.setColumnHidden(2, self._found is not None)
        self._choices = [choice for _, choice in found]
        self.suggestions.show_rows([texts for texts, _ in found], note=reason)
        self._enable_go()

    def _enable_go(self) -> None:
        self.go_button.setEnabled(self.suggestions.selected_row() is not None)

    def _submit(self) -> None:
        if not self.radius.commit():
            self.radius.setFocus()
            return
        centre, name = self._choices[self.suggestions.currentRow()]
        if self._found and self._has_found_radius(self._found):
            self.chosen.emit(self._found.area, name)
            return
        radius_km = round(self.radius.value() * self._unit_km, 1)
        self.chosen.emit(Area(*centre, min(radius_km, MAX_RADIUS_KM)), name)

    def _matches(self, text: str) -> list[tuple[tuple[str, ...], _Choice]]:
        if found := self._found:
            return [((found.name, found.address, ""), (found.latlon, found.name))]
        if position := position_in(text):
            label = tr("The point at {lat:.4f}, {lon:.4f}").format(lat=position[0], lon=position[1])
            return [((label, "", ""), (position, None))]
        towns = self._gazetteer.suggest(text) if self._gazetteer else []
        return [(_town_texts(town), ((town.lat, town.lon), town.name)) for town in towns]

    def _why_none(self) -> str:
        if not self.search.text().strip():
            return tr("Type a town's name in any language, or a latitude and a longitude.")
        if self.search.text() == self._not_found:
            return tr(
                "Nothing of that name was found online either. "
                "Check the spelling, or give coordinates."
            )
        if self._gazetteer is None:
            return tr("Loading the list of towns…")
        return tr("No town of that name is in the list. Look it up online, or give coordinates.")

    def _describe_extent(self) -> None:
        side = distance_text(2000 * self.radius.value() * self._unit_km)
        text = tr("Keeps a square {side} across. A radius of {usual} suits a day on foot.")
        self._extent.setText(text.format(side=side, usual=distance_text(1000 * DEFAULT_RADIUS_KM)))

    def _lay_out(self) -> None:
        centre_label, radius_label = plain_label(tr("&Centre")), plain_label(tr("&Radius"))
        centre_label.setBuddy(self.search)
        radius_label.setBuddy(self.radius)
        radius_row = row(self.radius, self._extent, spacing=10)
        radius_row.setStretch(1, 1)
        form = QGridLayout()
        form.addWidget(centre_label, 0, 0)
        form.addLayout(row(self.search, self.lookup_button, spacing=8), 0, 1)
        form.addWidget(self.suggestions, 1, 1)
        form.addWidget(self._credit, 2, 1, Qt.AlignmentFlag.AlignRight)
        form.addWidget(radius_label, 3, 0)
        form.addLayout(radius_row, 3, 1)
        form.addWidget(problem_banner(self.radius), 4, 1)
        self.setLayout(column(self._title, self._intro, form, spacing=10))


def _town_texts(town: Town) -> tuple[str, ...]:
    return town.name, ", ".join(town.regions), number_text(town.population)
