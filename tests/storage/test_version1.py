"""Files as the first release wrote them. Every later one must read them: never write them again.

Its `plan --save` wrote those in helsinki/, and its `show` the text and JSON beside them.
"""

import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from tests.storage.samples import EDITS, sample_trip, trip_of_three_days
from tripplanner.__main__ import main
from tripplanner.errors import StorageError
from tripplanner.paths import data_dir
from tripplanner.storage import _file_format
from tripplanner.storage.edits import EditStore
from tripplanner.storage.session import TripFile, last_day, load_session, save_session
from tripplanner.storage.settings import Settings, load_settings, update_settings
from tripplanner.storage.trips import load_trip, save_trip

PLANNED = ("walk", "bike", "drive")
CHANGES = {
    "settings.json": lambda: update_settings(theme="light"),
    "session.json": lambda: save_session(replace(sample_trip(), city_name="Bruxelles")),
    "edits/city-brussels.json": lambda: EditStore("brussels").commit(EDITS, EDITS.without("own/1")),
}


@pytest.fixture(autouse=True)
def stored(home):
    shutil.copytree(Path(__file__).with_name("version1"), data_dir())


def test_trip():
    trip = load_trip(data_dir() / "brussels.trip")
    assert trip.request.start.isoformat() == "2026-08-12T09:00:00+02:00"
    assert [(stop.sight.name, stop.number) for stop in trip.itinerary.stops] == [
        ("Grand-Place", 1),
        ("Manneken Pis", None),
        ("Musée Magritte", 2),
        ("Notre-Dame du Sablon", 3),
    ]
    assert trip == sample_trip()


def test_session():
    assert load_session() == sample_trip()


def test_edits():
    assert EditStore("brussels").load() == EDITS


def test_settings():
    assert load_settings() == Settings(
        theme="dark",
        language="zh_CN",
        tiles_on=True,
        tiles_url="http://localhost/{z}/{x}/{y}.png",
        overpass_url="http://localhost/overpass",
        wikidata_url="http://localhost/wikidata",
        wikidata_contact="http://localhost/me",
        recent_files=("b.trip", "a.trip"),
        export_folder="exports",
        window_geometry="AdnQyw==",
        map_view=(50.85, 4.35, 15.5),
    )


def within(old, new):
    """Whether `new` has every key and value of `old`."""
    if isinstance(old, dict):
        return all(key in new and within(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(within, old, new))
    return old == new


def without_hours(timetable):
    """Version 1 printed them as mapped, not in words."""
    notes = r"  \((Booked ticket|Hours|Open|No set hours|The map says).*\)$"
    return [re.sub(notes, "", line) for line in timetable.splitlines()]


def test_a_trip_keeps_the_hours_that_it_assumed(capsys):
    assert main(["show", str(data_dir() / "helsinki" / "walk.trip")]) == 0
    assert "kaupungintalo  (Hours unknown; assumed 09:00–18:00)" in capsys.readouterr().out


@pytest.mark.parametrize("name", PLANNED)
def test_a_trip_shows_as_it_did_also_after_it_is_saved_again(name, capsys):
    path = data_dir() / "helsinki" / f"{name}.trip"
    printed, trip = json.loads(path.with_suffix(".json").read_bytes()), load_trip(path)
    timetable = without_hours(path.with_suffix(".txt").read_text("utf-8"))
    for version in (1, 2):
        assert json.loads(path.read_bytes())["version"] == version
        assert main(["show", str(path), "--json"]) == 0
        assert within(printed, json.loads(capsys.readouterr().out))
        assert main(["show", str(path), "--passed", "all"]) == 0
        lines = iter(without_hours(capsys.readouterr().out))
        assert all(line in lines for line in timetable), "a line is missing or out of order"
        again = load_trip(path)
        assert again == trip and again.from_version_1 and again.request.style == "packed"
        assert again.source is None, "a key was not understood"
        save_trip(path, again)


def test_a_leg_becomes_one_segment_in_its_mode():
    legs = load_trip(data_dir() / "helsinki" / "drive.trip").itinerary.legs
    modes = [[segment.mode for segment in leg.segments] for leg in legs]
    assert modes == [["walk"], ["walk"], ["drive"], ["drive"]]
    assert all(leg.segments[0].path == leg.path for leg in legs)


def test_a_day_in_the_repeated_hour_keeps_its_offsets():
    (first, _) = load_trip(data_dir() / "helsinki" / "bike.trip").itinerary.visits
    assert [f"{at:%H:%M %Z}" for at in (first.begin, first.leave)] == ["03:25 EEST", "03:00 EET"]


def test_the_optional_keys_that_version_1_gained():
    shutil.copy(data_dir() / "optional-keys" / "session.json", data_dir())
    shutil.copy(data_dir() / "optional-keys" / "settings.json", data_dir())
    day = last_day()
    assert (day.id, day.file, day.map_digest) == ("a", TripFile("b.trip", "c", True), "d")
    assert day.trip.days == trip_of_three_days().days[1:2]
    assert day.trip.from_version_1 and day.trip.source is None
    assert load_settings() == Settings(paper="letter", units="miles")


@pytest.mark.parametrize("file", CHANGES)
def test_the_first_change_leaves_a_copy_of_the_old_file(file):
    path = data_dir() / file
    old = path.read_bytes()
    CHANGES[file]()
    assert json.loads(path.read_bytes())["version"] == 2
    assert path.with_suffix(".json.v1").read_bytes() == old


@pytest.mark.parametrize("file", CHANGES)
def test_the_old_file_stays_if_the_new_one_cannot_be_written(file, monkeypatch):
    def full(*_):
        raise StorageError("No space left")

    old = (data_dir() / file).read_bytes()
    monkeypatch.setattr(_file_format, "write_atomic", full)
    with pytest.raises(StorageError):
        CHANGES[file]()
    assert (data_dir() / file).read_bytes() == old


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ('"score": 125.0', '"score": NaN', "itinerary.score"),
        ("Europe/Brussels", "Europe/Atlantis", "request.timezone"),
        ('"walk_kmh": 3.5', '"walk_kmh": "3.5"', "request.walk_kmh"),
        ('"must"', '"mast"', "request.must"),
        ('"own": [', '"old": [', "edits.own"),
        ('"legs": [', '"legs": 3, "old": [', "itinerary.legs"),
        ('"request": {', '"request": [], "old": {', "request"),
    ],
)
def test_damage_is_named_by_the_keys_that_the_file_has(old, new, field):
    path = data_dir() / "brussels.trip"
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(StorageError, match=re.escape(f"“{field}”")):
        load_trip(path)
