"""What is typed in the real window reaches the day, or is asked about."""

from datetime import time

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtTest import QTest

from tests.ui.window.driver import LEFT, click, press, type_into
from tests.ui.window.test_table import edit_cell, open_table
from tripplanner.planning.request import Meal
from tripplanner.ui.sights.model import Column


def answer(banner, text):
    click(next(each for each in banner.answers if each.text() == text))


@pytest.mark.parametrize("locale", ["en_US", "en_IE"])
def test_the_train_is_what_was_typed(request, locale):
    QLocale.setDefault(QLocale(locale))
    window = request.getfixturevalue("window")
    train, edit = window.panel.form.times.train, window.panel.form.times.train.lineEdit()
    selections = (
        lambda: (click(edit), press("Ctrl+A")),
        lambda: (QTest.mouseDClick(edit, LEFT), click(edit)),
    )
    entries = {"17:30": time(17, 30), "1745": time(17, 45), "5 pm": time(17)}
    for select in selections:
        for text, meant in entries.items():
            select()
            QTest.keyClicks(train, text)
            press("Return")
            day = window.document.request
            assert (day.deadline.date(), day.deadline.time()) == (day.start.date(), meant)


def test_an_hour_without_its_half_is_asked_about_and_the_next_day_pointed_out(window):
    times, before = window.panel.form.times, window.document.request
    type_into(times.train, "5:30")
    assert window.document.request == before
    answer(times.banner, "05:30")
    assert window.document.request.hours == 19.5 and "next day" in times.banner.text()


def test_a_meal_from_late_evening_to_afternoon_is_asked_about(window):
    click(window.panel.options_button)
    meal = window.panel.form.meal
    click(meal.wanted)
    type_into(meal.earliest, "22:00")
    assert "between 22:00 and 14:00" in meal.banner.text()
    assert window.document.request.meal == Meal()
    answer(meal.banner, "14:00–22:00")
    assert window.document.request.meal == Meal(earliest=time(14), latest=time(22))
    assert (meal.earliest.text(), meal.latest.text()) == ("14:00", "22:00")

    type_into(meal.latest, "13:00")
    answer(meal.banner, "Yes, overnight")
    assert window.document.request.meal == Meal(earliest=time(14), latest=time(13))


def test_only_a_choice_from_the_list_takes_a_loose_match(window):
    origin, before = window.panel.form.origin, window.document.request
    for leave in ("Return", "Tab"):
        type_into(origin.box, "Hotel Kamp 200", then=None)
        assert origin.box.popup.isVisible()
        press(leave)
        assert window.document.request == before and "not an address" in origin.banner.text()
    assert origin.box.property("refused")
    origin.box.setFocus()
    for key in ("Down", "Down", "Return"):
        press(key)
    assert window.document.request.origin.name == "Hotel Kämp" and not origin.banner.text()
    assert not origin.box.property("refused")


def test_a_meal_is_moved_to_the_evening_one_end_after_the_other(window):
    click(window.panel.options_button)
    meal = window.panel.form.meal
    click(meal.wanted)
    type_into(meal.earliest, "6 pm", then="Tab")
    type_into(meal.latest, "8 pm")
    assert window.document.request.meal == Meal(earliest=time(18), latest=time(20))
    assert meal.valid and not meal.earliest.property("refused")


def test_a_cell_of_the_table_reads_and_asks_as_a_field_does(window):
    table = open_table(window)
    table.view.setFocus()
    sight_id = table.model.ids[0]
    edit_cell(table, Column.VISIT, "1h15")
    edit_cell(table, Column.VISIT, "1,5")
    assert window.document.sights[sight_id].visit_minutes == 75
    answer(table.banner, "1 h 30 min")
    assert window.document.sights[sight_id].visit_minutes == 90


def test_the_train_that_was_given_comes_back_and_no_other_is_shown_without_a_notice(window):
    times = window.panel.form.times

    def shown():
        return times.train.text(), "instead of 16:00" in times.banner.text()

    type_into(times.leave, "19:00")
    assert shown() == ("01:00", True)
    type_into(times.leave, "20:00")
    type_into(times.date, "2027-06-09")
    press("Escape")
    assert shown() == ("02:00", True)
    type_into(times.leave, "9:00")
    assert shown() == ("16:00", False) and window.document.request.hours == 7
    window.document.undo_stack.undo()
    assert shown() == ("02:00", True)
    click(times.banner.button)
    type_into(times.leave, "21:00")
    assert shown() == ("02:00", False)


def test_a_train_at_a_time_that_the_clocks_skip_is_at_their_jump(window):
    times = window.panel.form.times
    type_into(times.date, "2027-03-27")
    type_into(times.leave, "22:00")
    type_into(times.train, "03:30")
    assert (times.train.text(), window.document.request.hours) == ("04:00", 5)
    assert "skip 03:30" in times.banner.text()
    type_into(times.date, "2027-03-29")
    assert (times.train.text(), times.banner.text()) == ("03:30", "")
