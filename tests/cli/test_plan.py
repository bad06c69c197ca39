import json
import os
import subprocess
import sys
from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import gpxpy
import pytest

from tests.osm_data import village
from tests.reference import ROOT
from tests.storage.samples import trip_of_three_days
from tripplanner.storage.trips import load_trip, save_trip


def visits(day):
    return {stop["name"]: stop for stop in day["stops"] if stop["visited"]}


def test_json_has_the_promised_shape(plan):
    day = plan("--json").json
    assert day["depart"] == "2026-06-03T10:00:00+02:00"
    assert day["deadline"] == "2026-06-03T16:00:00+02:00"
    assert day["arrive"] <= "2026-06-03T15:45:00+02:00"
    assert visits(day).keys() == {"Stadtmuseum", "Dom", "Rosengarten"}
    total = sum(stop["popularity"] for stop in visits(day).values())
    assert day["score"] == day["upper_bound"] == pytest.approx(total)
    assert day["stops"][0].keys() >= {"id", "lat", "lon", "arrive", "leave", "opening_hours"}
    assert day["distance_m"] > 1500
    assert day["path"][0] == pytest.approx([day["from"]["lat"], day["from"]["lon"]], abs=2e-4)


def test_the_timetable_is_for_people(plan):
    lines = plan("--meal", 45, "--links", "--why-not", "Dom", "--skip", "Dom").out.splitlines()
    text = "\n".join(" ".join(line.split()) for line in lines)
    for part in (
        "10:00 Leave Hotel Adler",
        "Meal break",
        "Arrive at Bahnhof Süd",
        "Best possible route",
        "google.com/maps",
        "Why not Dom? You chose to skip it.",
    ):
        assert part in text


def test_wishes_reach_the_planner(plan):
    day = plan("--json", "--ticket", "dom", "13:30", "--interest", "parks=0", "--mode", "bike").json
    assert visits(day).keys() == {"Stadtmuseum", "Dom"}
    assert (visits(day)["Dom"]["arrive"], day["mode"]) == ("2026-06-03T13:30:00+02:00", "bike")


def test_until_return_and_end_anywhere(command, village_map):
    base = (
        "plan",
        "--map",
        village_map,
        "--from",
        "Adler",
        "--start",
        "2026-06-03T22:00",
        "--json",
    )
    back = command(*base, "--return", "--until", "01:30").json
    assert (back["to"], back["deadline"]) == (back["from"], "2026-06-04T01:30:00+02:00")
    assert command(*base, "--end-anywhere", "--hours", 1).json["to"] is None


def test_southern_and_western_coordinates_and_now_in_the_citys_zone(command, tmp_path):
    sketch, path = village(-34.6, -58.4), tmp_path / "south.osm"
    path.write_bytes(sketch.xml())
    origin, end = ("{},{}".format(*sketch.latlon(at)) for at in ((0, 0), (800, 800)))
    day = command("plan", "--map", path, "--from", origin, "--to", end, "--hours", 2, "--json").json
    depart = datetime.fromisoformat(day["depart"])
    assert day["depart"].endswith("-03:00")
    assert abs(depart - datetime.now(ZoneInfo("Europe/London"))).total_seconds() < 600


@pytest.mark.parametrize(
    ("words", "status", "part"),
    [
        (["--hours", "0.3"], 1, "The direct walk"),
        (["--hours", "0"], 2, "above 0"),
        (["--hours", "-2"], 2, "above 0"),
        (["--hours", "25"], 2, "at most 24"),
        (["--hours", "nan"], 2, "not a number"),
        (["--until", "17:00"], 2, "not allowed with"),
        (["--start", "tomorrow"], 2, "2026-06-03T09:00"),
        (["--buffer", "-1"], 2, "buffer"),
        (["--epsilon", "1"], 2, "below 1"),
        (["--seconds", "0"], 2, "above 0"),
        (["--ticket", "Dom", "soon"], 2, "time of day"),
        (["--ticket", "Dom", "15:40"], 1, "you need"),
        (["--interest", "shops=2"], 2, "museums"),
        (["--from", "Hotel Addlerr"], 2, "Hotel Adler"),
        (["--to", "48.85,2.35"], 2, "outside"),
        (["--map", "nowhere.osm.pbf"], 2, "nowhere"),
        (["--map", ROOT / "LICENSE"], 2, "LICENSE"),
        (["--gpx", ROOT / "no-such-folder" / "day.gpx"], 2, "Could not write"),
        (["--weights", "absent.csv"], 2, "absent.csv"),
    ],
)
def test_a_failure_is_one_message_and_no_output(plan, words, status, part):
    result = plan("--json", *words)
    assert (result.status, result.out) == (status, "")
    assert part in result.err
    assert result.err.count("tripplanner: ") == 1


def test_a_failed_plan_overwrites_nothing(plan, tmp_path):
    target = tmp_path / "day.gpx"
    target.write_text("yesterday")
    assert plan("--hours", 0.3, "--gpx", target).status == 1
    assert target.read_text() == "yesterday"


def test_every_export_is_written(plan, tmp_path):
    flags = ("gpx", "gpx-route", "kml", "ics", "html", "pdf", "qr")
    assert plan(*(w for flag in flags for w in (f"--{flag}", tmp_path / f"{flag}.out"))).status == 0
    assert all((tmp_path / f"{flag}.out").stat().st_size > 200 for flag in flags)
    assert len(gpxpy.parse((tmp_path / "gpx.out").read_text("utf-8")).tracks) == 1


def test_a_saved_trip_shows_as_saved_and_can_be_replanned(plan, command, tmp_path):
    trip = tmp_path / "day.trip"
    day = plan("--json", "--save", trip).json
    assert command("show", trip, "--json").json == day
    first, *later = visits(day)
    rest = command("replan", trip, "--from", first, "--at", "12:00", "--json").json
    assert (rest["depart"], rest["deadline"]) == ("2026-06-03T12:00:00+02:00", day["deadline"])
    assert visits(rest).keys() == set(later)


def test_showing_keeps_the_later_days(plan, command, tmp_path):
    path, later = tmp_path / "days.trip", trip_of_three_days().days[1:2]
    plan("--save", path)
    trip = load_trip(path)
    save_trip(path, replace(trip, days=(*trip.days, *later), from_version_1=True))
    assert command("show", path, "--save", path).status == 0
    assert load_trip(path).days[1:] == later and load_trip(path).from_version_1


def test_the_bundled_city_needs_no_display_and_no_qt(tmp_path):
    script = (
        "import sys; from tripplanner.__main__ import main; status = main(sys.argv[1:]);"
        "sys.exit(status or any(name.startswith('PySide6') for name in sys.modules))"
    )
    words = ["plan", "--from", "Hotel Kämp", "--return", "--hours", "3", "--json"]
    hidden = ("DISPLAY", "QT_QPA_PLATFORM")
    done = subprocess.run(
        [sys.executable, "-c", script, *words, "--start", "2026-06-03T10:00"],
        env={key: value for key, value in os.environ.items() if key not in hidden},
        cwd=tmp_path,
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr
    assert len(visits(json.loads(done.stdout))) >= 3


def test_a_mistyped_command_is_not_taken_for_the_window(command):
    result = command("plna")
    assert (result.status, "not a command (plan, " in result.err) == (2, True)


def test_the_timetable_tells_the_train_and_takes_the_units(plan):
    text = plan("--units", "miles").out
    assert "Train at" in text
    assert " mi" in text.splitlines()[1]
    assert " km" not in text


def test_a_time_outside_the_day_is_refused_as_it_was_read(plan, command, tmp_path):
    trip = tmp_path / "day.trip"
    first, *_ = visits(plan("--json", "--save", trip).json)
    replan = ("replan", trip, "--from", first, "--at")
    for result in (command(*replan, "2:30"), plan("--ticket", first, "2:30")):
        assert result.status and "02:30 is outside the day" in result.err
        assert "write 14:30 or 2:30pm" in result.err
    assert "runs from 10:00 to 16:00. Choose a time within" in command(*replan, "9:00").err


def test_a_deadline_at_the_start_is_refused_in_its_own_terms(command):
    day = ("--from", "Ateneum", "--return", "--start", "2026-06-03T10:00")
    assert "--until 10:00 is when you leave" in command("plan", *day, "--until", "10:00").err


def test_the_style_and_the_limits_reach_the_saved_request(plan, tmp_path):
    limits = ("--style", "relaxed", "--max-walk", "2mi", "--money", "12,50", "--step-free")
    day = plan(*limits, "--save", tmp_path / "day.trip", "--json").json
    asked = load_trip(tmp_path / "day.trip").request
    assert (asked.style, asked.money, asked.travel.step_free) == ("relaxed", 12.5, True)
    assert day["walk_m"] <= 1000 * asked.max_walk_km == pytest.approx(3218.7, abs=0.1)
    assert plan("--money", "-1").status == 2 and plan("--max-walk", "0").status == 1


def test_a_fee_set_with_edit_keeps_the_sight_out_of_a_free_day(plan, command, village_map):
    def free_visits():
        return [
            stop["id"] for stop in plan("--money", 0, "--json").json["stops"] if stop["visited"]
        ]

    first = free_visits()[0]
    assert command("edit", "--map", village_map, first, "--fee", 4).status == 0
    assert first not in free_visits()
    listed = command("sights", "--map", village_map, "--json").json
    assert [sight["fee"] for sight in listed if sight["id"] == first] == [4]
