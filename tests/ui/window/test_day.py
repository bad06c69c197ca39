"""A whole day, from the first launch to the exported file, with the real web engine."""

import threading
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import gpxpy
from PySide6.QtWidgets import QLabel

from tests.ui.window.driver import (
    RIGHT,
    choose_from_popup,
    click,
    click_map,
    command,
    planned,
    press,
    type_into,
    until,
    visited,
    zoom_to,
)
from tripplanner.city.geo import distance_m
from tripplanner.ui.controllers.planning import Phase


def on_page(window, expression):
    answers = []
    window.map.view._page.runJavaScript(expression, 0, answers.append)
    until(lambda: answers)
    return answers[0]


def apart(window, places):
    """The one furthest from any other marker, so that a click can mean nothing else."""
    city = window.document.city
    markers = (*city.sights, *city.places)

    def room(place):
        return min(distance_m(place.latlon, m.latlon) for m in markers if m.id != place.id)

    return max(places, key=room)


def test_pick_both_ends_plan_edit_and_export(drawn, helsinki, choose_file, tmp_path):
    window, document, form = drawn, drawn.document, drawn.panel.form
    on_page(window, "window.sameLoad = true")
    others = [p for p in helsinki.places if p.kind == "hotel" and p != document.request.origin]
    hotel = apart(window, others)
    zoom_to(window, hotel)
    click_map(window, hotel.id)
    until(lambda: document.request.origin == hotel)
    assert form.origin.box.text() == hotel.name_in("en")

    type_into(form.destination.box, "kamppi")
    assert "Kamp" in document.request.destination.name
    type_into(form.times.hours, "3")
    planned(window)
    click(window.panel.controls.button)
    day = planned(window)
    assert (day.origin, day.deadline - day.depart) == (hotel, timedelta(hours=3))

    passed = [stop.sight for stop in day.stops if not stop.visited]
    sight = apart(window, [s for s in passed if s.kind in ("artwork", "memorial", "building")])
    zoom_to(window, sight)
    view = window.map.last_view
    click_map(window, sight.id)
    card = window.map.card
    until(card.isVisible)
    assert card.route.status.text().startswith("Passed")
    type_into(card.weights.popularity, "900")
    assert sight.id in visited(window)
    assert card.route.status.text().startswith("Stop")
    assert on_page(window, "window.sameLoad") is True
    assert window.map.last_view == view

    path = choose_file(tmp_path / "day.gpx")
    press("Ctrl+E")
    until(lambda: "day.gpx" in window.map.notice.text())
    gpx, day = gpxpy.parse(path.read_text(encoding="utf-8")), document.itinerary
    number = document.stops[sight.id].number
    assert any(p.name.startswith(str(number)) and sight.name in p.name for p in gpx.waypoints)
    (segment,) = gpx.tracks[0].segments
    assert abs(segment.length_2d() - day.distance_m) < 0.1 * day.distance_m


def test_the_first_launch_shows_a_planned_and_proved_example(launch):
    window = launch(welcome=True)
    assert len(planned(window).visits) > 3
    assert any("example" in label.text() for label in window.welcome.card.findChildren(QLabel))
    until(lambda: window.planning.phase is Phase.IDLE)
    assert "possible" in window.panel.controls.status.text()
    assert window.document.itinerary.upper_bound >= window.document.itinerary.score


def test_a_right_click_sets_an_end_anywhere_and_adds_a_place(drawn):
    document, spot = drawn.document, (60.1745, 24.9465)
    drawn.map.view.set_view(*spot, 19)
    click_map(drawn, spot, RIGHT)
    choose_from_popup("End here")
    assert distance_m(planned(drawn).destination.latlon, spot) < 5

    drawn.picking.start("own")
    click_map(drawn, (60.1746, 24.9460))
    until(lambda: document.edits.own)
    type_into(drawn.map.card.name, "Aunt <b>Aino</b>")
    (place,) = document.edits.own
    assert place.name == "Aunt <b>Aino</b>"
    assert place.id in visited(drawn)
    assert any(line.title == place.name for line in drawn.panel.day.timetable.lines)
    click(drawn.map.card.reset)
    assert not document.edits.own
    assert not drawn.map.card.isVisible()


def test_a_dragged_end_moves_unless_it_leaves_the_map(window):
    before = window.document.request
    window.map.view.end_dragged.emit("origin", 61.0, 25.0)
    assert window.document.request == before
    assert "outside the map" in window.map.notice.text()
    window.map.view.end_dragged.emit("origin", 60.17, 24.945)
    assert planned(window).origin.latlon == (60.17, 24.945)


def test_timetable_and_map_select_each_other(drawn):
    timetable, day = drawn.panel.day.timetable, drawn.document.itinerary
    first = day.visits[0].sight
    click(timetable.viewport(), timetable.visualRect(timetable.index_of(first.id)).center())
    assert drawn.map.card.title.text() == first.name_in("en")

    hidden = [s.sight for s in day.stops if not timetable.index_of(s.sight.id).isValid()]
    sight = apart(drawn, hidden)
    zoom_to(drawn, sight)
    click_map(drawn, sight.id)
    until(lambda: drawn.document.selected == sight.id)
    (row,) = timetable.selectedIndexes()
    assert timetable.lines[row.row()].place.id == sight.id
    assert timetable.viewport().rect().contains(timetable.visualRect(row).center())
    drawn.map.view.setFocus()
    press("Esc")
    assert not timetable.selectedIndexes() and not drawn.map.card.isVisible()


def test_tiles_that_are_refused_are_explained_and_can_be_turned_off(drawn):
    class Refusing(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_error(403)

    with ThreadingHTTPServer(("127.0.0.1", 0), Refusing) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        drawn.preferences.update(tiles_url=address + "/{z}/{x}/{y}.png")
        command(drawn, "OpenStreetMap tiles (online)").trigger()
        until(lambda: "offline map" in drawn.map.notice.text())
        server.shutdown()
    click(drawn.map.notice.banner.button)
    assert not drawn.menus.tiles.isChecked()
