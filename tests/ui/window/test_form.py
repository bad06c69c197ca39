from dataclasses import replace
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

import pytest

from tests.ui.window.driver import click, command, planned, press, type_into
from tripplanner.city.places import Interest
from tripplanner.export.timetable import RowKind


def test_hours_and_the_train_move_each_other(window):
    times = window.panel.form.times
    type_into(times.hours, "2.5")
    assert times.train.value() == time(12, 30)
    type_into(times.train, "14:15")
    assert times.hours.value() == 4.25
    type_into(times.leave, "11:15")
    assert (times.hours.value(), times.train.value()) == (3, time(14, 15))
    type_into(times.leave, "15:00")
    assert times.train.value() == time(18)


def test_the_hours_are_real_ones_when_the_clocks_change(window):
    times = window.panel.form.times
    type_into(times.date, "2027-03-28")
    type_into(times.leave, "0:30")
    type_into(times.hours, "4")
    assert times.train.value() == time(5, 30)


def test_now_is_the_citys(launch, cities, helsinki, monkeypatch):
    cities["helsinki"] = replace(helsinki, timezone="America/New_York")
    window = launch(now=datetime(2026, 6, 4, 2, 30, 45, tzinfo=UTC))
    command(window, "Leave now").trigger()
    times = window.panel.form.times
    assert (times.date.value(), times.leave.value()) == (date(2026, 6, 3), time(22, 30))
    assert planned(window).depart.tzinfo == ZoneInfo("America/New_York")
    assert window.panel.day.timetable.lines[0].begin == "22:30"


@pytest.mark.parametrize(
    ("part", "field", "text", "said"),
    [
        ("times", "hours", "25", "at most 24"),
        ("times", "hours", "0", "above 0"),
        ("origin", "box", "qqqzzzxxx", "qqqzzzxxx"),
        ("destination", "box", "48.1,11.5", "outside"),
    ],
)
def test_a_bad_entry_is_explained_in_place_and_withdraws_the_route(window, part, field, text, said):
    part = getattr(window.panel.form, part)
    type_into(getattr(part, field), text)
    assert said in part.banner.text() and part.banner.isVisible()
    assert not any(action.isEnabled() for action in window.menus.exports.actions if action.data())
    assert planned(window) is None
    assert not window.panel.day.timetable.isVisible()

    press("Esc")
    assert planned(window).visits


def test_too_little_time_says_how_long_the_way_takes_and_offers_undo(window):
    type_into(window.panel.form.times.hours, "0.26")
    assert planned(window) is None
    message = window.panel.day.message
    assert " min" in message.text()
    click(message.button)
    assert planned(window).visits
    assert not message.isVisible()


def test_returning_follows_the_hotel_and_ending_anywhere_has_no_arrival(window):
    form = window.panel.form
    type_into(form.destination.box, "return")
    type_into(form.origin.box, "hotel kamp")
    day = planned(window)
    assert day.origin.name == "Hotel Kämp" and day.destination == day.origin
    assert form.destination.box.text() == "Return to the hotel"

    type_into(form.destination.box, "end any")
    assert planned(window).destination is None
    assert window.panel.day.timetable.lines[-1].kind is RowKind.VISIT


def test_escape_gives_up_a_half_typed_name(window):
    box, before = window.panel.form.origin.box, window.document.request
    shown = box.text()
    type_into(box, "hil", then=None)
    assert box.popup.isVisible()
    press("Esc")
    press("Esc")
    assert (box.text(), window.document.request) == (shown, before)


def test_escape_ends_picking_begun_from_the_form(window):
    box = window.panel.form.origin.box
    box.setFocus()
    next(each for each in box.actions() if each.text() == "Pick on the map").trigger()
    assert "starts" in window.map.hint.text()
    press("Esc")
    assert window.picking.purpose is None and not window.map.hint.isVisible()


def test_options_reach_the_plan_and_are_undone(window):
    form, before = window.panel.form, window.document.request
    click(window.panel.options_button)
    click(form.travel.mode.buttons["bike"])
    type_into(form.travel.buffer, "40")
    click(form.meal.wanted)
    form.interests.sliders[Interest.RELIGION].setFocus()
    press("Home")
    day = planned(window)
    assert day.mode == "bike" and day.meal is not None and day.spare_minutes >= 40
    assert not {"church", "cathedral"} & {stop.sight.kind for stop in day.visits}

    type_into(form.meal.minutes, "300")
    assert "does not fit" in form.meal.banner.text()
    for _ in range(4):
        window.menus.undo.trigger()
    assert window.document.request == before
    assert form.travel.mode.value() == "walk" and not form.meal.wanted.isChecked()
    assert planned(window).meal is None
