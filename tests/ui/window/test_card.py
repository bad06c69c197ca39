from datetime import time

from PySide6.QtCore import Qt

from tests.itineraries import AWKWARD_NAME
from tests.ui.map.driver import Driver
from tests.ui.window.driver import click, command, planned, press, type_into, until, visited
from tripplanner.city.edits import Edits, own_place
from tripplanner.storage.edits import EditStore


def select_best(window):
    sight = max((s.sight for s in planned(window).visits), key=lambda sight: sight.popularity)
    window.document.select(sight.id)
    return sight, window.map.card


def test_an_edit_is_planned_stored_undone_redone_and_reset(window):
    sight, card = select_best(window)
    store = EditStore("helsinki")
    type_into(card.weights.popularity, "0")
    assert sight.id not in visited(window)
    assert store.load().changes[sight.id].popularity == 0
    assert "Set by you" in card.weights.reason.text()

    window.menus.undo.trigger()
    assert sight.id in visited(window) and store.load() == Edits()
    assert card.weights.popularity.value() == sight.popularity
    window.menus.redo.trigger()
    assert sight.id not in visited(window)
    click(card.reset)
    assert sight.id in visited(window) and store.load() == Edits()


def test_quick_steps_are_undone_together(window, monkeypatch):
    monkeypatch.setattr("tripplanner.ui.state.history._MERGE_SECONDS", 600)
    sight, card = select_best(window)
    card.weights.visit.setFocus()
    for _ in range(3):
        press("Up")
    assert window.document.sights[sight.id].visit_minutes == sight.visit_minutes + 15
    window.menus.undo.trigger()
    assert window.document.edits == Edits()


def test_what_is_half_typed_goes_to_the_sight_it_was_typed_for(window):
    sight, card = select_best(window)
    other = next(key for key in window.document.sights if key != sight.id)
    type_into(card.weights.popularity, "77", then=None)
    window.document.select(other)
    assert window.document.edits == Edits().with_change(sight.id, popularity=77.0)


def test_skip_why_not_and_a_ticket(window):
    sight, card = select_best(window)
    click(card.choice.choice.buttons["skip"])
    click(card.route.why_not)
    until(lambda: "skip" in card.route.answer.text().lower())
    assert sight.id not in visited(window)

    click(card.choice.choice.buttons["must"])
    click(card.choice.booked)
    type_into(card.choice.ticket, "14:10")
    planned(window)
    assert window.document.stops[sight.id].begin.time() == time(14, 10)
    assert not card.route.answer.isVisible()

    command(window, "Reset all sights").trigger()
    assert not window.document.request.must


def test_correcting_the_hours(window):
    sight, card = select_best(window)
    click(card.hours.correct)
    type_into(card.hours.text, "whenever")
    assert "whenever" in card.hours.banner.text()
    assert window.document.edits == Edits()
    type_into(card.hours.text, "Mo 10:00-12:00")
    assert "Closed" in card.hours.today.text()
    assert all(stop.outside for stop in planned(window).visits if stop.sight.id == sight.id)


def test_replanning_from_a_stop_leaves_out_what_was_seen(window):
    day, card = planned(window), window.map.card
    here = day.visits[2].sight
    window.document.select(here.id)
    type_into(card.replan.at, "17:00")
    click(card.replan.button)
    assert "earlier" in card.replan.banner.text()

    type_into(card.replan.at, "13:30", then=None)
    click(card.replan.button)
    rest = planned(window)
    assert (rest.origin.id, rest.depart.time(), rest.deadline) == (
        here.id,
        time(13, 30),
        day.deadline,
    )
    assert not {stop.sight.id for stop in day.visits[:3]} & set(visited(window))
    assert "already seen: 3" in window.panel.day.notes.text()


def test_an_awkward_name_stays_text(window):
    place = own_place(AWKWARD_NAME, 60.17, 24.945, popularity=500)
    window.document.change("", edits=Edits(own=(place,)))
    window.document.select(place.id)
    planned(window)
    row = window.panel.day.timetable.index_of(place.id)
    assert row.data() == window.map.card.name.text() == AWKWARD_NAME
    assert "&lt;/script&gt;&lt;b&gt;" in row.data(Qt.ItemDataRole.ToolTipRole)
    assert window.map.card.title.textFormat() == Qt.TextFormat.PlainText


def test_the_map_writes_no_names_under_the_card(drawn, qtbot):
    page = Driver(qtbot, drawn.map.view._web)
    drawn.document.select(drawn.document.itinerary.visits[0].sight.id)
    page.until(lambda: page.js("tripMap.covered[0]") == list(drawn.map.card.geometry().getCoords()))
    page.until("""(() => {
        const [x, y] = tripMap.overlay.viewBox(), [left, top, right, bottom] = tripMap.covered[0];
        const card = [x + left, y + top, x + right, y + bottom];
        const boxes = [...tripMap.overlay.names.values()].flat().flatMap((s) => s.boxes ?? [s.box]);
        return boxes.length && !boxes.some((box) => overlap(box, card));
    })()""")

    drawn.document.select(None)
    page.until("tripMap.covered.length === 1")  # The search box.
