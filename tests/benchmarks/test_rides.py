import zipfile
from dataclasses import replace

import pytest

import tripplanner
from benchmarks import rides
from benchmarks.raw_feed import RawFeed
from benchmarks.ride_checker import Terms, faults_of, rides_of
from benchmarks.ride_replay import moment
from tests.reference import reference

STOPS = {"A": 50.0, "B": 50.01, "C": 50.011, "D": 50.02}
TABLES = {
    "agency": "agency_timezone\nEurope/Berlin",
    "stops": "stop_id,stop_lat,stop_lon\n" + "\n".join(f"{s},{y},8" for s, y in STOPS.items()),
    "routes": "route_id,route_short_name\nr,1",
    "trips": "route_id,service_id,trip_id,trip_headsign\nr,s,one,Zoo\nr,s,two,Zoo\nr,s,next,Zoo",
    "calendar": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
    "start_date,end_date\ns,1,1,1,1,1,1,1,20270101,20271231",
    "stop_times": "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type\n"
    "one,9:05:00,9:05:00,A,1\none,9:10:00,9:10:00,B,2\n"
    "two,9:15:00,9:15:00,C,1\ntwo,9:20:00,9:20:00,D,2\n"
    "next,9:25:00,9:25:00,A,1\nnext,9:40:00,9:40:00,D,2",
}
EVERY = "trip_id,start_time,end_time,headway_secs,exact_times\none,"
CHANGE = "from_stop_id,to_stop_id,transfer_type,min_transfer_time\nB,C,"


def at(clock):
    """On the day when the clocks go forward, so that times from midnight would be wrong."""
    return f"2027-03-28T{clock}:00+02:00"


def place(id):
    return {"id": id, "lat": STOPS[id], "lon": 8}


def ride(trip, stops, depart, arrive):
    return {
        "mode": "transit",
        "line": "1",
        "headsign": "Zoo",
        "trip_id": trip,
        "stop_count": 1,
        "from_stop": place(stops[0]),
        "to_stop": place(stops[1]),
        "distance_m": 2300,
        "depart": at(depart),
        "arrive": at(arrive),
        "estimated": False,
        "every_minutes": None,
    }


TERMS = Terms(start=moment(at("09:00")), deadline=moment(at("09:45")), max_walk_km=0.2)


def true_plan():
    walk = {"mode": "walk", "depart": at("09:10"), "arrive": at("09:12"), "distance_m": 120}
    segments = [ride("one", "AB", "09:05", "09:10"), walk, ride("two", "CD", "09:15", "09:20")]
    return {
        "depart": at("09:00"),
        "arrive": at("09:20"),
        "deadline": at("09:45"),
        "walk_m": 120,
        "from": place("A"),
        "to": place("D"),
        "meal": None,
        "stops": [],
        "legs": [{"segments": segments}],
        "fallback": {"arrive": at("09:40"), "segments": [ride("next", "AD", "09:25", "09:40")]},
    }


@pytest.fixture
def found(tmp_path):
    def kinds(plan=None, terms=TERMS, **tables):
        with zipfile.ZipFile(tmp_path / "feed.zip", "w") as archive:
            for name, text in (TABLES | tables).items():
                archive.writestr(f"{name}.txt", text)
        faults = faults_of(plan or true_plan(), [RawFeed(tmp_path / "feed.zip")], terms)
        return {fault.kind for fault in faults}

    return kinds


def test_a_true_plan_has_no_fault(found):
    assert found() == set()
    assert found(frequencies=EVERY + "8:05:00,10:00:00,1200,1", transfers=CHANGE + "2,300") == set()


@pytest.mark.parametrize(
    ("number", "change", "kind"),
    [
        (0, {"depart": at("09:04")}, "times"),
        (2, {"arrive": at("09:19")}, "times"),
        (0, {"trip_id": "two"}, "stops"),
        (0, {"trip_id": None}, "estimate"),
        (0, {"estimated": True}, "estimate"),
        (0, {"headsign": "Airport"}, "signs"),
        (1, {"arrive": at("09:14")}, "slack"),
        (1, {"arrive": at("09:11")}, "walking"),
        (1, {"depart": at("09:09")}, "chain"),
        (1, {"distance_m": 20}, "chain"),
    ],
)
def test_a_fault_in_a_segment_is_found(found, number, change, kind):
    plan = true_plan()
    plan["legs"][0]["segments"][number] |= change
    assert found(plan) == {kind}


@pytest.mark.parametrize(
    ("tables", "kind"),
    [
        ({"calendar": TABLES["calendar"].replace("1,20270101", "0,20270101")}, "day"),
        ({"calendar_dates": "service_id,date,exception_type\ns,20270328,2"}, "day"),
        ({"calendar": TABLES["calendar"].replace("20271231", "20270228")}, "estimate"),
        ({"stop_times": TABLES["stop_times"].replace("C,1", "C,1,1")}, "boarding"),
        ({"stop_times": TABLES["stop_times"].replace("9:40", "9:41")}, "fallback"),
        ({"frequencies": EVERY + "8:05:00,9:05:00,1200,1"}, "times"),
        ({"frequencies": EVERY + "8:00:00,10:00:00,600,0"}, "frequency"),
        ({"transfers": CHANGE + "3"}, "change"),
        ({"transfers": CHANGE + "2,360"}, "change"),
    ],
)
def test_a_plan_that_another_feed_belies_is_found(found, tables, kind):
    assert kind in found(**tables)


def test_broken_promises_are_found(found):
    assert found(terms=replace(TERMS, buffer_minutes=26)) == {"late"}
    assert found(terms=replace(TERMS, max_walk_km=0.1)) == {"walking"}
    assert found(true_plan() | {"fallback": None}) == {"fallback"}
    again = {"arrive": at("09:20"), "segments": true_plan()["legs"][0]["segments"]}
    assert found(true_plan() | {"fallback": again}) == {"fallback"}
    early = replace(TERMS, deadline=moment(at("09:39")))
    assert found(true_plan() | {"deadline": at("09:39")}, early) == {"fallback"}


def test_real_days_hold_against_the_raw_feed():
    city = tripplanner.open_city(reference("data", "osm", "monaco.osm.pbf"))
    feeds, ridden = [RawFeed(reference("data", "gtfs", "monaco.zip"))], 0
    for day, plan in rides.planned_days(city, feeds, 4, "quick"):
        if isinstance(plan, tripplanner.NoPlanError):
            continue
        assert isinstance(plan, dict), f"{day}: {plan!r}"
        assert faults_of(plan, feeds, rides.terms_of(day, plan, city)) == [], str(day)
        ridden += sum(len(rides_of(leg["segments"])) for leg in plan["legs"])
    assert ridden
