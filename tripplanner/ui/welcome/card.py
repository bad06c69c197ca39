"""The card over the map. It asks, shows progress, or offers other ways, one at a time."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices, QKeyEvent
from PySide6.QtWidgets import QFrame, QLayout, QPushButton, QSizePolicy, QWidget

from tripplanner.api.destinations import REGIONS_PAGE
from tripplanner.text import tr
from tripplanner.ui.cities.import_footer import ImportFooter
from tripplanner.ui.welcome.town_search import TownSearch
from tripplanner.ui.widgets import ElidedLabel, plain_label, plain_tooltip
from tripplanner.ui.widgets.banner import Remedy
from tripplanner.ui.widgets.controls import button, column, group, icon_button, row, rule

_WIDTH_IN_LINES = 18.5


class WelcomeCard(QFrame):
    close_wanted = Signal()
    back_wanted = Signal()
    file_wanted = Signal()
    other_way_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("floating")
        self.setAccessibleName(tr("Where are you going?"))
        self.setFixedWidth(max(324, round(self.fontMetrics().height() * _WIDTH_IN_LINES)))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Maximum)
        self.title = ElidedLabel(role="heading")
        self.message = plain_label(role="muted", wrap=True)
        self.close_button = icon_button("close", tr("Dismiss"), self.close_wanted.emit)
        self.search = TownSearch()
        self._small_print = plain_label(role="caption", wrap=True)
        self.progress = ImportFooter()
        self.other_way = button(
            tr("This is slow. Try another way"), self.other_way_wanted.emit, look="link"
        )
        self.ways: list[QPushButton] = []
        self._ways = row(None)
        self._file_page = ""
        self.area_link = _link(tr("Just this town, from BBBike"))
        self.area_link.clicked.connect(lambda: _browse(self._file_page))
        self.region_link = _link(tr("Its region, from Geofabrik"))
        self.region_link.clicked.connect(lambda: _browse(REGIONS_PAGE))
        self.region_link.setToolTip(plain_tooltip(REGIONS_PAGE))
        self.file_button = button(tr("Choose a file…"), self.file_wanted.emit)
        self.back_button = button(tr("Back"), self.back_wanted.emit, look="quiet")
        self._asking = group(column(self.search, self._small_print))
        self._working = group(column(self.progress, row(self.other_way, None)))
        self._offering = group(self._offers())
        self._lay_out()
        self.progress.cancel_wanted.connect(self.back_wanted)
        self.search.field.textChanged.connect(
            lambda text: self._small_print.setVisible(bool(text.strip()))
        )
        self._small_print.hide()
        self.hide()

    def ask(self, message: str, small_print: str) -> None:
        """`small_print` says what a click sends, once there is something to click."""
        self._small_print.setText(small_print)
        self._turn_to(self._asking, tr("Where are you going?"), message, self.search.field)

    def show_working(self, title: str, message: str) -> None:
        self.other_way.hide()
        self.progress.show_progress(tr("Starting"), None)
        # Not to Cancel, where a second Enter would press it.
        self._turn_to(self._working, title, message, self)

    def offer(self, title: str, message: str, ways: Sequence[Remedy], file_page: str) -> None:
        """The first of the `ways` is the likeliest to work. A file is always one more."""
        while self.ways:
            gone = self.ways.pop()
            gone.hide()
            gone.deleteLater()
        previous: QWidget = self.other_way
        for text, act in ways:
            way = button(text, act, look="" if self.ways else "primary")
            self._ways.insertWidget(len(self.ways), way)
            self.ways.append(way)
            self.setTabOrder(previous, way)
            previous = way
        self._file_page = file_page
        self.area_link.setToolTip(plain_tooltip(file_page))
        self._turn_to(self._offering, title, message, next(iter(self.ways), self.file_button))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focused = self.focusWidget()
        if event.key() == Qt.Key.Key_Escape:
            (self.back_wanted if self._asking.isHidden() else self.close_wanted).emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if isinstance(focused, QPushButton):
                focused.click()
        else:
            super().keyPressEvent(event)

    def _turn_to(self, page: QWidget, title: str, message: str, first: QWidget) -> None:
        focused = self.window().focusWidget()
        had_keyboard = focused is not None and self.isAncestorOf(focused)
        self.title.setText(title)
        self.message.setText(message)
        self.message.setVisible(bool(message))
        if had_keyboard:
            self.setFocus()  # Or hiding would pass it on to the form.
        for each in (self._asking, self._working, self._offering):
            each.setVisible(each is page)
        if had_keyboard:
            first.setFocus()

    def _offers(self) -> QLayout:
        advice = tr("Or get a map file in your browser, and drop it on this window:")
        return column(
            self._ways,
            rule(),
            plain_label(advice, role="muted", wrap=True),
            column(row(self.area_link, None), row(self.region_link, None), spacing=0),
            row(self.file_button, None, self.back_button),
            spacing=9,
        )

    def _lay_out(self) -> None:
        heading = row(self.title, self.close_button)
        heading.setStretch(0, 1)
        pages = self._asking, self._working, self._offering
        layout = column(column(heading, self.message, spacing=0), *pages, spacing=9)
        layout.setContentsMargins(14, 8, 12, 13)
        self.setLayout(layout)


def _link(text: str) -> QPushButton:
    link = QPushButton(f"{text} ↗", autoDefault=False)
    link.setProperty("link", True)
    link.setCursor(Qt.CursorShape.PointingHandCursor)
    return link


def _browse(url: str) -> None:
    QDesktopServices.openUrl(QUrl(url))
