from urllib.parse import parse_qs, urlsplit

import pytest
from PySide6.QtGui import QDesktopServices

from tests.nominatim_server import NominatimServer, place, square
from tests.osm_data import to_pbf, village
from tests.overpass_server import Database, OverpassServer, reply, stall
from tests.slice_server import SliceServer
from tests.storage.cities.version1.tramstadt import KEY, install_tramstadt, tramstadt
from tests.ui.window.driver import click, drop, planned, press, type_into, until
from tripplanner.api.cities import Cities
from tripplanner.city.geo import Area
from tripplanner.city.travel import Mode
from tripplanner.sources.osm import limits
from tripplanner.storage.session import save_session
from tripplanner.storage.settings import load_settings, update_settings

PORTO = 41.1485, -8.61097


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    """Starting a child for each step would take most of the time. The dialog's tests do that."""
    for module in ("child", "import_dialog"):
        name = f"tripplanner.ui.cities.{module}.run_in_child"
        monkeypatch.setattr(name, lambda work, job: work(job=job))


@pytest.fixture
def region(tmp_path):
    """A village in Porto's place, and a museum 20 km away."""
    sketch = village(*PORTO)
    sketch.way([(20_000, 0), (20_100, 0)], highway="residential")
    sketch.node((20_000, 10), tourism="museum", name="Far museum")
    to_pbf(sketch.xml(), tmp_path / "region.osm.pbf")
    return tmp_path / "region.osm.pbf"


@pytest.fixture
def overpass(region):
    with OverpassServer(Database(region)) as server:
        update_settings(overpass_url=server.url)
        yield server


@pytest.fixture
def first(launch, quick_trip, overpass):
    save_session(quick_trip)
    window = launch(welcome=True)
    planned(window)
    window.planning.cancel()
    return window


def way(card, text):
    until(lambda: any(each.isVisible() and each.text() == text for each in card.ways))
    return next(each for each in card.ways if each.text() == text)


def assert_first_day(window, name):
    until(lambda: window.document.city_name == name)
    day = planned(window)
    window.planning.cancel()
    assert (day.origin.name, day.destination.name) == ("Bahnhof Süd", "Bahnhof Süd")
    assert len(day.visits) == 3
    assert "Far museum" not in {sight.name for sight in window.document.city.sights}
    assert "Bahnhof Süd" in window.map.notice.text()
    assert window.welcome.card.isHidden() and load_settings().welcome_dismissed


def test_a_name_gives_a_first_day_though_the_server_is_busy(first, overpass, region, monkeypatch):
    card, arrival, opened = first.welcome.card, first.welcome.arrival, []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    assert card.isVisible() and not first.map.notice.text()

    # It gives way to the options and to a sight's card, and comes back.
    click(first.panel.options_button)
    until(card.isHidden)
    assert first.panel.day.timetable.isVisible() and first.width() == 1280
    click(first.panel.options_button)
    until(card.isVisible)

    overpass.script = [stall(), reply(429)]
    type_into(card.search.field, "porto")  # Enter comes before the list of towns has loaded.
    until(overpass.asked.is_set)
    click(card.progress.cancel_button)
    assert card.search.field.isVisible() and len(Cities().list()) == 1

    type_into(card.search.field, "Oporto")
    first.document.select(first.document.city.sights[0].id)
    assert card.isHidden()
    click(way(card, "Try again"))
    until(lambda: "Asking again in" in card.progress.stage.text())
    assert len(overpass.requests) == 2
    click(card.other_way)
    click(card.area_link)
    asked = parse_qs(urlsplit(opened[0].toString()).query)
    assert float(asked["sw_lat"][0]) < PORTO[0] < float(asked["ne_lat"][0])

    with SliceServer(region.read_bytes()) as slices:
        update_settings(slice_url=slices.url)
        click(way(card, "Get it from SliceOSM"))
        assert_first_day(first, "Porto")

    # The same way leads back from the city menu, with no second download.
    first.open_city("helsinki")
    until(lambda: first.document.city_name == "Helsinki")
    first.cities.aboutToShow.emit()
    next(a for a in first.cities.actions() if "another town" in a.text()).trigger()
    type_into(card.search.field, "Porto")
    until(lambda: first.document.city_name == "Porto")
    assert len(overpass.requests) == 2 and not arrival.busy


def test_a_dropped_file_is_cut_to_the_town(first, overpass, region, tmp_path, monkeypatch):
    card = first.welcome.card
    monkeypatch.setattr(limits, "MAX_WHOLE_FILE_MB", {"pbf": 0})
    drop(first, region)
    until(lambda: "Which town in it?" in card.message.text())
    type_into(card.search.field, "Lisbon")
    way(card, "Use the file all the same")
    assert card.message.text() == "region.osm.pbf does not cover Lisbon."
    assert not overpass.requests
    press("Esc")

    overpass.script = [reply(504)]
    type_into(card.search.field, "Porto")
    way(card, "Get it from SliceOSM")
    (tmp_path / "page.osm").write_text("<html></html>")
    drop(first, tmp_path / "page.osm")
    until(lambda: "page.osm" in card.message.text() and not first.welcome.arrival.busy)
    drop(first, region)
    assert_first_day(first, "Porto")


def test_a_village_is_looked_up_only_on_a_press(first, overpass):
    search = first.welcome.card.search
    with NominatimServer(place("Qwzdorf, <b>Norte", *PORTO, square(*PORTO, 1))) as nominatim:
        update_settings(nominatim_url=nominatim.url)
        type_into(search.field, "Qwzdorf")
        until(search.lookup_button.hasFocus)
        assert not nominatim.requests
        press("Return")
        until(search.selected)
    assert "<b>Norte" in search.note.text() and not overpass.requests
    press("Return")
    assert_first_day(first, "Qwzdorf")


def test_it_is_not_asked_again_once_dismissed_or_with_a_city_of_ones_own(first, launch, region):
    click(first.welcome.card.close_button)
    assert "click “Helsinki”" in first.map.notice.text()
    first.close()
    assert load_settings().welcome_dismissed
    update_settings(welcome_dismissed=False)
    Cities().add(region, area=Area(*PORTO, 3))
    assert not launch(welcome=True).welcome.is_open


def test_a_first_release_city_offers_its_update_where_it_helps(launch, quick_trip, tmp_path):
    install_tramstadt()
    (tmp_path / "map.osm").write_bytes(tramstadt().xml())
    save_session(quick_trip)
    window = launch()
    document, notice = window.document, window.map.notice
    window.open_city(KEY)
    until(lambda: document.city_key == KEY)
    museum = next(sight.id for sight in document.city.sights if sight.name == "Kunsthalle")
    document.change_request("", must={museum: None}, hours=5)
    document.change("", edits=document.edits.with_change(museum, visit_minutes=25))
    assert planned(window).visits and not notice.text()
    assert [place.name for place in document.city.eateries] == ["Zur Linde"]

    origin = window.panel.form.origin
    for text, offers in ("Uferweg 12", True), ("Nowhere inn", False), ("Marktgasse 3", False):
        type_into(origin.box, text)
        assert origin.banner.button.isVisible() == offers
    assert document.request.origin.name == "Marktgasse 3"

    click(window.panel.options_button)
    modes = window.panel.form.travel.mode.buttons
    click(modes[Mode.TRANSIT])
    assert "without its bus, tram and train routes" in notice.text()
    click(modes[Mode.WALK])
    assert not notice.text()
    click(modes[Mode.TRANSIT])
    before = document.request
    with OverpassServer(Database(tmp_path / "map.osm")) as server:
        update_settings(overpass_url=server.url)
        click(notice.banner.button)
        until(lambda: document.city.map_lines is not None)
    assert (document.city_key, document.request) == (KEY, before)
    assert document.sights[museum].visit_minutes == 25
    until(lambda: document.itinerary and "no public transport" not in str(document.itinerary.notes))
    assert "routes" not in notice.text()
    type_into(origin.box, "Uferweg 12")
    assert document.request.origin.name == "Uferweg 12"
