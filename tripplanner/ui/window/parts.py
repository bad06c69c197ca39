"""The parts of the window that its menus command."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from tripplanner.ui.controllers.autosave import Autosave
from tripplanner.ui.controllers.opening import Opener
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.controllers.saving import Saving
from tripplanner.ui.controllers.timetables import Timetables
from tripplanner.ui.sights.drawer import TableDrawer
from tripplanner.ui.sights.lists import SightLists
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.window.cities_menu import CitiesMenu
from tripplanner.ui.window.hand import Hand
from tripplanner.ui.window.map_pane import MapPane
from tripplanner.ui.window.panel import Panel
from tripplanner.ui.window.picking import Picking


@dataclass(frozen=True, kw_only=True)
class Parts:
    document: Document
    preferences: Preferences
    planning: Planning
    panel: Panel
    map: MapPane
    drawer: TableDrawer
    picking: Picking
    hand: Hand
    saving: Saving
    autosave: Autosave
    opening: Opener
    lists: SightLists
    cities: CitiesMenu
    timetables: Timetables
    choose_file: Callable[[], None]
    open_file: Callable[[Path], None]
    leave_now: Callable[[], None]
    search_map: Callable[[], None] = lambda: None
