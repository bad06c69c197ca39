import gpxpy
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication, QToolButton

from tests.export.outside_tools import scan
from tests.ui.window.driver import click, until
from tripplanner.api.settings import stored_settings
from tripplanner.export.google_maps import links


def test_the_day_goes_to_the_phone_in_three_ways(window, choose_file, tmp_path, monkeypatch):
    day, button = window.document.itinerary, window.findChild(QToolButton, "phone")
    assert "phone" in button.text()
    click(button)
    dialog = QApplication.activeModalWidget()

    def save(key, name):
        path = choose_file(tmp_path / name)
        click(dialog.buttons[key])
        until(lambda: dialog.banner.text().startswith(f"Saved {name}"))
        return path.read_text("utf-8")

    def passed(name):
        return sum(point.type == "passed" for point in gpxpy.parse(save("gpx", name)).waypoints)

    assert save("html", "day.html").count('type="checkbox"') > len(day.visits)
    assert passed("few.gpx") < len(day.visits)
    click(dialog.all_passed)
    assert passed("all.gpx") == len(day.stops) - len(day.visits) > len(day.visits)
    assert stored_settings().export_all_passed

    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    click(dialog.banner.button)
    assert [url.toLocalFile() for url in opened] == [tmp_path.as_posix()]
    assert str(tmp_path) in dialog.banner.text()
    assert "pdf" in [action.data() for action in dialog.others.menu().actions()]

    click(dialog.buttons["google-maps"])
    codes = QApplication.activeModalWidget()
    codes.grab().save(str(tmp_path / "codes.png"))
    assert scan(tmp_path / "codes.png") == [links(day)[0].url]
    codes.reject()
    dialog.reject()
