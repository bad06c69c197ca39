"""The exported page, opened from a file as a browser would."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QUrl
from PySide6.QtWebEngineCore import QWebEngineUrlRequestInterceptor
from PySide6.QtWebEngineWidgets import QWebEngineView

from tests.itineraries import AWKWARD_NAME, MUSEUM, sample_itinerary
from tests.ui.map.driver import LAKE, Driver, brussels
from tripplanner.city.basemap import Layer, style
from tripplanner.export import html


class Offline(QWebEngineUrlRequestInterceptor):
    def __init__(self, parent):
        super().__init__(parent)
        self.refused = []

    def interceptRequest(self, info):
        if info.requestUrl().scheme() not in ("file", "data"):
            self.refused.append(info.requestUrl())
            info.block(True)


@pytest.fixture
def browse(qtbot, tmp_path):
    web = QWebEngineView()
    qtbot.addWidget(web)
    network = Offline(web)
    web.page().setUrlRequestInterceptor(network)

    def browse(content, width, height):
        (tmp_path / "day.html").write_bytes(content)
        web.resize(width, height)
        web.show()
        web.load(QUrl.fromLocalFile(tmp_path / "day.html"))
        user = Driver(qtbot, web)
        user.until(lambda: user.pin_numbers() == [1, 2, 3])
        return user

    yield browse
    assert not network.refused


@pytest.mark.parametrize("size", [(375, 667), (1280, 720)], ids=["phone", "desktop"])
def test_map_and_timetable_share_the_screen(browse, size):
    user = browse(html.render(sample_itinerary(first_name=AWKWARD_NAME), brussels()), *size)
    assert AWKWARD_NAME in user.js("document.querySelector('main').innerText")
    assert user.js(
        "[...document.querySelectorAll('html, main')]"
        ".every((it) => it.scrollWidth <= it.clientWidth)"
    )
    for part in ("main", ".folium-map"):
        assert user.web.rect().contains(user.centre_of(part))
        assert user.js(f"document.querySelector('{part}').clientHeight") > 250

    row = f"[data-place='{MUSEUM.id}']"
    user.js(f'document.querySelector("{row}").click()')
    user.until("document.querySelector('.pin.selected text').textContent === '2'")

    user.js(f"tripMap.map.stop() && tripMap.setView({LAKE[0]}, {LAKE[1]}, 16)")
    water = style.paint(Layer.WATER, "water", 16).colour
    user.until(lambda: user.colour_at(user.centre_of(".folium-map") + QPoint(5, 5)) == water)


def test_the_timetable_has_the_train_and_a_symbol_at_each_end(browse):
    user = browse(html.render(sample_itinerary(), None), 375, 667)
    assert "Train at 15:00" in user.js("document.querySelector('.summary').innerText")
    for row in ("depart", "meal", "arrive", "deadline"):
        assert user.js(f"document.querySelector('li.{row} path').getBBox().width") > 10


def test_without_its_city_a_saved_day_still_has_a_map(browse):
    user = browse(html.render(sample_itinerary(), None), 800, 600)
    assert user.js("tripMap.route.path.length") == len(sample_itinerary().path)


def test_old_tiles_follow_a_jump_in_zoom_until_new_ones_are_painted(browse):
    user = browse(html.render(sample_itinerary(), brussels()), 390, 844)
    user.until("tripMap.basemap.whole")
    growth = """(() => {
      const width = (tile) => tile.getBoundingClientRect().width;
      const tile = tripMap.basemap.level.sheet.element.firstChild;
      const before = width(tile);
      tripMap.map.setZoom(tripMap.map.getZoom() + 1, { animate: false });
      return width(tile) / before;
    })()"""
    assert user.js(growth) == pytest.approx(2)


def test_a_round_trip_has_one_pin_for_both_ends(browse):
    day = sample_itinerary()
    user = browse(html.render(replace(day, destination=day.origin), None), 390, 844)
    assert user.js("document.querySelectorAll('.pin .end').length") == 1
