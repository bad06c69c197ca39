import json

import pytest

from tests.osm_data import contents, to_pbf, village
from tests.overpass_server import Database, OverpassServer, reply
from tests.reference import reference
from tests.slice_server import SliceServer
from tripplanner.city.geo import Area
from tripplanner.errors import BusyError, CancelledError, ServiceError
from tripplanner.job import Job
from tripplanner.sources.online import overpass, slices
from tripplanner.sources.osm.assemble import assemble
from tripplanner.sources.osm.file import read_osm
from tripplanner.sources.osm.limits import TooBigError

AREA = Area(50.0, 8.0, 3)


@pytest.fixture
def file(tmp_path):
    to_pbf(village().xml(), tmp_path / "map.osm.pbf")
    return tmp_path / "map.osm.pbf"


@pytest.fixture
def server(file):
    with SliceServer(file.read_bytes()) as server:
        yield server


def download(server, job=None, sleep=lambda _: None):
    return slices.download(AREA, endpoint=server.url.rstrip("/"), job=job or Job(), sleep=sleep)[0]


def test_a_slice_is_ordered_awaited_and_read_like_the_file(server, file):
    server.polls, pauses, fractions = 4, [], []
    job = Job(lambda stage, fraction: "SliceOSM" in stage and fractions.append(fraction))
    extract = download(server, job, pauses.append)
    assert contents(assemble(extract, job)) == contents(read_osm(file, area=AREA))
    (order,), box = server.orders, AREA.bounds
    assert order["RegionData"] == pytest.approx([box.south, box.west, box.north, box.east], 1e-5)
    assert fractions == [None, 0.25, 0.5, 0.75]
    assert pauses == sorted(pauses) and pauses[0] >= 1
    assert all(head["User-Agent"].startswith("TripPlanner/") for _, head in server.requests)


def test_a_task_that_is_unknown_for_a_moment_is_asked_after_again(server):
    server.script = [None, reply(404), reply(502)]
    assert download(server).ways


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ([reply(503)], "SliceOSM is busy"),
        ([reply(403)], "HTTP 403"),
        ([reply(200, b"<html>Sign in</html>")], "not a map"),
        ([None, *[reply(404)] * 3], "HTTP 404"),
        ([None, *[reply(200, b"[]")] * 3], "not a map"),
        ([None, None, reply(404)], "HTTP 404"),
        ([None, None, reply(200, b"")], "cut off"),
        ([None, None, reply(200, b"<html>" * 10**4)], "not a map"),
    ],
)
def test_each_failure_has_its_message(server, script, said):
    server.script = script
    with pytest.raises(ServiceError, match=said):
        download(server)


@pytest.mark.parametrize(
    "script",
    [
        [reply(400, b"Error: the limit of nodes was exceeded.")],
        [None, reply(200, json.dumps({"Complete": True, "SizeBytes": 10**10}).encode())],
    ],
)
def test_too_much_is_refused_with_a_smaller_radius(server, script):
    server.script = script
    with pytest.raises(TooBigError, match=r"Try 1\.5 km"):
        download(server)


def test_a_task_that_never_ends_is_given_up_or_cancelled(server):
    server.polls, job = 10**6, Job()
    with pytest.raises(CancelledError):
        download(server, job, lambda _: job.cancel())
    with pytest.raises(ServiceError, match="not finished after 10 minutes"):
        download(server)


def test_overpass_need_not_be_waited_for():
    with OverpassServer() as server:
        server.script = [reply(429, headers={"Retry-After": 45})]
        with pytest.raises(BusyError) as busy:
            overpass.download(AREA, endpoint=server.url, patient=False)
    assert (busy.value.wait_seconds, len(server.requests)) == (45, 1)


def test_overpass_brings_the_addresses_restaurants_and_lines_of_a_real_file():
    file, area = reference("data", "osm", "monaco.osm.pbf"), Area(43.7384, 7.4246, 0.5)
    with OverpassServer(Database(file)) as server:
        data = assemble(overpass.download(area, endpoint=server.url)[0], Job())
    assert contents(data) == contents(read_osm(file, area=area))
    tags = [each.tags for kind in (data.nodes, data.relations) for each in kind.values()]
    for key, value in ("amenity", "restaurant"), ("route", "bus"), ("addr:housenumber", "1"):
        assert any(each.get(key) == value for each in tags)
