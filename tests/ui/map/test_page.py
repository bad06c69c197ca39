"""The page stays the map, whatever happens to it."""

import os
import subprocess
import sys
import textwrap

import psutil
import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from tests.itineraries import MUSEUM
from tests.reference import ROOT
from tests.ui.map.driver import LAKE, PATIENCE_MS, heard
from tripplanner.ui.map import engine, site


def test_a_link_opens_in_the_system_browser(view, user, opened):
    user.click(user.centre_of(".credit a"))
    user.until(lambda: opened)
    assert opened == ["https://www.openstreetmap.org/copyright"]
    assert view._web.url() == QUrl(site.PAGE_URL)


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # The newer form is not in every Qt 6.
def test_a_dropped_file_is_reported_and_not_shown(view, user, tmp_path):
    dropped = heard(view.file_dropped)
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(tmp_path / "Köln.osm.pbf")])
    gesture = (Qt.DropAction.CopyAction, content, Qt.MouseButton.LeftButton, Qt.KeyboardModifier(0))
    for event in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(view.windowHandle(), event(QPoint(300, 300), *gesture))
    user.until(lambda: dropped)
    assert dropped == [((tmp_path / "Köln.osm.pbf").as_posix(),)]
    assert view._web.url() == QUrl(site.PAGE_URL)


def test_the_map_comes_back_with_its_route_and_view_when_its_process_dies(view, user, qtbot):
    views = heard(view.view_changed)
    view.set_dark(True)
    view.select(MUSEUM.id)
    user.click(user.centre_of(".buttons button"))
    user.until(lambda: views)
    before = view.screen_point(LAKE)
    with qtbot.waitSignals([view.ready, view.drawn], timeout=PATIENCE_MS, order="simple"):
        psutil.Process(view._page.renderProcessPid()).kill()
    assert (view.screen_point(LAKE) - before).manhattanLength() <= 2
    assert user.pin_numbers() == [1, 2, 3]
    assert user.js("document.querySelectorAll('.dark .pin.selected').length") == 1


def test_calls_after_shutdown_do_no_harm(view):
    view.shutdown()
    view.set_dark(True)
    view.set_tiles(None)
    view.fit_route()
    with pytest.raises(LookupError):
        view.screen_point(MUSEUM.id)


@pytest.mark.parametrize(
    ("user_id", "flags"), [(0, "--mute-audio --no-sandbox"), (1000, "--mute-audio")]
)
def test_the_sandbox_is_off_only_for_root(monkeypatch, user_id, flags):
    monkeypatch.setenv("QTWEBENGINE_CHROMIUM_FLAGS", "--mute-audio")
    monkeypatch.setattr(os, "geteuid", lambda: user_id, raising=False)
    engine.prepare()
    engine.prepare()
    assert os.environ["QTWEBENGINE_CHROMIUM_FLAGS"] == flags


def test_a_program_with_a_map_starts_light_and_ends_cleanly():
    program = """
        import sys
        from PySide6.QtWidgets import QApplication
        from tripplanner.ui.map import engine
        from tripplanner.ui.map.view import MapView
        engine.prepare()
        application = QApplication([])
        view = MapView()
        view.ready.connect(application.quit)
        view.show()
        application.exec()
        print({"folium", "pandas", "shapely", "requests", "numba", "scipy"} & set(sys.modules))
    """
    command = [sys.executable, "-c", textwrap.dedent(program)]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert (ended.returncode, ended.stdout.strip()) == (0, "set()")
    assert "Expect troubles" not in ended.stderr
    assert "Traceback" not in ended.stderr
