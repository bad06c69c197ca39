from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from tests.ui.window.driver import WEDNESDAY_MORNING, activate, planned, until
from tripplanner.api.compiling import compiler
from tripplanner.job import Job
from tripplanner.planning.example import example_request
from tripplanner.planning.request import SearchOptions
from tripplanner.storage.cities import BUNDLED_KEY, CityStore
from tripplanner.storage.session import save_session
from tripplanner.storage.trips import Trip
from tripplanner.text import install_translator
from tripplanner.ui.appearance import translation
from tripplanner.ui.map.view import MapView
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.window.main_window import MainWindow


@pytest.fixture(scope="session")
def kernels():
    for stage in ("psscaling", "best", "proof"):
        compiler.wait(stage, "", Job())


@pytest.fixture(autouse=True)
def english(qapp):
    translation.install("en")
    yield
    translation.install("en")
    install_translator(str)


@pytest.fixture
def cities(helsinki, monkeypatch):
    """Cities by key that open at once, so that each test need not build them."""
    ready = {BUNDLED_KEY: helsinki}
    really_open = CityStore.open

    def open_city(store, key=None, job=None):
        return ready.get(key or BUNDLED_KEY) or really_open(store, key, job)

    monkeypatch.setattr(CityStore, "open", open_city)
    return ready


@pytest.fixture
def launch(qtbot, kernels, cities, monkeypatch):
    """Opens a window on the test's home folder, as a start of the program does."""
    windows = []
    QApplication.setStyle("Fusion")

    def launch(file=None, now=WEDNESDAY_MORNING, *, welcome=False):
        preferences = Preferences()
        if not welcome:  # Its card would lie over the map, and take the maps that are dropped.
            preferences.values = replace(preferences.values, welcome_dismissed=True)
        window = MainWindow(MapView(), preferences, clock=lambda: now)
        windows.append(window)
        window.resize(1280, 690)
        window.start(file)
        window.show()
        window.planning.release()
        activate(window)
        until(lambda: not window.activity.running)
        return window

    yield launch
    for module in ("controllers.saving", "window.main_window"):
        monkeypatch.setattr(f"tripplanner.ui.{module}.ask", lambda *_: QMessageBox.Discard)
    for window in windows:
        if window.isVisible():
            window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def quick_trip(helsinki):
    """The example day, with a search that is short and the same on any machine."""
    request = example_request(helsinki, WEDNESDAY_MORNING)
    return Trip(helsinki.key, helsinki.name, replace(request, search=SearchOptions(iterations=500)))


@pytest.fixture
def window(launch, quick_trip):
    """A window with a day planned."""
    save_session(quick_trip)
    window = launch()
    assert planned(window).visits
    window.planning.cancel()  # Spares the processor the proof.
    return window


@pytest.fixture
def drawn(window):
    """The same, with its map ready for clicks."""
    until(lambda: window.map.drawn)
    return window


@pytest.fixture
def choose_file(monkeypatch):
    """Answers the system's file dialogs."""

    def choose(path):
        for name in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))
        return path

    return choose


@pytest.fixture
def answer(monkeypatch):
    """Answers the window's questions with one button, and lists them."""

    def answer(button):
        asked = []
        for module in ("controllers.saving", "window.main_window"):
            ask = lambda _, question, __: asked.append(question) or button  # noqa: E731
            monkeypatch.setattr(f"tripplanner.ui.{module}.ask", ask)
        return asked

    return answer
