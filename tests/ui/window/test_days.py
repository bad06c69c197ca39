"""Whatever takes a day's place, the day can be had back."""

import shutil
from dataclasses import replace
from datetime import timedelta
from types import SimpleNamespace

import pytest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from tests.reference import ROOT
from tests.storage.samples import sample_trip
from tests.ui.window.driver import WEDNESDAY_MORNING, click, command, drop, planned, review, until
from tripplanner.api.days import new_day
from tripplanner.city.geo import Bounds
from tripplanner.errors import StorageError
from tripplanner.paths import data_dir
from tripplanner.planning.replan import from_stop
from tripplanner.storage.cities import CityStore
from tripplanner.storage.session import last_day, list_days, save_session
from tripplanner.storage.trips import load_trip, save_trip
from tripplanner.ui.controllers.planning import Phase
from tripplanner.ui.sights import editing


@pytest.fixture
def digests(cities, helsinki, monkeypatch):
    """The stored cities, a twin of Helsinki among them, each with the digest of its map."""
    cities["twin"] = replace(helsinki, key="twin", name="Twin")
    digests = {"helsinki": "1", "twin": "1"}
    apart = Bounds(0, 0, 1, 1)  # So that neither stands in for the other.
    monkeypatch.setattr(
        CityStore,
        "list",
        lambda _: [SimpleNamespace(key=k, digest=v, bounds=apart) for k, v in digests.items()],
    )
    return digests


@pytest.fixture
def other_trip(quick_trip, tmp_path):
    path = tmp_path / "other.trip"
    save_trip(path, replace(quick_trip, request=replace(quick_trip.request, hours=1.5)))
    return path


def set_hours(window, hours):
    window.document.change_request("", hours=hours)
    planned(window)
    window.planning.cancel()
    return shown(window)


def shown(window):
    visits = [(stop.sight.id, stop.begin) for stop in planned(window).visits]
    return window.document.city_key, window.document.request.hours, visits


def switch(window, key):
    window.open_city(key)
    return shown(window)


def open_recent_day(window, text):
    window.autosave.store_days()
    window.menus.days.aboutToShow.emit()
    (action,) = (each for each in window.menus.days.actions() if text in each.text())
    action.trigger()
    return shown(window)


def test_each_city_keeps_its_day_across_a_restart(digests, window, launch):
    here = set_hours(window, 2)
    switch(window, "twin")
    there = set_hours(window, 3)
    window.close()
    again = launch()
    assert shown(again) == there
    assert switch(again, "helsinki") == here and again.planning.phase is Phase.IDLE
    assert switch(again, "twin") == there
    assert len(list_days()) == 2


def test_a_change_made_just_before_a_switch_is_stored_without_closing(digests, window):
    window.document.change_request("", hours=2)
    switch(window, "twin")
    until(lambda: last_day().trip.city_key == "twin")
    assert last_day("helsinki").trip.request.hours == 2


@pytest.mark.parametrize("how", ["drop", "start with the file", "new day"])
def test_a_restored_day_that_is_replaced_comes_back_with_undo(window, launch, other_trip, how):
    mine = set_hours(window, 2)
    window.close()
    again = launch(other_trip if how == "start with the file" else None)
    if how == "drop":
        drop(again, other_trip)
    elif how == "new day":
        command(again, "New day").trigger()
    assert shown(again) != mine and "Recent days" in again.panel.change.label.text()
    click(again.panel.change.undo)
    assert shown(again) == mine and again.saving.path is None


def test_a_replaced_day_is_among_the_recent_ones_after_a_restart(window, launch, other_trip):
    mine = set_hours(window, 2)
    window.open_file(other_trip)
    planned(window)
    window.close()
    again = launch()
    assert open_recent_day(again, "10:00–12:00") == mine
    open_recent_day(again, "10:00–11:30")
    assert again.saving.path == other_trip


def test_days_that_differ_only_in_their_sights_are_kept_and_told_apart(window):
    document = window.document
    document.load(new_day(document.city, WEDNESDAY_MORNING, document.request).trip, document.city)
    stop = planned(window).visits[0]
    window.opening.new_day()
    planned(window)
    assert not window.panel.change.isVisible()  # It was the example day already.
    for change in (
        lambda: editing.set_field(document, stop.sight.id, "visit_minutes", 50),
        lambda: editing.choose(document, stop.sight.id, editing.Choice.SKIP),
        lambda: editing.choose(document, stop.sight.id, editing.Choice.MUST),
    ):
        change()
        window.opening.new_day()
        planned(window)
    open_recent_day(window, "(2)")
    assert document.kept == (stop.sight.id,)
    open_recent_day(window, "must-sees: 1")
    assert list(document.request.must) == [stop.sight.id]


def test_a_dropped_list_is_undone_in_one_step(window, tmp_path):
    before, place = window.document.trip(), window.document.request.origin
    (path := tmp_path / "list.csv").write_text(f"name,lat,lon\nMy aunt,{place.lat},{place.lon}\n")
    drop(window, path)
    click(review(window).take)
    assert window.document.edits.own
    window.menus.undo.trigger()
    assert window.document.trip() == before


def test_the_first_version_s_session_opens_whole(launch):
    data_dir().mkdir(exist_ok=True)
    shutil.copy(ROOT / "tests" / "storage" / "version1" / "session.json", data_dir())
    assert launch().document.trip() == sample_trip()


def test_undoing_a_trip_in_another_city_gives_that_city_its_day_back(digests, window, other_trip):
    here = set_hours(window, 2)
    there = switch(window, "twin")
    window.open_file(other_trip)
    planned(window)
    window.menus.undo.trigger()
    assert shown(window) == there
    assert switch(window, "helsinki") == here


def test_the_whole_day_outlives_replanning_from_a_stop(window):
    whole, day = set_hours(window, 5), planned(window)
    window.autosave.keep_day()
    stop = day.visits[2]
    rest = from_stop(window.document.request, day, stop.sight.id, stop.leave)
    window.document.change("", request=rest)
    planned(window)
    assert open_recent_day(window, "10:00–15:00") == whole


def test_two_windows_keep_a_day_each_and_the_idle_one_overrules_nothing(window, launch):
    idle = set_hours(window, 2)
    window.autosave.store_days()
    other = launch()
    busy = set_hours(other, 3)
    until(lambda: [day.request.hours for day in list_days()] == [3, 2])
    other.close()
    window.close()
    again = launch()
    assert shown(again) == busy
    assert open_recent_day(again, "10:00–12:00") == idle


def test_an_updated_map_keeps_the_route_and_offers_to_plan_again(digests, window):
    mine = set_hours(window, 2)
    assert switch(window, "helsinki") == mine and not window.map.notice.text()
    digests["helsinki"] = "2"
    assert switch(window, "helsinki") == mine
    assert "before the map was updated" in window.map.notice.text()


def test_the_day_of_a_deleted_city_can_be_read_and_returns_with_its_map(digests, window):
    switch(window, "twin")
    there = set_hours(window, 3)
    del digests["twin"]
    switch(window, "helsinki")
    assert open_recent_day(window, "Twin") == there and window.document.city is None
    assert switch(window, "twin") == there and window.document.city is not None


@pytest.mark.parametrize(("hours_later", "word", "days"), [(72, "today", 3), (77, "tomorrow", 4)])
def test_a_day_that_is_over_stays_until_it_is_moved(launch, quick_trip, hours_later, word, days):
    save_session(quick_trip)
    window = launch(now=WEDNESDAY_MORNING + timedelta(hours=hours_later))
    request, notice = quick_trip.request, window.map.notice
    assert window.document.request == request and "is over" in notice.text()
    assert notice.banner.button.text().endswith(word)
    click(notice.banner.button)
    assert window.document.request == replace(request, start=request.start + timedelta(days))
    window.menus.undo.trigger()
    assert window.document.request == request


def test_save_knows_its_file_after_a_restart_and_a_switch(digests, launch, other_trip, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: pytest.fail("it asked"))
    window = launch(other_trip)
    set_hours(window, 2)
    switch(window, "twin")
    window.close()
    again = launch()
    switch(again, "helsinki")
    assert again.windowTitle() == "other[*]" and again.isWindowModified()
    assert again.saving.save() and load_trip(other_trip).request.hours == 2
    again.close()
    last = launch()
    assert last.saving.path == other_trip and not last.isWindowModified()


def test_save_asks_before_writing_over_what_another_window_saved(
    launch, other_trip, quick_trip, answer
):
    window = launch(other_trip)
    save_trip(other_trip, quick_trip)
    asked = answer(QMessageBox.Cancel)
    assert not window.saving.save() and "changed elsewhere" in asked[0]
    assert load_trip(other_trip).request.hours == 6


def test_changes_that_were_discarded_do_not_come_back(launch, other_trip, answer):
    window = launch(other_trip)
    set_hours(window, 2)
    answer(QMessageBox.Discard)
    assert window.close()
    again = launch()
    assert again.document.request.hours == 1.5 and not again.isWindowModified()


def test_days_that_cannot_be_stored_wait_and_quitting_asks(digests, window, answer):
    def refuse(_):
        raise StorageError("No space.")

    with pytest.MonkeyPatch.context() as disk:
        disk.setattr("tripplanner.storage.session.store_day", refuse)
        here = set_hours(window, 2)
        switch(window, "twin")
        assert switch(window, "helsinki") == here
        asked = answer(QMessageBox.Cancel)
        assert not window.close() and "No space" in asked[0]
    assert window.close() and last_day().trip.request.hours == 2
