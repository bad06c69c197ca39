from dataclasses import replace

import pytest
from PySide6.QtWidgets import QMessageBox

from tests.gtfs_data import TABLES, MobilityServer, catalogue, write_feed
from tests.ui.window.driver import click, drop, planned, until
from tripplanner.city.travel import Mode
from tripplanner.ui.cities import import_dialog


def test_a_timetable_is_dropped_removed_and_found_online(window, tmp_path, monkeypatch):
    document = window.document
    feed = write_feed(tmp_path / "feed.zip", stop_times=TABLES["stop_times"] + "\nT,x,x,A,9")
    drop(window, feed)
    until(lambda: document.request.travel.mode is Mode.TRANSIT)
    dialog = window.timetables.dialog
    assert [lazy.feed.name for lazy in document.city.feeds] == ["City Lines"]
    assert "Broken rows left out: 1" in dialog.list_page.problem.text()
    assert planned(window).visits
    document.undo_stack.undo()
    assert document.request.travel.mode is Mode.WALK and document.city.feeds
    document.undo_stack.redo()

    click(dialog.list_page.remove_button)
    box = dialog.findChild(QMessageBox)
    click(next(each for each in box.buttons() if each.text() == "&Remove"))
    until(lambda: not document.city.feeds)
    window.planning.cancel()
    click(dialog.list_page.main_button)

    monkeypatch.setattr(import_dialog, "run_in_child", lambda work, job: work(job=job))
    listing = catalogue("far,Far,active,,0,70,0,30", "near,Near,inactive,,60,61,24,25")
    with MobilityServer(listing, near=feed.read_bytes()) as server:
        window.preferences.update(mobility_url=server.url)
        click(window.panel.options_button)
        link = window.panel.form.travel.add_timetable
        click(link)
        click(dialog.list_page.find_button)
        click(dialog.find_page.main_button)
        until(lambda: document.city.feeds)
    assert "licence.example" in dialog.list_page.details.text() and not link.isVisible()


def test_a_click_on_a_ride_shows_it_on_the_map(window):
    document, timetable = window.document, window.panel.day.timetable
    travel = replace(document.request.travel, mode=Mode.TRANSIT)
    document.change_request("", travel=travel, max_walk_km=1.5)
    planned(window)
    row, ride = next((n, line) for n, line in enumerate(timetable.lines) if line.ride)
    views = []
    window.map.view.view_changed.connect(lambda *view: views.append(view))
    index = timetable.model().index(row)
    timetable.scrollTo(index)
    click(timetable.viewport(), timetable.visualRect(index).center())
    middle = [(min(side) + max(side)) / 2 for side in zip(*ride.path, strict=True)]
    until(
        lambda: views and views[-1][:2] == pytest.approx(middle, abs=0.002) and views[-1][2] >= 16
    )
