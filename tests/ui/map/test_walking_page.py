"""The exported page on a phone's screen, with a clock and a position that the test sets."""

import json

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtWebEngineCore import QWebEngineScript, QWebEngineSettings
from PySide6.QtWebEngineWidgets import QWebEngineView

from tests.itineraries import AWKWARD_NAME, BRUSSELS_AUGUST, MUSEUM, later, sample_itinerary
from tests.ridden_days import ridden_day
from tests.ui.map.driver import PATIENCE_MS, Driver, brussels
from tripplanner.export import html

DAY_MINUTES = 24 * 60
PHONE = f"""
window.now = {BRUSSELS_AUGUST.timestamp() * 1000 - 3_600_000};
Date.now = () => window.now;
navigator.geolocation.watchPosition = (found, failed) => ((window.gps = {{ found, failed }}), 1);
"""
NO_STORAGE = "Object.defineProperty(window, 'localStorage', { get() { throw Error(); } });"


class Phone(Driver):
    def open(self, path, script=""):
        fake = QWebEngineScript()
        fake.setSourceCode(PHONE + script)
        fake.setInjectionPoint(QWebEngineScript.InjectionPoint.DocumentCreation)
        fake.setWorldId(0)
        self.web.page().scripts().insert(fake)
        with self.qtbot.waitSignal(self.web.loadFinished, timeout=PATIENCE_MS):
            self.web.load(QUrl.fromLocalFile(path))

    def reload(self):
        with self.qtbot.waitSignal(self.web.loadFinished, timeout=PATIENCE_MS):
            self.web.reload()

    def at(self, minutes):
        """The three lines of the guide, so long after nine in Brussels."""
        now = later(BRUSSELS_AUGUST, minutes).timestamp() * 1000
        self.js(f"(window.now = {now}, dispatchEvent(new Event('pageshow')))")
        return [self.text(f"#guide .{line}") for line in ("now", "next", "train")]

    def of(self, selector, member):
        return self.js(f"document.querySelector({json.dumps(selector)}).{member}")

    def text(self, selector):
        return (
            "" if self.of(selector, "hidden") else " ".join(self.of(selector, "innerText").split())
        )


@pytest.fixture
def phone(qtbot):
    web = QWebEngineView()
    qtbot.addWidget(web)
    web.resize(390, 844)
    web.show()
    return Phone(qtbot, web)


@pytest.fixture
def page(tmp_path):
    def write(days):
        (tmp_path / "day.html").write_bytes(html.render(days, brussels()))
        return tmp_path / "day.html"

    return write


def test_a_day_on_foot_from_the_hotel_to_the_train(phone, page):
    phone.open(page(sample_itinerary(first_name=AWKWARD_NAME)))
    assert "09:00 · in 1 h" in phone.at(-60)[0]
    phone.at(-DAY_MINUTES)
    phone.of(".arrive input", "click()")  # A trial, which must not quiet the call for the train.
    assert f"To 1. {AWKWARD_NAME} 09:08–09:38 Walk 8 min" in phone.at(3)[0]
    now, following, train = phone.at(20)
    assert "18 min left" in now
    assert "2. Musée Magritte 10:00–12:00 · Walk 14 min" in following
    assert train == "Train at 15:00 · leave by 14:20 from Notre-Dame du Sablon · in 5 h"
    assert phone.of(".next a", "search") == "?api=1&destination=50.84250,4.35870&travelmode=walking"
    assert phone.js("document.documentElement.scrollWidth") == 390

    phone.of(".locate", "click()")
    phone.js("gps.failed({ code: 1, PERMISSION_DENIED: 1 })")
    assert "does not give the page your position" in phone.text(".said")
    phone.of(".locate", "click()")
    phone.js("gps.found({ coords: { latitude: 48.8566, longitude: 2.3522, accuracy: 9 } })")
    assert phone.text(".said") == "You are 264 km from this day’s start, outside the map."
    here = f"latitude: {MUSEUM.lat + 0.0027}, longitude: {MUSEUM.lon}"
    phone.js(f"gps.found({{ coords: {{ {here}, accuracy: 9 }} }})")
    assert "300 m away" in phone.at(20)[1]
    phone.of(".app select", "value = 'organic'")
    phone.of(".app select", "dispatchEvent(new Event('change'))")
    assert phone.of(".next a", "href") == (
        "om://route?sll=50.84520,4.35870&saddr=&dll=50.84250,4.35870"
        "&daddr=2.%20Mus%C3%A9e%20Magritte&type=pedestrian"
    )
    assert "away" not in phone.at(25)[1]

    for minutes, level in ((304, "calm"), (305, "soon"), (320, "due")):
        phone.at(minutes)
        assert phone.of(".train", "classList[2]") == level
    assert phone.at(345)[2] == "Train at 15:00 · in 15 min You should be there by now"
    assert phone.at(360)[2] == "Train at 15:00 That time has passed"
    assert phone.at(420) == ["The plan ends here.", "", ""]

    phone.at(20)
    phone.click(phone.centre_of(".now button"))
    phone.until(lambda: "18 min ahead of the plan" in phone.text(".now"))
    phone.reload()
    assert phone.of(".tick input", "checked")
    phone.until("document.querySelector('.pin.done text').textContent === '1'")
    now, _, train = phone.at(300)
    assert "2. Musée Magritte 10:00–12:00 · 2 h behind the plan" in now
    assert "leave by 14:10 from Musée Magritte · in 10 min Skip the other stops" in train


def test_a_trip_turns_to_the_day_and_tells_its_rides(phone, page):
    first = sample_itinerary(later(BRUSSELS_AUGUST, -DAY_MINUTES))
    phone.open(page([first, ridden_day()]), NO_STORAGE)
    assert phone.text("nav [aria-current=true]") == "Day 2"
    assert "Then Tram 92 towards Fort-Jaco from Bourse, platform 2 (09:07)" in phone.at(2)[0]
    assert "to Petit Sablon (09:20) · 5 stops" in phone.at(10)[0]
    now, _, train = phone.at(75)
    assert "If you miss it: Bus 48 at 10:28" in now
    assert train.startswith("Train at 11:00 · in 45 min Time to be on your way")
    assert "Train at" not in phone.text("#day-2 .summary")

    phone.of("#day-2 .tick input", "click()")
    assert "only while it stays open" in phone.text(".said")
    phone.reload()
    assert [phone.of(f"#day-{day} .tick input", "checked") for day in (1, 2)] == [False, True]
    phone.at(20 - DAY_MINUTES)
    assert phone.text("nav [aria-current=true]") == "Day 1"


def test_a_preview_shows_the_timetable_from_the_top(phone, page, qtbot):
    phone.web.settings().setAttribute(QWebEngineSettings.WebAttribute.JavascriptEnabled, False)
    phone.open(page([sample_itinerary(), ridden_day()]))
    box = "(it) => document.querySelector(it).getBoundingClientRect()"
    boxes = f"['h1', '.sketch', '#map_trip'].map({box})"
    with qtbot.waitCallback(timeout=PATIENCE_MS) as answer:
        # The page's own scripts stay off.
        script = f"JSON.stringify([document.body.innerText, ...{boxes}])"
        phone.web.page().runJavaScript(script, 1, answer)
    shown, title, sketch, blank_map = json.loads(answer.args[0])
    assert title["y"] < 30 and 300 < sketch["width"] < 390 and blank_map["height"] == 0
    for words in ("This is a preview", "by 14:20 at the latest", "Open 10:00–17:00", "Tram 92"):
        assert words in shown
