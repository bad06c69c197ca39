"""Threads: stale results, Cancel, and closing while work goes on."""

import json
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest

from tests.ui.window.driver import click, command, planned, until
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import SearchOptions
from tripplanner.storage.session import load_session
from tripplanner.ui.controllers.planning import Phase
from tripplanner.ui.jobs import worker


def search_for_long(window):
    window.document.change_request("", search=SearchOptions(seconds=600))


def test_a_stale_result_is_never_drawn(window, monkeypatch):
    really_plan, under_way, overtaken = Planner.plan, threading.Event(), threading.Event()

    def deaf_to_cancel(planner, request, edits, *, on_improved, **_):
        day = really_plan(planner, request, edits)
        if request.hours == 2:
            under_way.set()
            overtaken.wait(60)
        on_improved(day)
        return day

    monkeypatch.setattr(Planner, "plan", deaf_to_cancel)
    document, drawn = window.document, []
    monkeypatch.setattr(window.map.view, "set_itinerary", drawn.append)
    document.change_request("", hours=2)
    assert document.itinerary is None
    until(under_way.is_set)
    slow = window.planning._task
    document.change_request("", hours=3)
    planned(window)
    overtaken.set()
    until(lambda: not slow.running)
    assert {day.deadline.hour for day in drawn} == {13} == {document.shown.deadline.hour}


def test_the_first_route_is_shown_at_once_and_cancel_keeps_it(window):
    search_for_long(window)
    controls = window.panel.controls
    click(controls.button)
    assert controls.button.text() == "Cancel" and controls.progress.isVisible()
    until(lambda: window.document.itinerary)
    assert window.planning.phase is Phase.PLANNING
    click(controls.button)
    assert controls.button.text() == "Plan" and not controls.progress.isVisible()
    assert window.document.itinerary.visits


def test_cancelling_before_any_route_leaves_none(window):
    window.document.change_request("", hours=2)
    window.planning.cancel()
    assert window.document.shown is None and not window.panel.day.timetable.isVisible()


def test_a_change_cancels_the_proof_and_drops_its_claim(window, monkeypatch):
    jobs = []

    def prove(planner, request, edits, itinerary, *, on_improved, job, **_limits):
        jobs.append(job)
        on_improved(replace(itinerary, upper_bound=itinerary.score / 0.975))
        job.sleep(600)

    monkeypatch.setattr(Planner, "prove", prove)
    window.planning.plan()
    status = window.panel.controls.status
    until(lambda: "97%" in status.text())
    window.document.change_request("", hours=2)
    assert jobs[0].cancelled and "97%" not in status.text()
    until(lambda: len(jobs) == 2)
    click(window.panel.controls.stop_proof)
    assert jobs[1].cancelled and window.document.itinerary.visits


@pytest.fixture
def wikidata(window):
    """A loopback Wikidata on which every item has 90 articles; `open` lets it answer."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.set()
            server.open.wait(60)
            links = {f"{a}{b}wiki": {} for a in "abcdefghi" for b in "abcdefghij"}
            ids = parse_qs(urlsplit(self.path).query)["ids"][0].split("|")
            reply = {"entities": {key: {"id": key, "sitelinks": links} for key in ids}}
            body = json.dumps(reply | {"success": 1}).encode()
            self.send_response(200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.open = threading.Event(), threading.Event()
        server.handle_error = lambda *_: None
        threading.Thread(target=server.serve_forever, args=(0.02,)).start()
        window.preferences.update(wikidata_url=f"http://127.0.0.1:{server.server_port}/")
        yield server
        server.open.set()
        server.shutdown()


def test_wikidata_refines_popularity_but_an_edit_wins(window, wikidata):
    document = window.document
    edited, other = [sight for sight in document.sights.values() if sight.wikidata][-2:]
    document.change("", edits=document.edits.with_change(edited.id, popularity=1.0))
    wikidata.open.set()
    command(window, "Refine popularity with Wikidata").trigger()
    assert planned(window).visits
    assert document.sights[other.id].popularity > other.popularity
    assert document.sights[edited.id].popularity == 1


@pytest.mark.parametrize(
    "job", ["plan", "proof", "why not", "city", "import", "wikidata", "export"]
)
def test_closing_during_a_job_stops_it_and_keeps_the_day(
    window, job, request, monkeypatch, choose_file, tmp_path
):
    begun = threading.Event()

    def endless(*arguments, job=None, **_):
        begun.set()
        (job or arguments[-1]).sleep(600)

    if job == "plan":
        search_for_long(window)
        window.document.itinerary_changed.connect(begun.set)
    elif job == "proof":
        monkeypatch.setattr(Planner, "prove", endless)
        window.planning.plan()
    elif job == "why not":
        monkeypatch.setattr(Planner, "why_not", endless)
        window.planning.explain("node/1")
    elif job == "city":
        monkeypatch.setattr(window.opening.store, "open", endless)
        window.open_city("elsewhere")
    elif job == "import":
        monkeypatch.setattr("tripplanner.sources.lists.reviewing.review_file", endless)
        window.open_file(tmp_path / "long.csv")
    elif job == "wikidata":
        begun = request.getfixturevalue("wikidata").asked
        window.lists.refine()
    else:
        choose_file(tmp_path / "day.pdf")
        command(window, "Printable PDF").trigger()
        begun.set()
    until(begun.is_set)
    assert window.close()
    assert worker.shutdown(30)
    assert load_session().request == window.document.request
    assert job != "export" or (tmp_path / "day.pdf").read_bytes().startswith(b"%PDF")
