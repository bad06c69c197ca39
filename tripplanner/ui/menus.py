"""The menu bar: every command, with its shortcut."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import shiboken6
from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from tripplanner.text import tr
from tripplanner.ui import faults, theme
from tripplanner.ui.dialogs import help as help_dialogs
from tripplanner.ui.dialogs.preferences import PreferencesDialog
from tripplanner.ui.exporting.actions import ExportActions
from tripplanner.ui.icons import tool_icon
from tripplanner.ui.sights import editing

if TYPE_CHECKING:
    from tripplanner.ui.main_window import MainWindow

_Key = QKeySequence.StandardKey
_Role = QAction.MenuRole


class Menus(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._commands: list[QAction] = []
        self._conditions: dict[QAction, Callable[[], bool]] = {}
        document = window.document
        self.exports = ExportActions(window, lambda: (document.itinerary, document.city))
        self.exports.exported.connect(self._confirm_export)
        bar = window.menuBar()
        self._fill_file(bar.addMenu(tr("&File")))
        self._fill_edit(bar.addMenu(tr("&Edit")))
        self._fill_day(bar.addMenu(tr("&Day")))
        self._fill_sights(bar.addMenu(tr("&Sights")))
        self._fill_view(bar.addMenu(tr("&View")))
        self._fill_help(bar.addMenu(tr("&Help")))
        stack = document.undo_stack
        changes = (document.loaded, document.outdated, document.itinerary_changed)
        for signal in (*changes, document.selection_changed, stack.indexChanged):
            signal.connect(self.refresh)
        window.preferences.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        if not shiboken6.isValid(self.undo):
            return  # The undo stack signals once more as the window is destroyed.
        for action, condition in self._conditions.items():
            action.setEnabled(condition())
        self.exports.refresh()
        stack = self._document.undo_stack
        undo, redo = tr("Undo: {change}"), tr("Redo: {change}")
        self.undo.setText(undo.format(change=stack.undoText()) if stack.canUndo() else tr("Undo"))
        self.redo.setText(redo.format(change=stack.redoText()) if stack.canRedo() else tr("Redo"))
        self.tiles.setChecked(self._window.preferences.values.tiles_on)
        self.dark.setChecked(theme.is_dark())

    def _fill_file(self, menu: QMenu) -> None:
        window, saving = self._window, self._window.saving
        self._add(menu, tr("&Open…"), window.choose_file, _Key.Open)
        self.recent = menu.addMenu(tr("Open &recent"))
        self.recent.aboutToShow.connect(self._fill_recent)
        self._add(menu, tr("&Cities…"), window.cities.show_dialog, "Ctrl+Shift+C")
        menu.addSeparator()
        self._add(menu, tr("&Save trip"), saving.save, _Key.Save, self._has_trip)
        self._add(menu, tr("Save trip &as…"), saving.save_as, "Ctrl+Shift+S", self._has_trip)
        export = menu.addMenu(tr("&Export"))
        export.setToolTipsVisible(True)
        export.addActions(self.exports.actions)
        self.export = QAction(tool_icon("export"), tr("Export the day"), self)
        self.export.setMenu(export)
        self._conditions[self.export] = lambda: self._document.itinerary is not None
        self._commands += self.exports.actions
        menu.addSeparator()
        self._add(menu, tr("&Quit"), window.close, "Ctrl+Q").setMenuRole(_Role.QuitRole)

    def _fill_recent(self) -> None:
        self.recent.clear()
        for path in map(Path, self._window.preferences.values.recent_files):
            text = f"{path.name}  ({path.parent})".replace("&", "&&")
            self.recent.addAction(text, partial(self._window.open_file, path))
        if self.recent.isEmpty():
            self.recent.addAction(tr("No trips yet")).setEnabled(False)

    def _fill_edit(self, menu: QMenu) -> None:
        window, stack = self._window, self._document.undo_stack
        self.undo = self._add(menu, tr("Undo"), stack.undo, _Key.Undo, stack.canUndo)
        self.redo = self._add(menu, tr("Redo"), stack.redo, _Key.Redo, stack.canRedo)
        for action, name in ((self.undo, "undo"), (self.redo, "redo")):
            action.setIcon(tool_icon(name))
            action.setIconText(action.text())
            action.setIconVisibleInMenu(False)
        menu.addSeparator()

        def show_preferences() -> None:
            PreferencesDialog(window.preferences, window).open()

        preferences = self._add(menu, tr("&Preferences…"), show_preferences, "Ctrl+,")
        preferences.setMenuRole(_Role.PreferencesRole)

    def _fill_day(self, menu: QMenu) -> None:
        window, panel, ready = self._window, self._window.panel, self._has_city
        self._add(menu, tr("&Plan"), panel.controls.plan, "Ctrl+Return", ready)
        self._add(menu, tr("&Stop planning"), window.planning.cancel, "Ctrl+.", ready)
        self._add(menu, tr("Leave &now"), window.leave_now, "Ctrl+Shift+N", ready)
        self._add(menu, tr("&Options"), panel.options_button.click, "Ctrl+Shift+P", ready)
        menu.addSeparator()
        pick = window.picking.start
        self._add(menu, tr("Pick the start on the &map"), lambda: pick("origin"), "", ready)
        self._add(menu, tr("Pick the &end on the map"), lambda: pick("destination"), "", ready)
        centre = window.picking.show_menu_at_centre
        self._add(menu, tr("Use the map’s &centre…"), centre, "Ctrl+M", ready)

    def _fill_sights(self, menu: QMenu) -> None:
        window, document, ready = self._window, self._document, self._has_city
        lists, folder = window.lists, window.saving.folder
        self.table = self._add(
            menu, tr("&Table of all sights"), window.drawer.toggle, "Ctrl+T", ready
        )
        self.table.setIcon(tool_icon("table"))
        self.table.setIconVisibleInMenu(False)
        self.table.setCheckable(True)
        window.drawer.toggled.connect(self.table.setChecked)
        self._add(menu, tr("&Find a sight"), window.drawer.open_table, _Key.Find, ready)
        self._add(menu, tr("&Add my own place"), lambda: window.picking.start("own"), "", ready)
        menu.addSeparator()
        self._add(menu, tr("&Import CSV or GPX…"), lambda: lists.choose_import(folder()), "", ready)
        self._add(menu, tr("&Export as CSV…"), lists.export, "", ready)
        self._add(menu, tr("Refine popularity with &Wikidata"), lists.refine, "", ready)
        menu.addSeparator()
        self._add(menu, tr("&Reset all sights"), lambda: editing.reset_all(document), "", ready)

    def _fill_view(self, menu: QMenu) -> None:
        window, update = self._window, self._window.preferences.update
        pane = window.map
        self._add(menu, tr("Show the &whole route"), pane.view.fit_route, "Ctrl+0", self._has_trip)
        self.tiles = self._add(
            menu,
            tr("&OpenStreetMap tiles (online)"),
            lambda: update(tiles_on=self.tiles.isChecked()),
        )
        self.dark = self._add(
            menu, tr("&Dark"), lambda: update(theme="dark" if self.dark.isChecked() else "light")
        )
        for action in (self.tiles, self.dark):
            action.setCheckable(True)
        menu.addSeparator()
        origin = window.panel.form.origin.box
        self._add(menu, tr("Go to the &form"), lambda: _focus(origin), "Ctrl+1", self._has_city)
        self._add(menu, tr("Go to the &timetable"), window.panel.show_timetable, "Ctrl+2")
        self._add(menu, tr("Go to the &map"), lambda: _focus(pane.view), "Ctrl+3")
        self._add(
            menu,
            tr("Go to the sight’s &card"),
            pane.focus_card,
            "Ctrl+4",
            lambda: self._document.selected in self._document.sights,
        )

    def _fill_help(self, menu: QMenu) -> None:
        window = self._window
        self.guide = self._add(
            menu,
            tr("&Tips and shortcuts"),
            lambda: help_dialogs.guide(window, self._commands).open(),
            _Key.HelpContents,
        )
        self._add(menu, tr("Open the &log folder"), faults.open_log_folder)
        about = self._add(
            menu, tr("&About Trip Planner"), lambda: help_dialogs.about(window).open()
        )
        about.setMenuRole(_Role.AboutRole)

    def _add(
        self,
        menu: QMenu,
        text: str,
        command: Callable[[], object],
        keys: _Key | str = "",
        condition: Callable[[], bool] | None = None,
    ) -> QAction:
        action = menu.addAction(text)
        action.setMenuRole(_Role.NoRole)
        action.triggered.connect(lambda: command())
        if isinstance(keys, str):
            action.setShortcut(QKeySequence(keys))
        else:
            action.setShortcuts(keys)
        if condition is not None:
            self._conditions[action] = condition
        self._commands.append(action)
        return action

    def _has_trip(self) -> bool:
        return self._document.request is not None

    def _has_city(self) -> bool:
        return self._document.city is not None

    def _confirm_export(self, path: str) -> None:
        self._window.map.notice.show_briefly(tr("Saved {name}").format(name=Path(path).name))


def _focus(widget: QWidget) -> None:
    widget.setFocus(Qt.FocusReason.ShortcutFocusReason)
