"""The map, kept in step with the document, and what floats over it."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QGridLayout, QWidget

from tripplanner.text import language, tr
from tripplanner.ui.appearance import theme
from tripplanner.ui.controllers.articles import Articles
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.map.view import MapView
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.widgets.controls import column, row
from tripplanner.ui.widgets.notice import Notice

if TYPE_CHECKING:
    from tripplanner.ui.sights.card import SightCard

_EDGE = 12
# Room for the map's own zoom buttons and attribution.
_LEFT, _BOTTOM = 56, 28
_NOTICE_ROOM = 36  # So that a notice hides no pin of a fitted route.
_NOTICE_WIDTH = 400
_PLACING = (
    QEvent.Type.Move,
    QEvent.Type.Resize,
    QEvent.Type.ShowToParent,
    QEvent.Type.HideToParent,
)


class MapPane(QWidget):
    def __init__(
        self, view: MapView, document: Document, planning: Planning, preferences: Preferences
    ) -> None:
        super().__init__()
        self.view = view
        self._planning = planning
        self.articles = Articles(document, preferences, self)
        self._card_slot = column(None)
        self._cards: list[QWidget] = []
        self._search: QWidget | None = None
        self.hint, self.progress, self.notice = Notice(), Notice(), Notice()
        self.drawn = False
        """Whether the basemap has been on screen yet."""
        self.last_view: tuple[float, float, float] | None = None
        self._document, self._preferences = document, preferences
        self._marked: tuple[object, ...] = ()
        self._fit_due = False
        self._lay_out()
        self._look: tuple[object, ...] = ()
        view.set_language(language())
        view.set_insets(0, _NOTICE_ROOM, 0, 0)
        document.loaded.connect(self._show_loaded)
        document.request_changed.connect(self._show_request)
        document.edits_changed.connect(self._show_request)
        document.day_changed.connect(self.fit_next_route)
        document.route_changed.connect(self._show_route)
        document.itinerary_changed.connect(self._fit_if_due)
        document.edits_changed.connect(self._keep_view)
        document.selection_changed.connect(self._show_selection)
        view.view_changed.connect(self._remember_view)
        view.drawn.connect(self._note_drawn)
        view.tiles_failed.connect(self._explain_tiles)

    @cached_property
    def card(self) -> SightCard:
        """Made when it is first needed, which shortens every start."""
        from tripplanner.ui.sights.card import SightCard

        card = SightCard(self._document, self._planning, self.articles)
        vars(self)["card"] = card  # Showing it sets the insets, which would ask for another.
        self.add_card(card)
        card.refresh()
        card.set_room(self.height() - _EDGE - _BOTTOM)
        return card

    def add_card(self, card: QWidget) -> None:
        """At the right edge. While it shows, the route and the names keep clear of it."""
        self._cards.append(card)
        self._card_slot.insertWidget(0, card)
        card.installEventFilter(self)

    def add_search(self, search: QWidget) -> None:
        """At the top left, beside the notices where there is room, and else above them."""
        self._search = search
        self._top.insertWidget(0, search, 0, Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeft)
        search.installEventFilter(self)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_search()
        if "card" in vars(self):
            self.card.set_room(self.height() - _EDGE - _BOTTOM)

    def eventFilter(self, card: QObject, event: QEvent) -> bool:
        if event.type() in _PLACING and isinstance(card, QWidget):
            shown = (each for each in (*self._cards, self._search) if each and not each.isHidden())
            self.view.set_covered(*(each.geometry() for each in shown))
            self._place_search()
            if card is not self._search:
                self._set_insets(refit=self._document.selected is None)
        return False

    def focus_card(self) -> None:
        self.card.focus_first_field()

    def show_preferences(self) -> None:
        values = self._preferences.values
        look = (theme.is_dark(), values.tiles_url if values.tiles_on else None)
        if look != self._look:
            self._look = look
            self.view.set_dark(look[0])
            self.view.set_tiles(look[1])

    def restore_view(self) -> None:
        view, city = self._preferences.values.map_view, self._document.city
        # Another window may have stored the view, of another city.
        if view is not None and city is not None and city.bounds.contains(*view[:2]):
            self._fit_due = False
            self.view.set_view(*view)

    def fit_next_route(self) -> None:
        self._fit_due = True

    def _lay_out(self) -> None:
        notices = column(spacing=8)
        for notice in (self.hint, self.progress, self.notice):
            notices.addLayout(row(None, notice, None))
        notices.addStretch(1)
        # Layouts take no clicks, so the map stays usable between the things that float.
        self._top = row(notices, spacing=8)
        self._top.setStretch(0, 1)
        floating = row(self._top, self._card_slot, spacing=_EDGE)
        floating.setStretch(0, 1)
        floating.setContentsMargins(_LEFT, _EDGE, _EDGE, _BOTTOM)
        layers = QGridLayout(self)
        layers.setContentsMargins(0, 0, 0, 0)
        layers.addWidget(self.view, 0, 0)
        layers.addLayout(floating, 0, 0)
        self.view.lower()

    def _place_search(self) -> None:
        cards = max((card.width() for card in self._cards if not card.isHidden()), default=0)
        room = self.width() - _LEFT - cards - (self._search.width() if self._search else 0)
        ways = QBoxLayout.Direction
        self._top.setDirection(ways.LeftToRight if room >= _NOTICE_WIDTH else ways.TopToBottom)

    def _show_loaded(self) -> None:
        self.view.set_city(self._document.city)
        self._marked, self._fit_due = (), True
        self._show_request()
        self._show_route()
        self._fit_if_due()

    def _show_request(self) -> None:
        document, trip, request = self._document, self._document.on_screen, self._document.request
        if trip is None or request is None:
            return
        must = {*trip.must, *(key for day in trip.days for key in day.request.must)}
        seen = {key for day in trip.days for key in day.request.seen}
        marked = (document.sights, must, request.skip, seen)
        if marked != self._marked:
            self._marked = marked
            sights = tuple(document.sights.values())
            self.view.set_sights(sights, must=sorted(must), skip=request.skip, seen=seen)
        self.view.set_ends(request.origin, request.destination)

    def _show_route(self) -> None:
        document = self._document
        days = document.on_screen.days if document.on_screen and document.day_count > 1 else ()
        named = [(day_commands.name(document, at), day.itinerary) for at, day in enumerate(days)]
        self.view.set_days(named, document.day_index)
        self.view.set_itinerary(document.shown)

    def _fit_if_due(self) -> None:
        if self._fit_due and self._document.shown is not None:
            self._fit_due = False
            self.view.fit_route()

    def _set_insets(self, *, refit: bool = False) -> None:
        cards = [card for card in self._cards if not card.isHidden()]
        if self._document.selected in self._document.sights:
            cards.append(self.card)
        covered = max((card.width() + _EDGE for card in cards), default=0)
        self.view.set_insets(0, _NOTICE_ROOM, covered, 0, refit=refit)

    def _show_selection(self) -> None:
        self._set_insets()
        self.view.select(self._document.selected)

    def _keep_view(self) -> None:
        self._fit_due = False

    def _note_drawn(self) -> None:
        self.drawn = True

    def _remember_view(self, lat: float, lon: float, zoom: float) -> None:
        self.last_view = lat, lon, zoom

    def _explain_tiles(self) -> None:
        message = tr("The online tiles could not be loaded, so the offline map is shown.")
        remedy = (tr("Turn them off"), lambda: self._preferences.update(tiles_on=False))
        self.notice.show_note(message, remedy)
