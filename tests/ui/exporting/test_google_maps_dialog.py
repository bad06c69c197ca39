import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QDesktopServices, QGuiApplication

from tests.export.outside_tools import scan
from tests.itineraries import AWKWARD_NAME, day_of
from tripplanner.export.google_maps import links
from tripplanner.ui.exporting.google_maps_dialog import GoogleMapsDialog

DAY = day_of([AWKWARD_NAME] * 9)
URLS = [link.url for link in links(DAY)]


@pytest.fixture
def dialog(qtbot):
    dialog = GoogleMapsDialog(DAY)
    qtbot.addWidget(dialog)
    dialog.show()
    return dialog


def test_the_code_on_screen_is_the_selected_part(qtbot, dialog, tmp_path):
    assert dialog.parts.count() == 3
    assert AWKWARD_NAME in dialog.parts.item(0).text()
    qtbot.keyClick(dialog.parts, Qt.Key.Key_Down)
    dialog.grab().save(str(tmp_path / "dialog.png"))
    assert scan(tmp_path / "dialog.png") == [URLS[1]]


def test_links_are_copied(qtbot, dialog):
    clipboard = QGuiApplication.clipboard()
    qtbot.mouseClick(dialog.copy_all_button, Qt.MouseButton.LeftButton)
    assert [line for line in clipboard.text().splitlines() if "://" in line] == URLS
    dialog.device.setCurrentIndex(1)
    qtbot.mouseClick(dialog.copy_button, Qt.MouseButton.LeftButton)
    assert [clipboard.text()] == [link.url for link in links(DAY, phone=False)]


def test_a_link_goes_to_the_browser_and_the_lack_of_one_is_told(qtbot, dialog, monkeypatch):
    asked = []
    monkeypatch.setattr(QDesktopServices, "openUrl", asked.append)
    qtbot.mouseClick(dialog.open_button, Qt.MouseButton.LeftButton)
    assert [url.toEncoded().data().decode() for url in asked] == URLS[:1]
    assert "Copy the link" in dialog.banner.text()


def test_a_day_with_no_stops_says_so(qtbot):
    dialog = GoogleMapsDialog(day_of([], destination=None))
    qtbot.addWidget(dialog)
    assert "no stops" in dialog.banner.text()
    assert not dialog.open_button.isEnabled()
