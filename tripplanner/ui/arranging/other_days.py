"""Other good days, in a column beside the timetable. Pointing at one shows it on the map."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from tripplanner.api.solver import Solver
from tripplanner.city.model import City
from tripplanner.job import Job
from tripplanner.planning.alternatives import none_text
from tripplanner.planning.arranging import moves
from tripplanner.planning.day_alone import day_alone
from tripplanner.planning.differences import differences
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.trip import Trip
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.arranging.offer import STEPS, Offer
from tripplanner.ui.controllers.errand import Errand
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.state import day_commands, routes
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import column, group, icon_button, row
from tripplanner.ui.widgets.progress import ProgressLine

_MARGIN, _WIDTH = 14, 320


class OtherDays(QWidget):
    """It closes with any change, as its days answer only the trip that they were found for."""

    toggled = Signal(bool)
    previewed = Signal(object)
    """The route to draw in the place of the planned one; None for that again."""
    _found = Signal(int, object)

    def __init__(self, document: Document, planning: Planning) -> None:
        super().__init__()
        self._document, self._planning = document, planning
        self.offers: list[Offer] = []
        self._turn = 0
        self._errand: Errand[Trip] | None = None
        self._against: object = None
        """The routes that the offers were found for."""
        self._looked_at: Offer | None = None
        self.setFixedWidth(_WIDTH)
        self.setAccessibleName(tr("Other days"))
        self.hide()
        self._found.connect(self._add, Qt.ConnectionType.QueuedConnection)
        for signal in (document.loaded, document.outdated, document.day_changed):
            signal.connect(self.fold)
        document.route_changed.connect(self._search_if_changed, Qt.ConnectionType.QueuedConnection)

    def can_open(self) -> bool:
        document, trip = self._document, self._document.on_screen
        has_stops = document.city is not None and bool(document.shown and document.shown.visits)
        return has_stops and trip is not None and document.day_index >= trip.past_days

    def has_keyboard(self) -> bool:
        focused = self.window().focusWidget()
        return focused is self or (focused is not None and self.isAncestorOf(focused))

    def toggle(self) -> None:
        if self.isVisible():
            self.fold()
        elif self.can_open():
            if self.layout() is None:
                self._fill()  # Only now, which shortens every start.
            document = self._document
            title = tr("Other plans for {day}") if document.day_count > 1 else tr("Other days")
            self._title.setText(title.format(day=day_commands.name(document, document.day_index)))
            self.show()
            self.toggled.emit(True)
            self.setFocus()
            self._search()

    def fold(self) -> None:
        if not self.isHidden():
            self.toggled.emit(False)
            self._clear()
            self.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.fold()
        elif event.key() in STEPS:
            self._step(STEPS[event.key()])
        else:
            super().keyPressEvent(event)

    def _step(self, by: int) -> None:
        """Above the first is the planned day."""
        stops: list[QWidget] = [self, *self.offers]
        at = next((n for n, each in enumerate(stops) if each.hasFocus()), 0)
        stops[min(max(at + by, 0), len(self.offers))].setFocus()

    def _fill(self) -> None:
        self._title = plain_label(role="heading")
        self.status = plain_label(role="muted", wrap=True)
        self._progress = ProgressLine()
        self._list = column(spacing=8)
        content = column(self._list, self.status, self._progress, None, spacing=10)
        content.setContentsMargins(_MARGIN, 0, _MARGIN, 6)
        self._page = QScrollArea(widgetResizable=True)
        self._page.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._page.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._page.setWidget(group(content))
        self._close = icon_button("close", tr("Keep my day"), self.fold)
        heading = row(self._title, None, self._close)
        heading.setContentsMargins(_MARGIN, 8, 8, 6)
        self.setLayout(column(heading, self._page, spacing=0))
        self.setTabOrder(self, self._close)

    def _search(self) -> None:
        self._clear()
        turn, index = self._turn, self._document.day_index

        def work(solver: Solver, city: City, trip: Trip, job: Job) -> Trip:
            solver.alternatives(city, trip, index, partial(self._found.emit, turn), job)
            return trip

        self.status.setText(tr("Looking for days that are clearly different…"))
        self._progress.show_fraction(None)
        self._errand = Errand(work, self._finish, partial(self._end, turn))
        self._planning.run(self._errand)

    def _search_if_changed(self) -> None:
        """The proof goes on afterwards, and may find a better day to compare with."""
        trip = self._document.planned
        if trip and self._against is not None and self._against != routes.drawn(trip):
            self._search()

    def _add(self, turn: int, day: Itinerary) -> None:
        trip, shown = self._document.planned, self._document.itinerary
        if turn != self._turn or trip is None or shown is None:
            return
        self._against = routes.drawn(trip)
        days = [*(offer.day for offer in self.offers), day]
        offer = Offer(day, differences(shown, days, formatting.distance_text)[-1])
        offer.looked_at.connect(partial(self._preview, offer))
        offer.stepped.connect(self._step)
        # Queued, since choosing deletes the button.
        offer.clicked.connect(partial(self._choose, day), Qt.ConnectionType.QueuedConnection)
        self._list.addWidget(offer)
        self.setTabOrder(self.offers[-1] if self.offers else self._close, offer)
        self.offers.append(offer)

    def _finish(self, trip: Trip) -> None:
        index, shown = self._document.day_index, self._document.shown
        none = none_text(day_alone(trip, index), shown) if shown and not self.offers else None
        self._end(self._turn, none)

    def _end(self, turn: int, reason: str | None) -> None:
        if turn != self._turn:
            return
        self._errand = None
        self._progress.hide()
        hint = tr("Point at one to see it on the map, and click to take it.")
        self.status.setText(reason or (hint if self.offers else tr("Stopped.")))

    def _preview(self, offer: Offer, arrived: bool) -> None:
        """Whichever the pointer or the keyboard came to last."""
        others = (o for o in self.offers if o is not offer and (o.underMouse() or o.hasFocus()))
        stays = offer if offer.hasFocus() and offer in self.offers else None
        self._look_at(offer if arrived else next(others, stays))
        if arrived and offer.hasFocus():
            self._page.ensureWidgetVisible(offer, 0, 8)

    def _look_at(self, offer: Offer | None) -> None:
        if offer is not self._looked_at:
            self._looked_at = offer
            for each in self.offers:
                each.show_previewed(each is offer)
            self.previewed.emit(offer and offer.day)

    def _choose(self, day: Itinerary) -> None:
        document = self._document
        if (trip := document.planned) is not None and self.isVisible():
            trip = moves.choosing(trip, document.day_index, day)
            self.fold()
            document.change_trip(tr("Choose another day"), trip, planned=True)
            if trip.bound is None:
                self._planning.prove()

    def _clear(self) -> None:
        self._turn += 1
        errand, self._errand, self._against = self._errand, None, None
        while self.offers:
            offer = self.offers.pop()
            offer.blockSignals(True)
            offer.hide()
            offer.deleteLater()
        self._look_at(None)
        if errand is not None:
            self._planning.call_off(errand)
