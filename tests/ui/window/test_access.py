"""Keyboard, screen readers, small screens, themes and languages."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAction, QColor
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QPushButton,
    QWidget,
)

from tests.ui.window.driver import click, command, planned, press, type_into, until, visited
from tripplanner.storage.settings import load_settings
from tripplanner.ui.appearance import theme
from tripplanner.ui.widgets import Banner


def unnamed(root):
    def name(widget):
        return QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name)

    return [
        widget
        for widget in root.findChildren(QWidget)
        if widget.focusPolicy() & Qt.FocusPolicy.TabFocus
        and not widget.metaObject().className().startswith(("QtWebEngine", "QQuick", "QWebEngine"))
        and not widget.objectName().startswith("qt_")
        and not widget.inherits("QComboBoxListView")
        and not name(widget)
    ]


def test_every_control_has_a_name(window):
    window.drawer.open_table()
    click(window.panel.options_button)
    window.document.select(visited(window)[0])
    for text in ("Preferences", "About Trip Planner", "Tips and shortcuts"):
        command(window, text).trigger()
    idle_remedies = {banner.button for banner in window.findChildren(Banner)}
    assert not set(unnamed(window)) - idle_remedies


def test_tab_goes_through_the_panel_in_reading_order_and_comes_back(drawn):
    panel, form, stops = drawn.panel, drawn.panel.form, []
    drawn.document.select(visited(drawn)[0])
    panel.city.setFocus()

    def tab():
        press("Tab")
        if (widget := QApplication.focusWidget()) not in stops:
            stops.append(widget)
        return widget is panel.city

    until(tab, 60)
    times, card = form.times, drawn.map.card
    expected = [
        *(form.origin.box, form.destination.box, times.date, times.leave, times.hours, times.train),
        *(panel.options_button, panel.controls.button, panel.day.timetable),
        *(card.weights.slider, card.weights.popularity, card.weights.visit, card.replan.button),
    ]
    assert [widget for widget in stops if widget in expected] == expected


def test_the_options_follow_the_plan_button_in_the_tab_order(window):
    click(window.panel.options_button)
    window.panel.controls.button.setFocus()
    press("Tab")
    press("Space")
    assert window.document.request.style == "relaxed"
    press("Tab")
    press("Right")
    assert window.document.request.travel.mode == "transit"


def test_a_day_by_keyboard_alone(window):
    document = window.document
    press("Ctrl+1")
    press("Down")
    press("Down")
    press("Return")
    assert document.request.origin == window.panel.form.origin.box.suggestions[0].place
    press("Ctrl+Return")
    first = planned(window).visits[0].sight
    press("Ctrl+2")
    until(lambda: document.selected == first.id or press("Down"))
    press("Return")
    type_into(QApplication.focusWidget(), "0")
    assert first.id not in visited(window)
    press("Ctrl+Z")
    assert not document.edits.changes
    press("Esc")
    assert not window.map.card.isVisible() and window.panel.day.timetable.hasFocus()


def test_no_two_commands_share_a_shortcut(window):
    keys = [key.toString() for action in window.findChildren(QAction) for key in action.shortcuts()]
    keys = list(filter(None, keys))
    assert len(keys) == len(set(keys)) > 15


def test_it_is_whole_on_a_small_screen(window):
    window.drawer.open_table()
    window.document.select(visited(window)[0])
    until(window.map.card.isVisible)
    assert (window.width(), window.height()) == (1280, 690)
    assert window.panel.day.timetable.height() > window.panel.height() / 2
    assert window.map.rect().contains(window.map.card.geometry())
    card, panel = window.map.card, window.panel
    until(lambda: card.height() >= card.sizeHint().height(), 10)
    click(card.more)
    assert card.weights.popularity.hasFocus()
    click(panel.options_button)
    until(lambda: window.map.width() > 450 and not card.isVisible(), 10)
    assert panel.day.timetable.isVisible() and panel.form.limits.money.isVisible()
    assert (window.width(), window.height()) == (1280, 690)
    buttons = [b for b in window.panel.findChildren(QPushButton) if b.isVisible() and b.text()]
    assert not [b.text() for b in buttons if b.width() < b.minimumSizeHint().width()]


def test_preferences_check_addresses_and_switch_the_theme(window):
    command(window, "Preferences").trigger()
    dialog = window.findChild(QDialog)
    ok = dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)
    click(dialog.theme.buttons["dark"])
    dialog.addresses["tiles_url"].setText("http://127.0.0.1/tiles.png")
    click(ok)
    assert "{z}" in dialog.banner.text() and not theme.is_dark()
    dialog.addresses["tiles_url"].clear()
    click(ok)
    assert load_settings().theme == "dark" and window.menus.dark.isChecked()
    assert window.panel.grab().toImage().pixelColor(3, 100) == QColor(theme.DARK.surface)


@pytest.mark.parametrize("colours", [theme.LIGHT, theme.DARK])
def test_text_has_enough_contrast(colours):
    def luminance(name):
        channels = QColor(name).getRgbF()[:3]
        linear = [c / 12.92 if c < 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    grounds = (colours.surface, colours.field, colours.accent_soft)
    texts = (colours.text, colours.muted, colours.accent, colours.warning, colours.error)
    pairs = [(text, ground) for text in texts for ground in grounds]
    for pair in (*pairs, ("white", colours.accent_fill), (colours.surface, colours.pin)):
        low, high = sorted(map(luminance, pair))
        assert high / low >= 4.5, pair
