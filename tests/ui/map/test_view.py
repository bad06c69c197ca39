"""What the map shows, and what it reports, in the real web engine."""

import itertools
import math
from dataclasses import replace

import pytest
from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtWidgets import QLineEdit

from tests.itineraries import (
    AWKWARD_NAME,
    CHURCH,
    HOTEL,
    MUSEUM,
    SQUARE,
    STATION,
    STATUE,
    sample_itinerary,
    sight,
)
from tests.osm_data import Sketch
from tests.ridden_days import BOURSE, SABLON, TRAM, ridden_day
from tests.ui.map.driver import INN, LAKE, PATIENCE_MS, SKETCH, TOWER, brussels, city_of, heard
from tripplanner.city.basemap import Layer, style
from tripplanner.export import map_scene

TIP = "[...document.querySelectorAll('.tip:not([hidden]) > *')].map((it) => it.textContent)"


def water(dark=False):
    return style.paint(Layer.WATER, "water", 15, dark=dark).colour


def crowded_day(count):
    """Visits within a few metres of each other."""
    day = sample_itinerary()
    visits = [
        replace(day.visits[0], number=n, sight=sight(f"node/{100 + n}", "S", lat=50.845 + n / 1e5))
        for n in range(1, count + 1)
    ]
    return replace(day, visits=tuple(visits), legs=(day.legs[0],) * count)


def test_the_basemap_is_drawn_offline_in_both_themes(view, user):
    view.set_view(*LAKE, 15)
    lake, beyond = view.screen_point(LAKE), view.screen_point(SKETCH.latlon((2250, -300)))
    for dark in (False, True):
        view.set_dark(dark)
        user.until(lambda dark=dark: user.colour_at(lake) == water(dark))
        user.until(lambda dark=dark: user.colour_at(beyond) == style.BEYOND.pick(dark))


def test_a_ride_has_its_colour_its_stops_and_a_legend_that_hides_nothing(view, user):
    view.set_itinerary(ridden_day(), fit=True)
    user.until("document.querySelector('.legend').textContent.includes('Public transport')")
    corner = (BOURSE.lat, SABLON.lon)
    user.until(lambda: user.colour_at(view.screen_point(corner)) == TRAM.colour)
    left, top, right, bottom = user.js("tripMap.camera.legendBox()")
    end = view.screen_point(STATION.latlon)
    assert not (left < end.x() < right - 1 and top + 1 < end.y() < bottom)
    user.hover(view.screen_point(BOURSE.latlon))
    user.until(lambda: user.js(TIP) == ["Bourse", "Board Tram 92 towards Fort-Jaco"])


def test_shape_tells_visited_passed_and_other_sights_apart(view, user):
    view.screen_point(SQUARE.id)
    assert user.pin_numbers() == [1, 2, 3]
    assert user.shapes() == {STATUE.id: "passed", TOWER.id: "dot"}

    own = sight("own/1", "Café", "own", 50.84, 4.34)
    view.set_sights((*brussels().sights, own), must=[SQUARE.id], skip=[TOWER.id])
    user.until(lambda: user.shapes() == {STATUE.id: "passed", TOWER.id: "skip", own.id: "own"})
    assert user.js("document.querySelectorAll('.pin .star').length") == 1
    assert "Must see" in user.js("document.querySelector('.legend').textContent")


def test_clicks_are_reported(view, user):
    places, points = heard(view.place_clicked), heard(view.map_clicked)
    menus = heard(view.context_requested)
    view.set_view(50.845, 4.35, 14.5)
    for count, place in enumerate((MUSEUM, STATUE, TOWER, HOTEL), 1):
        user.click(view.screen_point(place.id))
        user.until(lambda count=count: len(places) == count)
    assert places == [(MUSEUM.id,), (STATUE.id,), (TOWER.id,), (HOTEL.id,)]

    user.click(view.screen_point((50.838, 4.345)))
    user.until(lambda: points)
    assert points == [pytest.approx((50.838, 4.345), abs=1e-4)]

    point = view.screen_point(CHURCH.id)
    user.click(point, Qt.MouseButton.RightButton)
    user.until(lambda: menus)
    assert menus[0][2:] == (CHURCH.id, view.mapToGlobal(point))


def test_other_hotels_appear_close_up(view, user):
    places = heard(view.place_clicked)
    assert INN.id not in user.shapes()
    view.set_view(*INN.latlon, 18)
    user.click(view.screen_point(INN.id))
    user.until(lambda: places == [(INN.id,)])


def test_pins_on_one_spot_can_each_be_clicked(view, user):
    places = heard(view.place_clicked)
    day = crowded_day(12)
    view.set_itinerary(day)
    points = [view.screen_point(stop.sight.id) for stop in day.visits]
    assert all(math.hypot(*(a - b).toTuple()) > 26 for a, b in itertools.combinations(points, 2))
    for count, point in enumerate(points, 1):
        user.click(point)
        user.until(lambda count=count: len(places) == count)
    assert places == [(stop.sight.id,) for stop in day.visits]


def test_either_end_can_be_dragged_and_a_round_trip_by_its_start(view, user):
    drags, clicks = heard(view.end_dragged), heard(view.place_clicked)
    view.set_view(*HOTEL.latlon, 16)
    for count, end in enumerate(("destination", "origin"), 1):
        view.set_ends(HOTEL if end == "origin" else STATION, HOTEL)
        user.drag(view.screen_point(end), QPoint(80, 60))
        user.until(lambda count=count: len(drags) == count)
        name, *latlon = drags[-1]
        moved = view.screen_point(tuple(latlon)) - view.screen_point(HOTEL.latlon)
        assert name == end
        assert (moved - QPoint(80, 60)).manhattanLength() <= 2
    assert not clicks


def test_a_name_is_shown_as_typed_beside_its_pin_and_on_hover(view, user):
    view.set_itinerary(sample_itinerary(first_name=AWKWARD_NAME))
    user.hover(view.screen_point(SQUARE.id))
    user.until(lambda: user.js(TIP) == [AWKWARD_NAME])
    assert AWKWARD_NAME in user.js("[...tripMap.overlay.names.keys()]")

    view.set_language("zh_CN")
    user.hover(view.screen_point(SQUARE.id))
    user.until(lambda: user.js(TIP) == ["大广场", AWKWARD_NAME])


def test_a_new_route_neither_reloads_the_page_nor_moves_the_view(view, user):
    loads = heard(view.ready)
    view.set_view(50.845, 4.35, 16)
    before = view.screen_point(LAKE)
    view.set_itinerary(crowded_day(5))
    user.until(lambda: len(user.pin_numbers()) == 5)
    view.set_itinerary(None)
    user.until(lambda: not user.pin_numbers())
    assert view.screen_point(LAKE) == before
    assert not loads


def test_a_route_of_over_two_megabytes_is_drawn(view, user):
    day = sample_itinerary()
    path = tuple((LAKE[0], LAKE[1] - 0.01 + step / 4e6) for step in range(85_000))
    day = replace(day, legs=(replace(day.legs[0], path=path), *day.legs[1:]))
    assert len(map_scene.to_json(day.path)) > 2 << 20
    view.set_view(*LAKE, 16)
    view.set_itinerary(day)
    lake = view.screen_point(LAKE)
    beside = [lake + QPoint(step, 0) for step in (0, 15)]  # One of them may be on an arrow.
    user.until(lambda: "#12897f" in map(user.colour_at, beside))


@pytest.mark.parametrize("way", [1, -1], ids=["east", "west"])
def test_arrows_point_the_way(view, user, way):
    day = sample_itinerary()
    path = ((LAKE[0], LAKE[1] - 0.01), (LAKE[0], LAKE[1] + 0.01))[::way]
    view.set_itinerary(replace(day, visits=(), legs=(replace(day.legs[0], path=path),), meal=None))
    view.set_view(*LAKE, 17)
    lake = view.screen_point(LAKE)

    def whiteness(down):
        """Along a row of pixels within the line, whose own colour has little red."""
        x, y = (
            f"({at} + OVERLAY_PADDING_PX) * devicePixelRatio" for at in (lake.x(), lake.y() + down)
        )
        pixels = f"getImageData({x}, {y}, 120, 1).data"
        return user.js(f"[...tripMap.overlay.context.{pixels}]")[::4]

    tips, wings = whiteness(0), whiteness(2)
    tip = max(range(8, 112), key=tips.__getitem__)
    wing = max(range(tip - 6, tip + 7), key=wings.__getitem__)
    assert (tip - wing) * way > 0


def test_selecting_pans_only_to_a_place_that_is_hidden(view, user):
    view.set_view(*SQUARE.latlon, 17)
    before = view.screen_point(LAKE)
    view.select(SQUARE.id)
    assert view.screen_point(LAKE) == before
    assert user.js("document.querySelectorAll('.pin.selected').length") == 1

    view.set_insets(0, 0, 450, 0)
    view.select(SQUARE.id)
    assert view.screen_point(SQUARE.id).x() < 350
    view.select(TOWER.id)
    point = view.screen_point(TOWER.id)
    assert view.rect().contains(point)
    assert (user.centre_of(".chosen") - point).manhattanLength() <= 2


def test_five_thousand_sights_thin_out_from_afar_and_the_best_stay(view, user):
    many = [
        sight(f"node/{n}", "S", "artwork", *SKETCH.latlon((n % 71 * 40, n // 71 * 40)), n + 1.0)
        for n in range(1000, 6000)
    ]
    view.set_itinerary(None)
    view.set_sights(many)
    view.set_view(50.845, 4.35, 13)
    view.screen_point(LAKE)
    assert many[-1].id in user.shapes()
    assert len(user.shapes()) < 200
    view.set_view(50.845, 4.35, 18)
    view.screen_point(LAKE)
    assert {each.id for each in many} <= set(user.shapes())


def test_street_names_do_not_collide_and_keep_their_places_on_a_pan(view, user):
    spots = "[...tripMap.overlay.labels.placed.values()].flat().map(({ boxes }) => boxes)"
    view.set_view(*SKETCH.latlon((800, 1600)), 16)
    user.until(f"tripMap.map.getZoom() === 16 && tripMap.basemap.whole && {spots}.length > 10")
    view.screen_point(LAKE)
    before = user.js(spots)
    for one, other in itertools.combinations(before, 2):
        for a, b in itertools.product(one, other):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
    view.set_view(*SKETCH.latlon((830, 1600)), 16)
    view.screen_point(LAKE)
    after = user.js(spots)
    assert sum(spot in after for spot in before) >= 0.75 * len(before)


def test_the_keyboard_pans_zooms_and_tabs_out(view, user):
    views = heard(view.view_changed)
    after = QLineEdit(view)
    after.show()
    view.activateWindow()
    view.setFocus()
    view.set_view(50.845, 4.35, 15)
    user.until(lambda: views and views[-1][2] == 15)
    user.until("document.activeElement === tripMap.map.getContainer()")
    user.key(Qt.Key.Key_Right)
    user.until(lambda: views and views[-1][1] > 4.351)
    user.key(Qt.Key.Key_Plus)
    user.until(lambda: views[-1][2] == 16)
    assert user.js("document.querySelector('.by-keyboard:focus') !== null")
    user.until(lambda: after.hasFocus() or user.key(Qt.Key.Key_Tab))
    user.until("document.querySelector('.by-keyboard:focus') === null")


def test_the_scale_follows_the_locale_and_is_true(view, user):
    scale = "document.querySelector('.scale')"
    view.set_view(*LAKE, 15)
    east = view.screen_point(SKETCH.latlon((2450, 450))) - view.screen_point(LAKE)
    assert user.js(f"{scale}.textContent") == "200 m"
    assert user.js(f"{scale}.offsetWidth") == pytest.approx(east.x(), abs=2)
    QLocale.setDefault(QLocale("en_US"))
    view.set_language("en")
    user.until(f"{scale}.textContent === '1,000 ft'")


def test_another_city_replaces_everything_and_an_updated_one_keeps_the_view(view, user):
    view.set_view(*LAKE, 16)
    before = view.screen_point(LAKE)
    view.set_city(city_of(SKETCH.data(), "brussels"))
    assert view.screen_point(LAKE) == before
    assert user.pin_numbers() == [1, 2, 3]

    lima = Sketch(-12.05, -77.04)
    lima.box((0, 0), (900, 900), natural="water")
    view.set_city(city_of(lima.data(), "lima"))
    middle = view.screen_point(lima.latlon((450, 450)))
    user.until(lambda: user.colour_at(middle) == water())
    assert not user.shapes()
    assert user.js("document.querySelectorAll('.pin').length") == 0
    user.until("document.querySelectorAll('.leaflet-basemap-pane > *').length === 1")


def test_without_its_city_a_route_far_away_is_shown_on_plain_ground(view, user, qtbot):
    view.set_city(city_of(Sketch(-12.05, -77.04).grid().data(), "lima"))
    view.screen_point(LAKE)
    with qtbot.waitSignal(view.drawn, timeout=PATIENCE_MS):
        view.set_city(None)
        view.set_itinerary(sample_itinerary(), fit=True)
    assert all(view.rect().contains(view.screen_point(it.id)) for it in (SQUARE, MUSEUM, CHURCH))
    user.until("!document.querySelector('.leaflet-basemap-pane > *') && !tripMap.basemap.loading")

    view.set_city(brussels())
    view.set_view(*LAKE, 15)
    lake = view.screen_point(LAKE)
    user.until(lambda: user.colour_at(lake) == water())


@pytest.mark.parametrize("touched", [False, True])
def test_the_view_follows_a_route_that_outgrows_it_until_the_user_takes_over(view, user, touched):
    day = sample_itinerary()
    far = sight("node/99", "Far", lat=HOTEL.lat + 0.03, lon=HOTEL.lon)
    if touched:
        clicks = heard(view.place_clicked)
        user.click(view.screen_point(MUSEUM.id))
        user.until(lambda: clicks)

    view.set_itinerary(replace(day, visits=(replace(day.visits[0], sight=far), *day.visits[1:])))

    assert view.rect().contains(view.screen_point(far.id)) is not touched


def test_the_city_cannot_be_lost(view, user):
    view.set_view(48.0, 2.0, 15)
    user.until(lambda: brussels().bounds.grown(50).contains(*user.view()[0].values()))
