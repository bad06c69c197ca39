"""Keeping the day: restarts, files, two windows, and a full disk."""

import errno
import os
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QLabel, QMessageBox

from tests.itineraries import sample_itinerary, sample_request
from tests.reference import reference
from tests.storage.samples import trip_of_three_days
from tests.ui.window.driver import click, command, drop, planned, type_into, until
from tripplanner.storage.edits import EditStore
from tripplanner.storage.session import list_days, load_session
from tripplanner.storage.settings import load_settings
from tripplanner.storage.trips import Trip, load_trip, save_trip
from tripplanner.ui.controllers.planning import Phase
from tripplanner.ui.sights import editing


def set_popularity(window, rank, value):
    sight_id = window.document.city.sights[rank].id
    editing.set_field(window.document, sight_id, "popularity", value)
    return sight_id


def opened(window, path):
    window.open_file(path)
    until(lambda: not window.activity.running)


def times_and_names(day):
    return [(stop.begin, stop.sight.name) for stop in day.stops]


def test_a_restart_returns_to_the_day_the_edits_and_the_view(drawn, launch):
    sight_id = set_popularity(drawn, 20, 333)
    type_into(drawn.panel.form.times.hours, "4")
    day = planned(drawn)
    drawn.map.view.set_view(60.171, 24.944, 17)
    until(lambda: drawn.map.last_view and drawn.map.last_view[2] == 17)
    drawn.close()

    again = launch()
    assert again.planning.phase is Phase.IDLE
    assert times_and_names(again.document.itinerary) == times_and_names(day)
    assert again.document.sights[sight_id].popularity == 333
    assert again.panel.form.times.hours.value() == 4
    until(lambda: again.map.drawn and again.map.last_view)
    assert again.map.last_view == pytest.approx((60.171, 24.944, 17), abs=1e-4)


def test_the_day_is_stored_without_closing(window):
    type_into(window.panel.form.times.hours, "4")
    until(lambda: (trip := load_session()).request.hours == 4 and trip.itinerary)


def test_a_trip_reopens_as_saved_and_leaves_newer_edits_alone(
    window, choose_file, tmp_path, answer
):
    sight_id = set_popularity(window, 20, 333)
    day, path = planned(window), choose_file(tmp_path / "june.trip")
    command(window, "Save trip").trigger()
    assert load_settings().recent_files == (str(path),)

    set_popularity(window, 20, 0)
    assert window.isWindowModified()
    asked = answer(QMessageBox.Discard)
    opened(window, path)
    assert "june.trip" in asked[0]
    assert window.planning.phase is Phase.IDLE and not window.isWindowModified()
    assert times_and_names(window.document.itinerary) == times_and_names(day)
    assert EditStore("helsinki").load().changes[sight_id].popularity == 0
    assert "as saved" in window.map.notice.text()
    click(window.map.notice.banner.button)
    assert sight_id not in [stop.sight.id for stop in planned(window).visits]


def test_the_other_days_survive_a_change_a_restart_and_a_save(launch, quick_trip, tmp_path):
    later = trip_of_three_days().days[1:]
    trip = replace(quick_trip, days=(*quick_trip.days, *later), from_version_1=True)
    save_trip(path := tmp_path / "days.trip", trip)
    window = launch(path)
    type_into(window.panel.form.times.hours, "4")
    until(lambda: (stored := load_session()) and stored.request.hours == 4)
    again = launch()
    command(again, "Save trip").trigger()
    saved = load_trip(path)
    assert (saved.request.hours, saved.from_version_1) == (4, True)
    assert [day.request for day in saved.days[1:]] == [day.request for day in later]


def test_closing_offers_to_save_a_changed_trip(launch, quick_trip, tmp_path, answer):
    save_trip(path := tmp_path / "day.trip", quick_trip)
    window = launch(path)
    type_into(window.panel.form.times.hours, "4", then=None)
    answer(QMessageBox.Cancel)
    assert not window.close()
    answer(QMessageBox.Save)
    assert window.close()
    assert load_trip(path).request.hours == 4


def test_a_dropped_trip_whose_city_is_missing_can_be_read_and_exported(window, tmp_path):
    day = sample_itinerary()
    save_trip(path := tmp_path / "b.trip", Trip("bxl", "Brussels", sample_request(), itinerary=day))
    drop(window, path)
    until(lambda: window.saving.path == path)
    assert "Brussels is not on this computer" in window.map.notice.text()
    assert "Grand-Place" in [line.title for line in window.panel.day.timetable.lines]
    assert not window.panel.form.origin.isEnabled()
    view = window.map.view
    until(lambda: window.map.last_view and window.map.last_view[0] < 51)
    assert view.rect().contains(view.screen_point("way/10"))
    assert all(action.isEnabled() for action in window.menus.exports.actions)

    window.open_city("helsinki")
    assert planned(window).city_name == "Helsinki"


def test_a_trip_from_another_map_opens_on_a_city_that_covers_it(window, tmp_path):
    planned(window)
    save_trip(path := tmp_path / "o.trip", replace(window.document.trip(), city_key="osmnx-0123"))
    drop(window, path)
    until(lambda: window.saving.path == path)
    assert "Changes use your map of Helsinki" in window.map.notice.text()
    assert window.panel.form.origin.isEnabled() and not window.saving.modified


def test_the_form_speaks_of_a_train_only_at_a_station(window):
    def captions():
        return {label.text() for label in window.panel.form.times.findChildren(QLabel)}

    assert "Train" in captions()
    window.document.change_request("", destination=window.document.city.sights[0])
    assert "Arrive by" in captions() and "Train" not in captions()


def test_a_damaged_trip_is_refused_and_the_usual_day_shown(launch, tmp_path):
    (path := tmp_path / "broken.trip").write_text('{"format": ')
    window = launch(path)
    assert "broken.trip" in window.map.notice.text()
    assert window.document.city.name == "Helsinki" and window.saving.path is None
    assert path.read_text() == '{"format": '


def test_each_city_keeps_its_day_and_edits(window, cities, helsinki):
    cities["twin"] = replace(helsinki, key="twin", name="Twin & Co")
    sight_id = set_popularity(window, 0, 1)
    window.document.change_request("", hours=2, buffer_minutes=25)
    window.open_city("twin")
    assert planned(window).city_name == "Twin & Co"
    assert (window.document.request.hours, window.document.request.buffer_minutes) == (6, 25)
    assert not window.document.edits.changes and not window.menus.undo.isEnabled()
    window.open_city("helsinki")
    planned(window)
    assert (window.document.request.hours, window.document.sights[sight_id].popularity) == (2, 1)


def test_two_windows_lose_no_edits(window, launch):
    other = launch()
    first, second = set_popularity(window, 0, 11), set_popularity(other, 1, 22)
    set_popularity(window, 2, 33)
    window.menus.undo.trigger()
    stored = EditStore("helsinki").load().changes
    assert {key: edit.popularity for key, edit in stored.items()} == {first: 11, second: 22}


def test_a_full_disk_is_reported_and_loses_nothing(window, choose_file, tmp_path, answer):
    path = choose_file(tmp_path / "day.trip")
    assert window.saving.save()
    saved = path.read_bytes()

    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with pytest.MonkeyPatch.context() as disk:
        disk.setattr(os, "fsync", full)
        sight_id = set_popularity(window, 20, 333)
        assert "No space" in window.map.notice.text()
        assert sight_id in [stop.sight.id for stop in planned(window).visits]
        assert not window.saving.save() and path.read_bytes() == saved
        window.saving.path = None
        asked = answer(QMessageBox.Cancel)
        assert not window.close() and "not stored" in asked[0]
    assert window.close()
    assert EditStore("helsinki").load().changes[sight_id].popularity == 333


def test_a_map_file_opens_and_deleting_its_city_returns_to_the_bundled_one(window):
    window.document.change_request("", hours=2)
    mine = times_and_names(planned(window))
    drop(window, reference("data", "osm", "st-petersburg.osm.pbf"))
    until(lambda: window.document.city_key != "helsinki")
    assert planned(window).timezone == "Europe/Moscow"
    dialog = window.cities.show_dialog()
    window.opening.store.delete(window.document.city_key)
    dialog.cities_changed.emit()
    assert times_and_names(planned(window)) == mine
    window.autosave.store_days()
    assert len(list_days()) == 2
