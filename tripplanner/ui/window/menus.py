"""The menu bar: every command, with its shortcut."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import shiboken6
from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from tripplanner.text import tr
from tripplanner.ui.appearance import theme
from tripplanner.ui.appearance.icons import tool_icon
from tripplanner.ui.dialogs import faults
from tripplanner.ui.dialogs import help as help_dialogs
from tripplanner.ui.dialogs.preferences import PreferencesDialog
from tripplanner.ui.exporting.actions import ExportActions
from tripplanner.ui.sights import editing
from tripplanner.ui.state import day_commands, recent
from tripplanner.ui.window.parts import Parts

_Key = QKeySequence.StandardKey
_Role = QAction.MenuRole


class Menus(QObject):
    def __init__(self, window: QMainWindow, parts: Parts) -> None:
        super().__init__(window)
        self._window, self._parts, self._document = window, parts, parts.document
        self._commands: list[QAction] = []
        self._conditions: dict[QAction, Callable[[], bool]] = {}
        document = parts.document
        self.exports = ExportActions(
            window,
            lambda: (document.planned.itineraries if document.planned else None, document.city),
            lambda: document.day_index,
        )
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
        parts.preferences.changed.connect(self.refresh)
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
        several = self._document.day_count > 1
        self._new.setText(tr("&New trip") if several else tr("&New day"))
        self.tiles.setChecked(self._parts.preferences.values.tiles_on)
        self.dark.setChecked(theme.is_dark())

    def _fill_file(self, menu: QMenu) -> None:
        parts, saving = self._parts, self._parts.saving
        self._new = self._add(menu, tr("&New day"), parts.opening.new_day, _Key.New, self._has_city)
        self._add(menu, tr("&Open…"), parts.choose_file, _Key.Open)
        self.recent = menu.addMenu(tr("Open &recent"))
        self.recent.aboutToShow.connect(
            lambda: recent.fill_files(
                self.recent, parts.preferences.values.recent_files, parts.open_file
            )
        )
        self.days = menu.addMenu(tr("Recent &days"))
        self.days.aboutToShow.connect(
            lambda: recent.fill_days(self.days, parts.autosave.day(), parts.opening.open_day)
        )
        self._add(menu, tr("&Cities…"), parts.cities.show_dialog, "Ctrl+Shift+C")
        timetables = tr("Public transport &timetables…")
        self._add(menu, timetables, parts.timetables.show_dialog, "", self._has_city)
        menu.addSeparator()
        self._add(menu, tr("&Save trip"), saving.save, _Key.Save, self._has_trip)
        self._add(menu, tr("Save trip &as…"), saving.save_as, "Ctrl+Shift+S", self._has_trip)
        send = self.exports.send_to_phone
        self.phone = self._add(menu, tr("Send to &phone…"), send, "Ctrl+Shift+E", self._has_route)
        self.phone.setIcon(tool_icon("phone"))
        self.phone.setIconVisibleInMenu(False)
        export = menu.addMenu(tr("&Export"))
        export.setToolTipsVisible(True)
        export.addActions(self.exports.actions)
        self._commands += self.exports.actions
        menu.addSeparator()
        self._add(menu, tr("&Quit"), self._window.close, "Ctrl+Q").setMenuRole(_Role.QuitRole)

    def _fill_edit(self, menu: QMenu) -> None:
        parts, stack = self._parts, self._document.undo_stack
        self.undo = self._add(menu, tr("Undo"), stack.undo, _Key.Undo, stack.canUndo)
        self.redo = self._add(menu, tr("Redo"), stack.redo, _Key.Redo, stack.canRedo)
        for action, name in ((self.undo, "undo"), (self.redo, "redo")):
            action.setIcon(tool_icon(name))
            action.setIconText(action.text())
            action.setIconVisibleInMenu(False)
        menu.addSeparator()

        def show_preferences() -> None:
            PreferencesDialog(parts.preferences, self._window).open()

        preferences = self._add(menu, tr("&Preferences…"), show_preferences, "Ctrl+,")
        preferences.setMenuRole(_Role.PreferencesRole)

    def _fill_day(self, menu: QMenu) -> None:
        parts, panel, ready = self._parts, self._parts.panel, self._has_city
        self._add(menu, tr("&Plan"), panel.controls.plan, "Ctrl+Return", ready)
        self._add(menu, tr("&Stop planning"), parts.planning.cancel, "Ctrl+.", ready)
        self._add(menu, tr("Leave &now"), parts.leave_now, "Ctrl+Shift+N", ready)
        self._add(menu, tr("&Options"), panel.options_button.click, "Ctrl+Shift+P", ready)
        menu.addSeparator()
        self._fill_arranging(menu)
        menu.addSeparator()
        self._fill_days(menu)
        menu.addSeparator()
        pick = parts.picking.start
        self._add(menu, tr("Pick the start on the &map"), lambda: pick("origin"), "", ready)
        self._add(menu, tr("Pick the &end on the map"), lambda: pick("destination"), "", ready)
        centre = parts.picking.show_menu_at_centre
        self._add(menu, tr("Use the map’s &centre…"), centre, "Ctrl+M", ready)

    def _fill_arranging(self, menu: QMenu) -> None:
        hand = self._parts.hand
        others, commands = hand.other_days, hand.commands
        self._add(menu, tr("Show me another &day"), others.toggle, "Ctrl+Shift+A", others.can_open)
        menu.addMenu(tr("&This stop")).addActions(hand.actions.all)
        self._commands += hand.actions.all
        self._add(menu, tr("Re&lease the day"), commands.release_all, "", commands.can_release)

    def _fill_days(self, menu: QMenu) -> None:
        document = self._document
        for text, keys, command, condition in (
            (tr("&Add a day"), "Ctrl+D", day_commands.add, day_commands.can_add),
            (tr("&Remove this day"), "Ctrl+Shift+D", day_commands.remove, day_commands.can_remove),
        ):
            self._add(menu, text, partial(command, document), keys, partial(condition, document))
        for text, keys, step in (
            (tr("Go to the ne&xt day"), "Ctrl+PgDown", 1),
            (tr("Go to the pre&vious day"), "Ctrl+PgUp", -1),
        ):
            turn = partial(day_commands.turn, document, step)
            self._add(menu, text, turn, keys, lambda: document.day_count > 1)

    def _fill_sights(self, menu: QMenu) -> None:
        parts, document, ready = self._parts, self._document, self._has_city
        lists, folder = parts.lists, parts.saving.folder
        self.table = self._add(
            menu, tr("&Table of all sights"), parts.drawer.toggle, "Ctrl+T", ready
        )
        self.table.setIcon(tool_icon("table"))
        self.table.setIconVisibleInMenu(False)
        self.table.setCheckable(True)
        parts.drawer.toggled.connect(self.table.setChecked)
        self._add(menu, tr("&Find a sight"), parts.drawer.open_table, _Key.Find, ready)
        self._add(menu, tr("&Add my own place"), lambda: parts.picking.start("own"), "", ready)
        menu.addSeparator()
        self._add(menu, tr("&Import a list…"), lambda: lists.choose_import(folder()), "", ready)
        self._add(menu, tr("&Paste a list"), lists.paste, "", ready)
        self._add(menu, tr("&Export as CSV…"), lists.export, "", ready)
        self._add(menu, tr("Refine popularity with &Wikidata"), lists.refine, "", ready)
        menu.addSeparator()
        self._add(menu, tr("&Reset all sights"), lambda: editing.reset_all(document), "", ready)

    def _fill_view(self, menu: QMenu) -> None:
        parts, update = self._parts, self._parts.preferences.update
        pane = parts.map
        self._add(menu, tr("Show the &whole route"), pane.view.fit_route, "Ctrl+0", self._has_trip)
        self._add(menu, tr("&Search the map"), parts.search_map, "Ctrl+K", self._has_city)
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
        origin = parts.panel.form.origin.box
        self._add(menu, tr("Go to the &form"), lambda: _focus(origin), "Ctrl+1", self._has_city)
        self._add(menu, tr("Go to the &timetable"), parts.panel.show_timetable, "Ctrl+2")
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

    def _has_route(self) -> bool:
        return self._document.planned is not None

    def _has_city(self) -> bool:
        return self._document.city is not None

    def _confirm_export(self, path: str) -> None:
        self._parts.map.notice.show_briefly(tr("Saved {name}").format(name=Path(path).name))


def _focus(widget: QWidget) -> None:
    widget.setFocus(Qt.FocusReason.ShortcutFocusReason)
