"""A trip of several days, from the first added day to the saved file."""

from datetime import timedelta

from tests.ui.window.driver import click, command, planned, press, type_into, until
from tripplanner.storage.trips import load_trip
from tripplanner.ui.sights.model import Column


def requests(window):
    return [day.request for day in window.document.on_screen.days]


def choose_tab(window, index):
    bar = window.panel.tabs.bar
    click(bar, bar.tabRect(index).center())


def test_a_trip_of_three_days(window, choose_file, tmp_path):
    document, panel, form = window.document, window.panel, window.panel.form
    first, one_day = document.request, document.shown
    assert not panel.tabs.isVisible()
    click(panel.trip_line.add)
    press("Ctrl+Z")
    assert document.itinerary == one_day and not panel.tabs.isVisible()
    press("Ctrl+D")
    press("Ctrl+D")
    assert [r.destination for r in requests(window)] == [*[first.origin] * 2, first.destination]
    assert panel.tabs.bar.currentIndex() == 2 and "Fri" in panel.tabs.bar.tabText(2)

    # What is half typed belongs to the day that is left.
    type_into(form.times.hours, "3", then=None)
    choose_tab(window, 0)
    assert [r.hours for r in requests(window)] == [6, 6, 3] and form.times.hours.value() == 6
    type_into(form.times.date, "2026-06-10")
    assert requests(window)[2].start == first.start + timedelta(9)
    planned(window)
    window.planning.cancel()
    assert f"3 days: {len(document.visits)} sights" in panel.trip_line.totals.text()

    sight = document.planned.days[1].itinerary.visits[0].sight
    document.select(sight.id)
    card = window.map.card
    assert "Thu" in card.route.status.text()
    click(card.choice.choice.buttons["must"])
    assert document.on_screen.must == (sight.id,)
    card.choice.day.setFocus()
    press("Down")
    planned(window)
    window.planning.cancel()
    assert sight.id in requests(window)[0].must and document.planned.day_of(sight.id) == 0
    assert "moved to" in panel.change.label.toolTip()
    window.drawer.open_table()
    model = window.drawer.table.model
    assert "Wed" in model.index(model.ids.index(sight.id), Column.ROUTE).data()

    calendar = choose_file(tmp_path / "trip.ics")
    command(window, "Calendar").trigger()
    until(calendar.exists)
    assert all(f"202606{day}" in calendar.read_text() for day in (10, 11, 12))
    path = choose_file(tmp_path / "three.trip")
    command(window, "Save trip").trigger()
    assert load_trip(path) == document.planned

    press("Ctrl+PgDown")
    over, stop = document.planned.itinerary, document.itinerary.visits[0]
    document.select(stop.sight.id)
    click(card.replan.button)
    assert planned(window).origin.id == stop.sight.id and window.saving.modified
    assert (document.planned.itinerary, document.planned.past_days) == (over, 1)

    panel.tabs.bar.setFocus()
    press("End")
    press("Del")
    assert [r.destination for r in requests(window)] == [first.origin, first.destination]
    press("Ctrl+Z")
    assert document.day_index == 2 and len(document.planned.days) == 3
