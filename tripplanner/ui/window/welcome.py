"""When "Where are you going?" is on screen, and what follows its answer."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, Signal

from tripplanner.api.cities import BUNDLED_KEY
from tripplanner.text import tr
from tripplanner.ui.controllers.opening import Opener
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.window.cities_menu import CitiesMenu
from tripplanner.ui.window.map_pane import MapPane

if TYPE_CHECKING:
    from tripplanner.api.destinations import Destination
    from tripplanner.ui.welcome.arrival import Arrival
    from tripplanner.ui.welcome.card import WelcomeCard

_LEAST_MAP_WIDTH = 380


class Welcome(QObject):
    """Its card gives way to a sight's, and to the route where the map is narrow."""

    room_wanted = Signal()

    def __init__(
        self,
        pane: MapPane,
        document: Document,
        preferences: Preferences,
        opening: Opener,
        cities: CitiesMenu,
    ) -> None:
        super().__init__(pane)
        self.is_open = False
        self._pane, self._document, self._preferences = pane, document, preferences
        self._opening, self._cities = opening, cities
        self._insists = False
        """Whether the user has called for it, or must read it, however narrow the map is."""
        document.loaded.connect(self._greet, Qt.ConnectionType.SingleShotConnection)
        cities.new_city_wanted.connect(self.ask)

    @cached_property
    def card(self) -> WelcomeCard:
        """Made when it is first needed, which shortens every later start."""
        from tripplanner.ui.welcome.card import WelcomeCard

        card = WelcomeCard()
        self._pane.add_card(card)
        self._pane.installEventFilter(self)
        card.close_wanted.connect(self.dismiss)
        self._document.selection_changed.connect(self._place)
        self._document.loaded.connect(self._leave_if_answered)
        return card

    @cached_property
    def arrival(self) -> Arrival:
        from tripplanner.ui.welcome.arrival import Arrival

        arrival = Arrival(self.card, self._opening.store)
        arrival.arrived.connect(self._arrive)
        arrival.area_wanted.connect(self._choose_area)
        arrival.progressed.connect(self._mirror_progress)
        arrival.stopped.connect(self._come_forward)
        return arrival

    def ask(self) -> None:
        if not self.is_open:
            self._open(tr("Name a town, and get a first day there."))
        self._come_forward()
        self.card.search.field.setFocus()

    def take_file(self, path: Path) -> None:
        self._come_forward()
        self.arrival.take_file(path)

    def dismiss(self) -> None:
        self._close()
        if self._document.city_key == BUNDLED_KEY:
            text = tr("To get your own town later, click “{city}” at the top left.")
            self._pane.notice.show_briefly(text.format(city=self._document.city_name))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self.is_open:
            self._insists = self._insists and not self._has_room()
            self._place()
        return False

    def _greet(self) -> None:
        if self._preferences.values.welcome_dismissed or self._cities.has_own():
            return
        if self._document.city_key == BUNDLED_KEY:
            self._open(tr("Helsinki is an example. Name your town, and get a first day there."))

    def _open(self, intro: str) -> None:
        self.arrival.begin(intro)
        self.is_open = True
        self._place()

    def _close(self) -> None:
        self.is_open = self._insists = False
        if self.arrival.busy:
            self._pane.progress.clear()
        self.arrival.back()
        if self.card.isAncestorOf(self.card.window().focusWidget() or self._pane):
            self.card.window().setFocus()
        self._place()
        if not self._preferences.values.welcome_dismissed:
            self._preferences.update(welcome_dismissed=True)

    def _leave_if_answered(self) -> None:
        """Another city was opened, by some other way."""
        if self.is_open and not self.arrival.busy and self._document.city_key != BUNDLED_KEY:
            self._close()

    def _arrive(self, key: str) -> None:
        self._pane.progress.clear()
        self._close()
        self._opening.open_city(key, arriving=True)

    def _choose_area(self, town: Destination, file: Path | None) -> None:
        self._cities.show_dialog().choose_area(town.area, file)

    def _has_room(self) -> bool:
        return self._pane.width() - self.card.width() >= _LEAST_MAP_WIDTH

    def _come_forward(self) -> None:
        if self.is_open and self.card.isHidden():
            self._pane.progress.clear()
            self._document.select(None)
            self._insists = not self._has_room()
            if self._insists:
                self.room_wanted.emit()
            self._place()

    def _place(self) -> None:
        free = self._document.selected not in self._document.sights
        shown = self.is_open and free and (self._insists or self._has_room())
        if shown and self.card.isHidden() and self.arrival.busy:
            self._pane.progress.clear()
        # The card gives way to a narrower map, rather than making the window grow.
        self._pane.setMinimumWidth(self.card.width() if shown else 0)
        self.card.setVisible(shown)

    def _mirror_progress(self, stage: str, fraction: float | None) -> None:
        if self.card.isHidden():
            self._pane.progress.show_progress(stage, fraction, self.arrival.back)
