import csv
import io
import zipfile
from collections import defaultdict
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.gtfs_data import CENTRE, STOP_TIMES, TABLES, write_feed
from tests.reference import reference
from tripplanner.city.geo import Bounds
from tripplanner.errors import BadInputError, CancelledError
from tripplanner.job import Job
from tripplanner.sources.gtfs import files, read_gtfs, tables
from tripplanner.storage.feeds.codec import feed_bytes

NINE = 9 * 3600
FREQUENCIES = "trip_id,start_time,end_time,headway_secs,exact_times"
TRANSFERS = "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_route_id"
SHAPES = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence"
SHAPED = "route_id,service_id,trip_id,shape_id\nR,S,T,X"


@pytest.fixture
def read(tmp_path):
    return lambda **changes: read_gtfs(write_feed(tmp_path / "feed.zip", **changes), CENTRE)


def calls(*rows):
    """Of trip T, each as "stop time"."""
    cells = (row.partition(" ") for row in rows)
    return "\n".join([STOP_TIMES, *(f"T,{t},{t},{s},{n}" for n, (s, _, t) in enumerate(cells))])


def minutes(times):
    return ((times - NINE) / 60).tolist()


def faults(report):
    return {(rows.file, rows.fault): (rows.count, rows.first_line) for rows in report.broken}


def test_a_plain_feed(read):
    feed, report = read()
    (pattern,) = feed.patterns
    assert (feed.name, feed.timezone, report.lines()) == ("City Lines", "Europe/Helsinki", [])
    assert [feed.stops[stop].name for stop in pattern.stops] == ["Kämp", "Market", "Töölö"]
    assert (minutes(pattern.arrive_s), minutes(pattern.depart_s)) == ([[0, 2, 6]], [[0, 3, 6]])
    assert feed.calendar.dates == (date(2026, 1, 1), date(2026, 12, 31))


def _reversed_rows(text):
    header, *rows = text.split("\n")
    return "\n".join([header, *reversed(rows)] if "sequence" in header else [header, *rows])


@pytest.mark.parametrize(
    "form",
    [
        {"spell": "gtfs/{}.txt"},
        {"spell": "Export\\{}.TXT"},
        {"encode": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig") + b"\r\n\r\n"},
        {"encode": lambda text: text.replace("\n", "\r").encode("cp1252")},
        {"encode": lambda text: text.replace(",", "\t").encode("utf-16")},
        {"encode": lambda text: text.replace(",", ";").replace(".", ",").encode()},
        {"encode": lambda text: text.replace(",", " , ").encode()},
        {"encode": lambda t: ('"' + t.replace(",", '", "').replace("\n", '"\n"') + '"').encode()},
        {"encode": lambda text: text.replace("\n", ",extra\n", 1).encode()},
        {"encode": lambda text: (text + "\n" + text.partition("\n")[2] + "\n,,,,").encode()},
        {"encode": lambda text: _reversed_rows(text).encode()},
    ],
)
@pytest.mark.parametrize("block_bytes", [7, 1 << 17])
def test_every_way_of_saving_gives_the_same_feed(read, form, block_bytes, monkeypatch):
    plain = feed_bytes(read()[0])
    monkeypatch.setattr(files, "_BLOCK_BYTES", block_bytes)
    feed, report = read(**form)
    assert (feed_bytes(feed), report.broken) == (plain, ())


def test_a_folder_and_a_mac_archive(read, tmp_path):
    plain = feed_bytes(read(spell="gtfs/{}.txt")[0])
    with zipfile.ZipFile(tmp_path / "feed.zip", "a") as packed:
        for name in TABLES:
            packed.writestr(f"__MACOSX/{name}.txt", b"\0\5")
        packed.extractall(tmp_path / "out")
    for path in "feed.zip", "out", "out/gtfs":
        assert feed_bytes(read_gtfs(tmp_path / path, CENTRE)[0]) == plain


def test_the_code_page_follows_the_agency(read):
    stops = TABLES["stops"].replace("Kämp", "Невский").replace("Töölö", "C")
    agency = "agency_name,agency_timezone\nМетро,Europe/Moscow"
    feed, _ = read(agency=agency, stops=stops, encode=lambda text: text.encode("cp1251"))
    assert (feed.name, feed.stops[0].name) == ("Метро", "Невский")


def test_without_an_agency_the_stops_tell_the_zone(read):
    feed, _ = read(agency=None)
    assert (feed.name, feed.timezone) == ("feed", "Europe/Helsinki")


def test_calls_beyond_the_city_are_cut_but_still_count(read):
    feed, _ = read(stop_times=calls("A 9:00", "F 9:10", "C 9:20", "F 9:30"))
    (pattern,) = feed.patterns
    assert [stop.id for stop in feed.stops] == ["A", "C"]
    assert (pattern.calls.tolist(), pattern.headsigns) == ([0, 2], ("Far Away",) * 2)


def test_signs_and_boarding_rules(read):
    rows = ["T,9:00,,A,1,,3,1", "T,,9:02,B,2,Zoo,2,0", "T,9:06,9:06,C,3,,1,"]
    feed, _ = read(
        trips="route_id,service_id,trip_id,trip_headsign,wheelchair_accessible\nR,S,T,Port,2",
        stop_times="\n".join([f"{STOP_TIMES},stop_headsign,pickup_type,drop_off_type", *rows]),
    )
    (pattern,) = feed.patterns
    assert pattern.headsigns == ("Port", "Zoo", "Port")
    assert (pattern.boards.tolist(), pattern.alights.tolist()) == ([1, 0, 0], [0, 1, 1])
    assert pattern.timed.all() and pattern.has_steps.all()


def test_blank_times_go_by_the_distance_along_the_shape(read):
    blank = calls("A 9:00", "B", "C 9:12")
    assert minutes(read(stop_times=blank)[0].patterns[0].depart_s) == [[0, 4, 12]]
    detour = ["60.168,24.940", "60.171,24.940", "60.171,24.944", "60.168,24.944", "60.168,24.952"]
    shapes = "\n".join([SHAPES, *(f"X,{point},{n}" for n, point in enumerate(detour))])
    (pattern,) = read(stop_times=blank, trips=SHAPED, shapes=shapes)[0].patterns
    assert minutes(pattern.depart_s)[0] == pytest.approx([0, 8, 12], abs=0.05)
    assert pattern.timed.tolist() == [True, False, True]


@pytest.mark.parametrize("way", [1, -1])
def test_a_loop_passes_its_stops_in_order(read, way):
    # The way back runs nearer to every stop than the way out.
    loop = ["60.1681,24.940", "60.1681,24.952", "60.168,24.952", "60.168,24.940"][::way]
    shapes = "\n".join([SHAPES, *(f"X,{point},{n}" for n, point in enumerate(loop))])
    times = calls("A 9:00", "B 9:01", "C 9:02", "B 9:03", "A 9:04")
    (pattern,) = read(stop_times=times, trips=SHAPED, shapes=shapes)[0].patterns
    assert pattern.stops.tolist() == [0, 1, 2, 1, 0]
    assert pattern.shape[pattern.shape_rows, 1] == pytest.approx(
        [24.940, 24.944, 24.952, 24.944, 24.940], abs=1e-5
    )
    assert np.abs(np.diff(pattern.shape[:, 1])).sum() == pytest.approx(0.024, abs=1e-5)


def test_frequencies_are_offsets_from_the_first_stop_of_the_whole_trip(read):
    feed, _ = read(
        stop_times=calls("F 0:00", "A 0:10", "C 0:15"),
        frequencies=f"{FREQUENCIES}\nT,9:00:00,9:40:00,1200,1\nT,10:00:00,11:00:00,600,",
    )
    (pattern,) = feed.patterns
    assert minutes(pattern.depart_s) == [[10, 15], [30, 35], [70, 75]]
    assert (pattern.headway_s.tolist(), minutes(pattern.until_s)[2]) == ([0, 0, 600], 130)
    assert (pattern.trip_ids, feed.calendar.trips.tolist()) == (("T",) * 3, [8])


@pytest.mark.parametrize("last", ["24:05:00", "00:05:00"])
def test_a_trip_passes_midnight(read, last):
    feed, report = read(stop_times=calls("A 23:55:00", f"C {last}"))
    assert (feed.patterns[0].arrive_s.tolist(), report.broken) == ([[86100, 86700]], ())


def test_platforms_take_after_their_station(read):
    stops = """stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station,wheelchair_boarding
P,Central,60.168,24.941,1,,2
A,,,,0,P,
B,Market,60.168,24.944,0,P,1
N,,,,3,P,
C,Töölö,60.168,24.952,,,"""
    rules = ["P,P,2,180,", "A,B,2,60,", "B,A,2,300,R", "B,B,3,,Gone", "C,P,3,,", "C,C,1,,", ",,4,,"]
    feed, report = read(stops=stops, transfers="\n".join([TRANSFERS, *rules]))
    assert [(s.name, s.station, s.has_steps) for s in feed.stops[:2]] == [
        ("Central", "P", True),
        ("Market", "P", False),
    ]
    within = (0, 0, 180), (0, 1, 60), (1, 0, 300), (1, 1, 180)
    assert (feed.transfers, report.broken) == ((*within, (2, 0, None), (2, 1, None)), ())


def test_vehicles_colours_and_what_a_visitor_cannot_take(read):
    types = [109, 401, 700, 900, 1000, 1300, 1400, 712, 715, 1100, 1501]
    routes = [f"{code},Line {code},{code},FF00aa,0" for code in types]
    times = [f"{code},9:0{n},,{stop},{n}," for code in types for n, stop in enumerate("AC")]
    feed, report = read(
        routes="\n".join(
            ["route_id,route_long_name,route_type,route_color,route_text_color", *routes]
        ),
        trips="\n".join([TABLES["trips"].replace("R,", "700,"), *(f"{c},S,{c}" for c in types)]),
        stop_times="\n".join(
            [f"{STOP_TIMES},start_pickup_drop_off_window", *times, "T,,,A,1,9:00"]
        ),
    )
    kinds = ["rail", "metro", "bus", "tram", "ferry", "cable-car", "funicular"]
    assert [line.kind for line in feed.lines] == kinds
    assert (feed.lines[0].colour, feed.lines[0].text_colour) == ("#ff00aa", "#000000")
    assert (report.trips_left_out, report.broken) == (5, ())


@pytest.mark.parametrize("large_bytes", [0, 10_000])
def test_broken_rows_are_counted_and_the_rest_is_used(read, large_bytes, monkeypatch):
    monkeypatch.setattr(tables, "_LARGE_BYTES", large_bytes)
    times = calls("A 9:00", "Z 9:01", "B nine", "B 8:00", "N 9:04", "B 9:05", "C 9:06", "A")
    feed, report = read(
        stops=TABLES["stops"].replace("\nB,", '\nQ,"Open,60.1,24.9\nN,Nowhere,,\nB,')
        + "\nG,Far,9,9\nH,Far,9,9",
        trips=TABLES["trips"] + "\nGone,S,U\nR,Never,V",
        stop_times=times + "\nU,9:00,9:00,A,1\nV,9:00,9:00,A,1\nW,9:00,9:00,A,1\nT,9:09,9:09,C,0",
    )
    assert minutes(feed.patterns[0].depart_s) == [[0, 5, 6]]
    assert faults(report) == {
        ("stops.txt", "cells"): (1, 3),
        ("stops.txt", "position"): (1, 4),
        ("trips.txt", "route"): (1, 3),
        ("trips.txt", "service"): (1, 4),
        ("stop_times.txt", "stop"): (2, 3),
        ("stop_times.txt", "time"): (2, 4),
        ("stop_times.txt", "backwards"): (1, 5),
        ("stop_times.txt", "trip"): (1, 12),
        ("stop_times.txt", "twice"): (1, 13),
    }


WHOLE = TABLES | {
    "trips": SHAPED,
    "shapes": f"{SHAPES}\nX,60.168,24.94,1\nX,60.168,24.96,2",
    "frequencies": f"{FREQUENCIES}\nT,9:00:00,9:40:00,1200,1",
    "transfers": f"{TRANSFERS}\nA,B,2,60,",
    "calendar_dates": "service_id,date,exception_type\nS,20260603,2",
}
JUNK = ["", "-1", "0", "nan", "1e999", "9" * 30, '"', "\0", "٣", "999:59:59", "99991231", "A", "90"]


@settings(max_examples=60)
@given(st.lists(st.tuples(st.sampled_from(list(WHOLE)), st.integers(0, 99), st.sampled_from(JUNK))))
def test_any_damage_gives_a_sound_feed_or_a_message(read, damage):
    texts = dict(WHOLE)
    for name, place, junk in damage[:3]:
        header, *rows = (line.split(",") for line in texts[name].split("\n"))
        row = rows[place % len(rows)]
        row[place // len(rows) % len(row)] = junk
        texts[name] = "\n".join(map(",".join, [header, *rows]))
    try:
        feed, _ = read(**texts)
    except BadInputError as error:
        assert "feed.zip" in str(error)
        return
    assert len(feed.calendar.on(date(2025, 1, 1)).running) == len(feed.calendar.trips)
    for pattern in feed.patterns:
        times = np.stack([pattern.arrive_s, pattern.depart_s], 2).reshape(len(pattern.services), -1)
        assert (np.diff(times) >= 0).all() and times.min() >= 0 and np.isfinite(pattern.shape).all()


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"stops": TABLES["stops"].replace("60.", "61.")}, "another place.*Market, is 111 km"),
        ({"calendar": None, "trips": None}, "lacks trips.txt, calendar.txt"),
        ({"trips": "route_id,trip_id\nR,T"}, "trips.txt .* no column service_id"),
        ({"stop_times": calls("A 9:00", "F 9:30")}, "no trip between two stops"),
        ({"stop_times": STOP_TIMES}, "stop_times.txt .* has no rows"),
        ({"stops": "x" * 2_000_000}, "not a table"),
        ({"spell": "{}.zip"}, "holds other feeds"),
        (
            {"frequencies": FREQUENCIES + "".join(f"\nT,0:0{n},900:00,1,1" for n in range(3))},
            "large",
        ),
    ],
)
def test_refusals_say_why(read, changes, said):
    with pytest.raises(BadInputError, match=said):
        read(**changes)


def test_files_that_are_too_large_damaged_or_no_feed(read, tmp_path, monkeypatch):
    path = write_feed(tmp_path / "other.zip")
    for content, said in (path.read_bytes()[:400], "cut short"), (b"<html>", "not a GTFS feed"):
        path.write_bytes(content)
        with pytest.raises(BadInputError, match=said):
            read_gtfs(path, None)
    monkeypatch.setattr(files, "MOST_UNPACKED_GB", 1e-7)
    with pytest.raises(BadInputError, match="unpacks to"):
        read()


def test_reading_can_be_cancelled(tmp_path):
    job = Job(lambda _, fraction: fraction > 0.5 and job.cancel())
    with pytest.raises(CancelledError):
        read_gtfs(write_feed(tmp_path / "feed.zip"), None, job)


@pytest.mark.parametrize(
    ("name", "bounds"),
    [
        ("google-sample", None),
        ("oslo-flybuss-nested", None),
        ("trondheim-atb", Bounds(64.0, 11.47, 64.03, 11.52)),
        ("saopaulo", Bounds(-23.56, -46.65, -23.54, -46.63)),
    ],
)
def test_real_feeds_keep_the_times_of_their_rows(name, bounds, monkeypatch):
    monkeypatch.setattr(tables, "_LARGE_BYTES", 1_000_000)
    path = reference("data", "gtfs", f"{name}.zip")
    feed, report = read_gtfs(path, bounds)
    with zipfile.ZipFile(path) as packed:
        member = next(each for each in packed.namelist() if each.endswith("stop_times.txt"))
        rows = csv.DictReader(io.TextIOWrapper(packed.open(member), "utf-8-sig", "replace"))
        raw = defaultdict(list)
        for row in sorted(rows, key=lambda row: int(row["stop_sequence"])):
            seconds = np.dot([*map(int, row["departure_time"].split(":"))], (3600, 60, 1))
            raw[row["trip_id"]].append((row["stop_id"], seconds))
    assert not report.broken
    for pattern in feed.patterns:
        for trip, depart_s in zip(pattern.trip_ids, pattern.depart_s, strict=True):
            stops, times = zip(*(raw[trip][call] for call in pattern.calls), strict=True)
            assert list(stops) == [feed.stops[stop].id for stop in pattern.stops]
            shifts = set(depart_s - times)
            assert shifts == {0} or (len(shifts) == 1 and pattern.headway_s.any())
