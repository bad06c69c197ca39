"""Uses the real window as a person would, by mouse and keyboard."""

from datetime import UTC, datetime

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from tests.hangs import all_stacks
from tripplanner.ui.controllers.planning import Phase
from tripplanner.ui.sights.list_dialog import ListDialog
from tripplanner.ui.startup.selfcheck import wait_until

WEDNESDAY_MORNING = datetime(2026, 6, 3, 4, 0, tzinfo=UTC)
LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton


def until(condition, seconds=120):
    assert wait_until(condition, seconds), f"it never happened\n{all_stacks()}"


def activate(window):
    """With no window manager a request can be lost, so it is repeated."""
    until(lambda: window.isActiveWindow() or window.activateWindow())


def planned(window):
    """Waits for the final route, but not for its proof."""
    until(lambda: not window.activity.running and window.planning.phase is not Phase.PLANNING)
    return window.document.itinerary


def visited(window):
    return [stop.sight.id for stop in planned(window).visits]


def click(widget, spot=None):
    until(lambda: widget.isVisible() and widget.isEnabled(), 30)
    spot = spot or widget.rect().center()
    if widget.inherits("QCheckBox"):
        spot.setX(8)
    QTest.mouseClick(widget, LEFT, pos=spot)


def press(keys):
    """Sends a key, or a shortcut such as "Ctrl+Z", to wherever the keyboard is."""
    combination = QKeySequence(keys)[0]
    until(lambda: QApplication.activePopupWidget() or QApplication.focusWidget())
    target = QApplication.activePopupWidget() or QApplication.focusWidget()
    QTest.keyClick(target, combination.key(), combination.keyboardModifiers())
    QApplication.processEvents()


def type_into(field, text, then="Return"):
    # A popup that has just closed may not have handed the keyboard back yet.
    until(lambda: field.window().activateWindow() or field.setFocus() or field.hasFocus())
    field.selectAll()
    QTest.keyClicks(field, text)
    if then:
        press(then)


def drop(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    window.dropEvent(QDropEvent(QPointF(9, 9), Qt.CopyAction, data, LEFT, Qt.NoModifier))
    QApplication.processEvents()


def review(window):
    until(lambda: any(dialog.isVisible() for dialog in window.findChildren(ListDialog)), 30)
    return next(dialog for dialog in window.findChildren(ListDialog) if dialog.isVisible())


def click_map(window, target, button=LEFT):
    """`target` is a place's id or a position."""
    view = window.map.view
    point = view.screen_point(target)
    assert view.rect().contains(point)
    surface = view.childAt(point)
    QTest.mouseMove(surface, surface.mapFrom(view, point))
    QTest.mouseClick(surface, button, pos=surface.mapFrom(view, point))


def zoom_to(window, place):
    window.map.view.set_view(place.lat, place.lon, 18)
    pane = window.map
    there = wait_until(lambda: pane.last_view and abs(pane.last_view[0] - place.lat) < 1e-5, 20)
    assert there, f"the map is at {pane.last_view}, not at {place.latlon}"


def command(window, text):
    """The menu bar's entry with that text."""
    menus = window.menuBar().findChildren(QMenu)
    return next(a for menu in menus for a in menu.actions() if a.iconText().rstrip("…") == text)


def choose_from_popup(text):
    until(QApplication.activePopupWidget)
    menu = QApplication.activePopupWidget()
    action = next(action for action in menu.actions() if action.text() == text)
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
