from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest
from PySide6.QtCore import QLocale, Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from tests.itineraries import sample_itinerary
from tripplanner.export.formats import FORMATS
from tripplanner.ui.exporting.actions import ExportActions
from tripplanner.ui.exporting.google_maps_dialog import GoogleMapsDialog
from tripplanner.ui.exporting.measures_menu import MeasuresMenu
from tripplanner.ui.jobs import worker


class Window(QWidget):
    def __init__(self):
        super().__init__()
        self.day = sample_itinerary()
        self.exports = ExportActions(self, lambda: (self.day, None))
        self.exports.refresh()
        self.answers, self.offered = [], []

    def action(self, key):
        return next(action for action in self.exports.actions if action.data() == key)

    def answer(self, _parent, _title, offered, _filter):
        self.offered.append(Path(offered))
        return str(self.answers.pop(0)), ""


@pytest.fixture
def window(qtbot, monkeypatch):
    window = Window()
    qtbot.addWidget(window)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", window.answer)
    return window


def exported(qtbot, window, key, *answers):
    window.answers = list(answers)
    with qtbot.waitSignal(window.exports.exported, timeout=60_000) as signal:
        window.action(key).trigger()
    return Path(signal.args[0])


def click_in_next_question(text):
    def click():
        buttons = QApplication.activeModalWidget().buttons()
        next(button for button in buttons if text in button.text()).click()

    QTimer.singleShot(0, click)


def test_paper_and_units_follow_the_region_until_they_are_chosen(
    qtbot, window, tmp_path, monkeypatch, request
):
    def ticked(menu):
        menu.aboutToShow.emit()
        return [action.text() for action in menu.actions() if action.isChecked()]

    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    request.addfinalizer(partial(QLocale.setDefault, QLocale()))
    QLocale.setDefault(QLocale("en_US"))
    menu = window.exports.measures_menu
    assert ticked(menu) == ["Letter paper", "Miles"]
    assert "2.6 mi" in exported(qtbot, window, "html", tmp_path / "a.html").read_text("utf-8")
    next(action for action in menu.actions() if action.text() == "Kilometres").trigger()
    assert "4.2 km" in exported(qtbot, window, "html", tmp_path / "b.html").read_text("utf-8")
    assert ticked(MeasuresMenu(window)) == ["Letter paper", "Kilometres"]


def test_there_is_an_action_for_each_format_while_there_is_a_day(window):
    *actions, _, choices = window.exports.actions
    assert choices.text() == "Paper and &units"
    assert [action.data() for action in actions] == [*FORMATS, "google-maps"]
    assert window.action("gpx").shortcut().toString() == "Ctrl+E"
    assert all(action.isEnabled() for action in actions)
    window.day = None
    window.exports.refresh()
    assert not any(action.isEnabled() for action in actions)


def test_the_suffix_is_added_and_the_folder_remembered(qtbot, window, tmp_path):
    window.day = replace(window.day, city_name="Bruxelles / Brussel?")
    assert exported(qtbot, window, "gpx", tmp_path / "St. Gilles") == tmp_path / "St. Gilles.gpx"
    assert b"<trk>" in (tmp_path / "St. Gilles.gpx").read_bytes()
    assert exported(qtbot, window, "kml", tmp_path / "DAY.KML").name == "DAY.KML"
    assert window.offered[1] == tmp_path / "Bruxelles Brussel 2026-08-12.kml"


def test_an_added_suffix_replaces_a_file_only_on_request(qtbot, window, tmp_path):
    (tmp_path / "day.gpx").write_text("mine")
    click_in_next_question("Cancel")
    assert exported(qtbot, window, "gpx", tmp_path / "day", tmp_path / "other").name == "other.gpx"
    assert (tmp_path / "day.gpx").read_text() == "mine"
    click_in_next_question("Replace")
    assert b"<trk>" in exported(qtbot, window, "gpx", tmp_path / "day").read_bytes()


def test_giving_up_starts_nothing(qtbot, window):
    window.answers = [""]
    with qtbot.assertNotEmitted(window.exports.started):
        window.action("pdf").trigger()


def test_a_failure_is_shown_as_plain_text(qtbot, window, tmp_path):
    window.answers = [tmp_path / "<b>gone" / "day.gpx"]
    with qtbot.waitSignal(window.exports.failed, timeout=60_000):
        window.action("gpx").trigger()
    box = window.findChild(QMessageBox)
    assert box.textFormat() == Qt.TextFormat.PlainText
    assert "Could not write" in box.text()
    assert "<b>gone" in box.text()
    box.close()


def test_closing_at_once_still_leaves_the_whole_file(window, tmp_path):
    window.answers = [tmp_path / "day.pdf"]
    window.action("pdf").trigger()
    assert worker.shutdown()
    assert (tmp_path / "day.pdf").read_bytes().rstrip().endswith(b"%%EOF")


def test_google_maps_opens_its_dialog(window):
    window.action("google-maps").trigger()
    dialog = window.findChild(GoogleMapsDialog)
    assert dialog.isVisible()
    dialog.close()
