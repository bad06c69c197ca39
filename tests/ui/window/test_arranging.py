"""The traveller's own order and other days, by mouse and keyboard."""

from dataclasses import replace
from datetime import time

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from tests.ui.window.driver import LEFT, choose_from_popup, click, command, press, until
from tripplanner.api.solver import Solver
from tripplanner.storage.trips import load_trip
from tripplanner.ui.controllers.planning import Phase


def stops(window):
    """Once what was asked for is done."""
    until(lambda: window.planning.phase in (Phase.IDLE, Phase.PROVING))
    window.planning.cancel()
    return [stop.sight.id for stop in window.document.itinerary.visits]


def spot(window, sight_id):
    timetable = window.panel.day.timetable
    timetable.scrollTo(timetable.index_of(sight_id))
    return timetable.visualRect(timetable.index_of(sight_id)).center()


def drag(window, sight_id, to, *, before_letting_go=None):
    rows, start = window.panel.day.timetable.viewport(), spot(window, sight_id)
    QTest.mousePress(rows, LEFT, pos=start)
    QTest.mouseMove(rows, start + QPoint(0, 15))
    QTest.mouseMove(rows, end := to())
    if before_letting_go:
        press(before_letting_go)
    QTest.mouseRelease(rows, LEFT, pos=end)


def below(window, sight_id):
    return lambda: spot(window, sight_id) + QPoint(0, 8)


def held(window):
    return {line.place.id: line.held for line in window.panel.day.timetable.lines if line.held}


def test_a_day_is_pushed_around_until_it_is_ones_own(window, choose_file, tmp_path, monkeypatch):
    document, line, stack = window.document, window.panel.change, window.document.undo_stack
    first = stops(window)
    moved = first[0]
    drag(window, moved, below(window, first[2]), before_letting_go="Esc")
    assert stops(window) == first and not stack.canUndo()
    drag(window, moved, below(window, first[2]))
    assert stops(window)[:3] == [*first[1:3], moved] and held(window) == {moved: "Held here"}
    assert "is now stop 3" in line.label.text()
    press("Alt+Up")
    press("Alt+Up")
    assert stops(window)[0] == moved and held(window)[moved] == "Held first"
    press("R")
    assert stops(window) and not held(window)

    day, timed = document.itinerary, stops(window)[1]
    timetable = window.panel.day.timetable
    click(timetable.viewport(), QPoint(timetable.viewport().width() - 8, spot(window, timed).y()))
    choose_from_popup(f"Hold at {day.visits[1].begin:%H:%M}")
    until(lambda: held(window))
    assert document.itinerary.visits == day.visits

    # What cannot work changes nothing, even if only the whole plan shows it.
    booked, steps = stops(window)[0], stack.count() + 1
    ticket = time(day.visits[0].begin.hour, day.visits[0].begin.minute + 1)
    document.change_request(
        "", must={booked: ticket}, arrangement=replace(document.request.arrangement, held={})
    )
    before, trip = stops(window), document.planned
    drag(window, booked, below(window, before[3]))
    until(line.refusal.isVisible)
    assert "stays where it is" in line.refusal.text() and "ticket" in line.refusal.text()
    assert stops(window) == before and stack.count() == steps
    with monkeypatch.context() as patch:
        patch.setattr(Solver, "refusal", lambda *_: None)
        click(line.refusal.button)
        drag(window, before[1], lambda: spot(window, booked) - QPoint(0, 8))
        until(line.refusal.isVisible)
    assert stops(window) == before and document.request == trip.request
    assert stack.count() == steps and not stack.canRedo()

    until(lambda: window.activateWindow() or timetable.setFocus() or timetable.hasFocus())
    press("H")
    until(lambda: held(window))
    path = choose_file(tmp_path / "mine.trip")
    command(window, "Save trip").trigger()
    assert load_trip(path).request.arrangement.order == (before[1],)
    document.change_request("", hours=0.4, must={})
    until(lambda: window.planning.error)
    click(window.panel.day.message.answers[0])
    assert stops(window) == [] and not document.request.arrangement
    stack.undo()
    stack.undo()
    click(timetable.viewport(), spot(window, before[1]))
    press("Del")
    assert before[1] not in stops(window) and not document.request.arrangement
    assert " out" in line.label.text()


def test_another_day_is_previewed_chosen_and_kept_in_a_trip(window, monkeypatch):
    document, others, drawn = window.document, window.hand.other_days, []
    monkeypatch.setattr(window.map.view, "set_itinerary", drawn.append)
    press("Ctrl+D")
    moved, bar = stops(window)[0], window.panel.tabs.bar
    rows = window.panel.day.timetable.viewport()
    drag(window, moved, lambda: rows.mapFromGlobal(bar.mapToGlobal(bar.tabRect(0).center())))
    assert moved in stops(window) and document.day_index == 0
    assert (
        held(window) == {moved: "Held on this day"}
        and "moved to" in window.panel.change.label.toolTip()
    )

    planned = document.planned
    click(window.panel.trip_line.another)
    until(lambda: "Looking" not in others.status.text())
    days = [offer.day for offer in others.offers]
    assert len(days) == 3 and all("gives up" in o.accessibleDescription() for o in others.offers)
    press("Down")
    press("Down")
    assert drawn[-1] is days[1] and document.planned == planned
    press("Up")
    press("Up")
    assert drawn[-1] is document.shown
    QTest.mouseMove(window.windowHandle(), others.offers[2].mapTo(window, QPoint(20, 20)))
    until(lambda: drawn[-1] is days[2], 30)
    click(others.offers[2])
    until(others.isHidden)
    chosen = stops(window)
    assert document.itinerary.visits == days[2].visits and moved in chosen
    assert "You chose this day" in window.panel.day.notes.text()
    document.change_request("", buffer_minutes=14)
    assert stops(window) == chosen and len(document.visits) == sum(
        len(day.visits) for day in document.planned.itineraries
    )
    press("Ctrl+Z")
    press("Ctrl+Z")
    assert document.planned == planned

    command(window, "New trip").trigger()
    until(lambda: document.day_count == 1)
    assert not document.request.arrangement
