"""Files as the first release wrote them. Every later one must read them: never write them again."""

import shutil
from pathlib import Path

import pytest

from tests.storage.samples import EDITS, sample_trip
from tripplanner.paths import data_dir
from tripplanner.storage.edits import EditStore
from tripplanner.storage.session import load_session
from tripplanner.storage.settings import Settings, load_settings
from tripplanner.storage.trips import load_trip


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
