import json

import pytest

import tripplanner
from tests.gtfs_data import TABLES, MobilityServer, catalogue, write_feed
from tripplanner.api.open_city import OpenCity, parts_of
from tripplanner.cli.main import main
from tripplanner.storage.cities import CityStore

DAY = {"start": "2026-06-03T09:00", "hours": 2, "iterations": 1, "proof_seconds": 0}


@pytest.fixture
def feeds(helsinki, monkeypatch, capsys):
    monkeypatch.setattr(CityStore, "_load", lambda *_: helsinki)

    def run(*words, status=0):
        assert main(["feeds", *map(str, words)]) == status
        return capsys.readouterr()

    return run


def test_feeds_are_added_listed_found_and_removed(feeds, tmp_path):
    feed = write_feed(tmp_path / "feed.zip", stop_times=TABLES["stop_times"] + "\nT,x,x,A,9")
    assert "no timetables" in feeds().out
    said = feeds("add", feed, "--map", "helsinki")
    assert "City Lines, 2026-01-01 to 2026-12-31, 1 tram line" in said.out
    assert "stop_times.txt, line 5" in said.err
    assert CityStore().open().feeds[0].feed.name == "City Lines"
    with MobilityServer(catalogue("a,Firm,active,,60,61,24,25"), a=feed.read_bytes()) as server:
        assert "licence.example" in feeds("find", "--mobility-url", server.url).out
        assert "replaces" in feeds("download", "a", "--mobility-url", server.url).out
        assert "not in the" in feeds("download", "b", "--mobility-url", server.url, status=2).err
    (listed,) = json.loads(feeds("list", "--json").out)
    assert listed["lines"] == [{"name": "2", "kind": "tram"}]
    feeds("remove", listed["key"])
    assert CityStore().open().feeds == ()


def test_a_feed_for_one_run(feeds, helsinki, tmp_path, capsys):
    feed = write_feed(tmp_path / "feed.zip")
    words = [f"--{name.replace('_', '-')}={value}" for name, value in DAY.items()]
    assert main(["plan", "--from=Ateneum", "--return", *words, f"--gtfs={feed}", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["mode"] == "transit"
    assert "no timetables" in feeds().out

    city = OpenCity(helsinki)
    first, again, walked = (
        tripplanner.plan_trip(city, "Ateneum", return_=True, **DAY, **options)
        for options in ({"gtfs": feed}, {"gtfs": [feed, feed]}, {"gtfs": feed, "mode": "walk"})
    )
    assert first._city is again._city and len(parts_of(first._city)[0].feeds) == 1
    assert walked.to_dict()["mode"] == "walk" and "gtfs is not used" in walked.warnings[0]
