import json
import os
import shutil
import zipfile
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from tests.gtfs_data import CENTRE, TABLES, MobilityServer, catalogue, write_feed
from tests.reference import reference
from tripplanner.api.feeds import CityFeeds, stored_feeds
from tripplanner.city.geo import Area
from tripplanner.errors import BadInputError, CancelledError, ServiceError, StorageError
from tripplanner.job import Job
from tripplanner.sources import gtfs
from tripplanner.storage.feeds.codec import feed_bytes, feed_from_bytes
from tripplanner.storage.notices import take_notices

FEEDS = CityFeeds("town", "Town", CENTRE)
NEXT_YEAR = TABLES["calendar"].replace("2026", "2027")


@pytest.fixture
def feed(tmp_path):
    return write_feed(tmp_path / "feed.zip")


def test_the_bytes_hold_the_whole_feed(feed):
    read, _ = gtfs.read_gtfs(feed, None)
    assert repr(feed_from_bytes(feed_bytes(read))) == repr(read)
    with pytest.raises(StorageError, match="damaged"):
        feed_from_bytes(feed_bytes(read)[:-30])


def test_a_timetable_of_version_1_opens(home):
    (home / "data/feeds/town").mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("version1.feed"), home / "data/feeds/town")
    (lazy,) = stored_feeds("town")
    assert lazy.feed.patterns[0].depart_s.tolist() == [[32400, 32580, 32760]]
    assert FEEDS.list()[0].dates == (date(2026, 1, 1), date(2026, 12, 31))


def test_an_edition_replaces_the_last_but_the_agencys_other_feed_stays(feed, tmp_path):
    first = FEEDS.add(feed).info
    (opened,) = stored_feeds("town")
    boats = write_feed(tmp_path / "boats.zip", routes=TABLES["routes"].replace("2,0", "2,4"))
    assert FEEDS.add(boats).replaced is None
    assert FEEDS.add(write_feed(feed, calendar=NEXT_YEAR)).replaced == first
    assert sorted(info.dates[0].year for info in FEEDS.list()) == [2026, 2027]
    assert opened.feed.calendar.dates == first.dates
    with pytest.raises(BadInputError, match=first.key):
        FEEDS.remove("city lines")
    FEEDS.remove("boats.zip")
    assert FEEDS.remove("city").dates[0].year == 2027
    assert FEEDS.list() == []


def test_an_import_that_stops_at_the_last_moment_leaves_the_old_timetable(feed, monkeypatch):
    first = FEEDS.add(feed).info

    def die(*_):
        raise KeyboardInterrupt

    really = os.replace
    monkeypatch.setattr(os, "replace", lambda a, b: (die if "town" in b.parts else really)(a, b))
    with pytest.raises(KeyboardInterrupt):
        FEEDS.add(write_feed(feed, calendar=NEXT_YEAR))
    assert FEEDS.list() == [first]


def test_damaged_and_newer_files_are_told_of_and_passed_over(feed, home):
    path = home / "data/feeds/town" / f"{FEEDS.add(feed).info.key}.feed"
    content = path.read_bytes()
    path.with_stem("broken").write_bytes(content[:900] + b"??" + content[902:])
    with zipfile.ZipFile(path) as stored:
        manifest = json.loads(stored.read("about.json"))
    with zipfile.ZipFile(path, "w") as stored:
        stored.writestr("about.json", json.dumps(manifest | {"version": 99}))
    newer = path.read_bytes()
    FEEDS.add(feed)
    assert len(stored_feeds("town")) == 1 and path.read_bytes() == newer
    said = " ".join(take_notices())
    assert "“City Lines” is damaged" in said and "newer version" in said
    FEEDS.remove("broken")
    assert len(FEEDS.list()) == 2


def test_the_same_content_is_read_once(feed, monkeypatch):
    first = FEEDS.add(feed).info
    monkeypatch.setattr(gtfs.reading, "read_gtfs", None)
    assert FEEDS.add(feed.rename(feed.with_stem("copy"))).info == replace(first, source="copy.zip")


def test_caveats(feed):
    info = FEEDS.add(feed).info
    assert FEEDS.caveats(info, date(2026, 6, 3)) == []
    late, grown = replace(FEEDS, bounds=CENTRE.grown(2000)).caveats(info, date(2027, 1, 1))
    assert "run out" in late and "grown" in grown


@pytest.mark.parametrize(
    ("lat", "lon", "first"),
    [
        (60.17, 24.94, ["mdb-865"]),
        (41.15, -8.61, ["mdb-2148", "mdb-2357"]),
        (43.74, 7.42, ["tdg-83314"]),
    ],
)
def test_the_real_catalogue_puts_a_citys_own_feeds_first(lat, lon, first):
    listing = reference("data", "http", "mobility-catalog-sample.csv").read_bytes()
    with MobilityServer(listing) as server:
        found = CityFeeds("", "Porto", Area(lat, lon, 2).bounds).find(endpoint=server.url)
    ids = [listed.id for listed in found]
    assert ids[: len(first)] == first and "mdb-2147" not in ids and "mdb-11" not in ids


def test_downloads(feed, home):
    box = "active,,60,61,24,25"
    listing = catalogue(*(f"{key},Firm {key},{box}" for key in ("ok", "gone", "page", "slow")))
    with MobilityServer(listing, ok=feed.read_bytes(), page=b"<html>", slow=None) as server:
        ok, gone, page, slow = FEEDS.find(endpoint=server.url)
        assert FEEDS.listed("OK", endpoint=server.url) == ok
        assert FEEDS.download(ok).info.licence_url == "https://licence.example/"
        assert [path for path, _ in server.requests] == ["/feeds_v2.csv", "/ok/latest.zip"]
        assert all(agent.startswith("TripPlanner/") for _, agent in server.requests)
        with pytest.raises(ServiceError, match="error 404"):
            FEEDS.download(gone)
        with pytest.raises(BadInputError, match=r"^Firm page is not a GTFS feed"):
            FEEDS.download(page)
        job = Job(lambda *_: job.cancel())
        with pytest.raises(CancelledError):
            FEEDS.download(slow, job=job)
        with pytest.raises(ServiceError, match="did not send a list"):
            FEEDS.find(endpoint=page.url)
    assert len(FEEDS.list()) == 1 and not list(home.rglob("*.part"))
