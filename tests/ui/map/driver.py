"""A small city under the sample day, and ways to use a map as a person would."""

import functools
import json

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.itineraries import HOTEL, SIGHTS, STATION, sight
from tests.osm_data import Sketch
from tripplanner.city.basemap.build import build_basemap
from tripplanner.city.model import City
from tripplanner.city.places import Place

PATIENCE_MS = 60_000
SKETCH = Sketch(50.83, 4.33)
LAKE = SKETCH.latlon((2250, 450))
TOWER = sight("node/20", "Tour", "tower", *SKETCH.latlon((550, 2050)), names={"en": "Tower"})
INN = Place(id="node/21", name="Auberge", kind="hostel", lat=50.848, lon=4.36)


@functools.cache
def brussels():
    SKETCH.grid(blocks=10, block_m=300)
    SKETCH.box((2120, 320), (2380, 580), natural="water")
    for row in range(20):
        street = [(0, 1510 + 12 * row), (3000, 1510 + 12 * row)]
        SKETCH.way(street, highway="residential", name=f"Rue numéro {row}")
    return city_of(SKETCH.data(), "brussels", (*SIGHTS, TOWER), (HOTEL, STATION, INN))


def city_of(data, key, sights=(), places=()):
    """With no street network, which the map does not read."""
    return City(
        key=key,
        name=key.title(),
        timezone="Europe/Brussels",
        bounds=data.bounds,
        data_date=None,
        sights=sights,
        places=places,
        streets=None,
        basemap=build_basemap(data),
    )


class Driver:
    def __init__(self, qtbot, web):
        self.qtbot, self.web = qtbot, web

    def js(self, expression):
        script = f"try {{ JSON.stringify({expression}) }} catch {{ 'null' }}"
        with self.qtbot.waitCallback(timeout=PATIENCE_MS) as answer:
            self.web.page().runJavaScript(script, 0, answer)
        return json.loads(answer.args[0] or "null")

    def until(self, condition):
        """Waits for a function, or an expression in the page, to be true."""
        check = condition if callable(condition) else lambda: self.js(condition)
        self.qtbot.waitUntil(lambda: bool(check()), timeout=PATIENCE_MS)

    def click(self, point, button=Qt.MouseButton.LeftButton):
        QTest.mouseClick(self.web.focusProxy(), button, pos=point)

    def hover(self, point):
        QTest.mouseMove(self.web.window().windowHandle(), point + QPoint(1, 0))
        QTest.mouseMove(self.web.window().windowHandle(), point)

    def drag(self, start, shift):
        window = self.web.window().windowHandle()
        QTest.mousePress(window, Qt.MouseButton.LeftButton, pos=start)
        for step in range(1, 5):
            QTest.mouseMove(window, start + shift * step / 4)
            self.qtbot.wait(20)
        QTest.mouseRelease(window, Qt.MouseButton.LeftButton, pos=start + shift)

    def key(self, key):
        QTest.keyClick(self.web.focusProxy(), key)

    def centre_of(self, selector):
        box = self.js(f"document.querySelector({json.dumps(selector)}).getBoundingClientRect()")
        return QPoint(round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2))

    def colour_at(self, point):
        picture = self.web.grab().toImage()
        return picture.pixelColor(point * picture.devicePixelRatio()).name()

    def pin_numbers(self):
        return self.js("[...document.querySelectorAll('.pin text')].map((it) => +it.textContent)")

    def shapes(self):
        return dict(self.js("tripMap.marks.shown.map((mark) => [mark.place.id, mark.shape])"))

    def view(self):
        return self.js("[tripMap.map.getCenter(), tripMap.map.getZoom()]")


def heard(signal):
    """A list that gets the arguments of each emission."""
    emissions = []
    signal.connect(lambda *values: emissions.append(values))
    return emissions
