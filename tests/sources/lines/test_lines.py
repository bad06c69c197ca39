from datetime import date
from itertools import pairwise

import numpy as np
import pytest

from tests.osm_data import Sketch
from tripplanner.sources.lines.build import estimate_lines
from tripplanner.sources.lines.tags import seconds
from tripplanner.storage.feeds.codec import feed_bytes, feed_from_bytes

TUESDAY, SUNDAY = date(2026, 6, 2), date(2026, 6, 7)
ABSENT = 10**6
V2 = {"public_transport:version": "2"}


class Town(Sketch):
    """A street that runs east in four ways, with the stops A to E 500 m apart."""

    def __init__(self, **way_tags):
        super().__init__()
        points = [(500 * n, 0) for n in range(5)]
        self.way([(-2000, -2000), (4000, -2000), (4000, 2000)], highway="path")
        tags = way_tags or {"highway": "primary"}
        self.ways = [("way", self.way(pair, tags), "") for pair in pairwise(points)]
        self.stops = [
            ("node", self.node(at, public_transport="stop_position", name=name), "stop")
            for at, name in zip(points, "ABCDE", strict=True)
        ]

    def route(self, members=None, tags=V2, **more):
        members = [*self.stops, *self.ways] if members is None else members
        return self.relation(members, {"type": "route", "route": "bus", "ref": "1", **tags}, **more)

    def feed(self):
        return estimate_lines(self.data(), "Europe/Berlin")

    def runs(self):
        feed = self.feed()
        patterns = feed.patterns if feed else ()
        return sorted("".join(feed.stops[stop].name for stop in p.stops) for p in patterns)


def roled(members, role):
    return [(kind, id, role) for kind, id, _ in members]


def minutes_apart(feed, day, hour):
    (pattern,) = feed.patterns
    now = (pattern.depart_s[:, 0] <= 3600 * hour) & (3600 * hour < pattern.until_s)
    return (pattern.headway_s[now & feed.calendar.running(day)[pattern.services]] / 60).tolist()


def test_a_route_becomes_a_line_with_cautious_times():
    town = Town()
    route = town.route(to="Zoo")
    master = {"type": "route_master", "route_master": "bus", "colour": "Light Blue"}
    town.relation([("relation", route, "")], master)
    feed = town.feed()
    (pattern,), (line,) = feed.patterns, feed.lines
    assert (line.name, line.kind, line.colour) == ("1", "bus", "#add8e6")
    assert feed.from_map
    assert set(pattern.headsigns) == {"Zoo"}
    assert set(pattern.trip_ids) == {""}
    assert 8 * 60 < pattern.arrive_s[0, -1] - pattern.depart_s[0, 0] < 12 * 60
    stops = [stop.latlon for stop in feed.stops]
    np.testing.assert_allclose(pattern.shape[pattern.shape_rows], stops)
    assert [minutes_apart(feed, TUESDAY, hour) for hour in (3, 10, 23)] == [[], [30], []]


def test_a_stop_and_its_platform_are_one_call_with_their_rules():
    town, members = Town(), []
    suffixes = ("", "_entry_only", "", "_exit_only", "")
    for n, ((_, id, _), suffix) in enumerate(zip(town.stops, suffixes, strict=True)):
        platform = town.node((500 * n - 15, -8), highway="bus_stop")
        members += [("node", id, "stop" + suffix), ("node", platform, "platform" + suffix)]
    town.route([*members, *town.ways])
    assert town.runs() == ["ABCDE"]
    (pattern,) = town.feed().patterns
    assert pattern.boards.tolist() == [True, True, True, False, False]
    assert pattern.alights.tolist() == [False, False, True, True, True]


@pytest.mark.parametrize("gap", [[("way", ABSENT, "")], []])
def test_a_gap_in_the_ways_is_never_bridged(gap):
    town = Town()
    town.route([*town.stops, town.ways[0], *gap, *town.ways[2:]])
    assert town.runs() == ["AB", "CDE"]


def test_a_loop_beyond_the_map_is_not_cut_short():
    town = Town()
    town.route([*town.stops, *town.ways[:2], ("way", ABSENT, ""), *town.ways[2:]])
    assert "ABCDE" not in town.runs()


def test_a_stop_that_the_map_lacks_is_counted():
    town = Town()
    town.route([town.stops[0], ("node", ABSENT, "stop"), *town.stops[2:], *town.ways])
    assert town.feed().patterns[0].calls.tolist() == [0, 2, 3, 4]


@pytest.mark.parametrize(
    ("role", "runs"), [("forward", ["ABCDE"]), ("backward", ["EDCBA"]), ("", ["ABCDE", "EDCBA"])]
)
def test_an_old_style_route_is_put_in_order(role, runs):
    town = Town()
    ways = roled([town.ways[n] for n in (2, 0, 3, 1)], role)
    town.route([*ways, *(town.stops[n] for n in (3, 0, 4, 1, 2))], tags={})
    assert town.runs() == runs


def test_an_old_style_stop_may_serve_one_direction():
    town = Town()
    town.stops[2:3] = roled(town.stops[2:3], "forward_stop")
    town.route(tags={})
    assert town.runs() == ["ABCDE", "EDBA"]


def test_a_round_trip_comes_back_to_its_first_stop():
    town = Town()
    back = town.way([(2000, 0), (2000, 400), (0, 400), (0, 0)], highway="primary")
    town.route([*town.stops, *town.ways, ("way", back, "")], roundtrip="yes")
    assert town.runs() == ["ABCDEA"]


def test_unlisted_stops_are_taken_only_where_they_are_sure():
    trams = Town(railway="tram")
    trams.route(trams.ways, route="tram")
    assert trams.runs() == ["ABCDE"]
    buses = Town()
    buses.route(buses.ways)
    assert buses.feed() is None
    for x, name, refs in ((100, "P", "1;7"), (900, "Q", "11"), (1700, "R", "1")):
        buses.node((x, 9), highway="bus_stop", name=name, route_ref=refs)
    assert buses.runs() == ["PR"]


def test_an_unnamed_stop_is_called_after_its_street():
    town = Town(highway="primary", name="X")
    town.stops[0] = ("node", town.node((90, 9), highway="bus_stop"), "platform")
    town.route()
    assert town.runs() == ["XBCDE"]


def test_mapped_times_are_used():
    town = Town()
    conditional = {"interval:conditional": "5 @ (Mo-Fr 07:00-09:00); 00:40 @ (Su)"}
    hours = "Mo-Sa 05:00-01:00; Su 10:00-18:00; PH off"
    town.route(tags=V2 | conditional, interval="00:10", opening_hours=hours, duration="5")
    feed = town.feed()
    asked = ((TUESDAY, 8), (TUESDAY, 12), (TUESDAY, 0.5), (TUESDAY, 3), (SUNDAY, 9), (SUNDAY, 12))
    assert [minutes_apart(feed, *when) for when in asked] == [[5], [10], [30], [], [], [40]]
    times_s = feed.patterns[0].arrive_s[0]
    assert 300 <= times_s[-1] - times_s[0] < 360


@pytest.mark.parametrize(
    "tags",
    [
        {"ref": "N 4"},
        {"by_night": "only"},
        {"name": "Schulbus 3: Markt => Zoo"},
        {"name": "City Sightseeing"},
        {"network": "Flixbus"},
        {"route": "train", "service": "long_distance"},
        {"seasonal": "summer"},
        {"opening_hours": "May-Sep 09:00-18:00"},
        {"opening_hours": "ask the driver"},
        {"interval": "2_per_day"},
        {"disused": "yes"},
    ],
)
def test_what_a_visitor_cannot_count_on_is_left_out(tags):
    town = Town()
    town.route(tags=V2 | tags)
    assert town.feed() is None


@pytest.mark.parametrize(
    "tags", [{"name": "Bus 1: Old School => Winter Garden"}, {"route": "subway", "ref": "N"}]
)
def test_a_name_alone_does_not_make_a_service_special(tags):
    town = Town()
    town.route(tags=V2 | tags)
    assert town.runs() == ["ABCDE"]


@pytest.mark.parametrize(
    ("tags", "rides"),
    [
        ({"railway": "funicular"}, True),
        ({"aerialway": "gondola"}, True),
        ({"aerialway": "chair_lift"}, False),
        ({"route": "ferry"}, False),
        ({"route": "ferry", "interval": "20"}, True),
        ({"route": "ferry", "interval": "20", "foot": "no"}, False),
    ],
)
def test_a_bare_way_is_ridden_where_that_is_safe(tags, rides):
    town = Town()
    town.way([(0, 0), (250, 300), (500, 0)], tags, name="Crossing")
    assert town.runs() == (["AB", "BA"] if rides else [])


def test_a_ski_lift_is_left_out():
    town = Town()
    town.way([(0, 0), (0, 900)], aerialway="gondola", name="Peak")
    town.way([(20, 900), (300, 100)], {"piste:type": "downhill"})
    assert town.feed() is None


def test_times_are_read_in_every_documented_form():
    texts = ("90", "1:30", "01:30:00", "PT1H30M", "60-90", "90 min")
    assert {seconds(text) for text in texts} == {5400}
    assert {seconds(text) for text in ("", "0", "-", "PT", "hourly")} == {None}


def test_the_bundled_city_has_its_trams_and_its_metro(helsinki):
    feed = helsinki.map_lines.feed
    runs = {
        (feed.lines[p.line].name, p.headsigns[0]): [feed.stops[stop].name for stop in p.stops]
        for p in feed.patterns
    }
    assert runs["2", "Olympiaterminaali"][-3:] == ["Senaatintori", "Kauppatori", "Eteläranta"]
    assert runs["M1", "Vuosaari"] == ["Rautatientori", "Helsingin yliopisto"]
    assert not any(line.name.endswith("N") for line in feed.lines)


def shared(feed):
    return sorted(
        (
            "".join(feed.stops[stop].name for stop in p.stops),
            sorted(feed.lines[line].name for line in (p.line, *p.other_lines)),
            int(p.headway_s.min()) // 60,
        )
        for p in feed.patterns
        if p.other_lines
    )


def test_trams_share_a_wait_as_far_as_they_run_together():
    town = Town(railway="tram")
    for ref, first, last in ("1", 0, 4), ("2", 1, 4), ("2B", 1, 4), ("3", 2, 3):
        town.route([*town.stops[first : last + 1], *town.ways[first:last]], route="tram", ref=ref)
    feed = feed_from_bytes(feed_bytes(town.feed()))
    assert shared(feed) == [("BCDE", ["1", "2"], 8), ("CD", ["1", "2", "3"], 6)]
    for pattern in feed.patterns:
        stops = [feed.stops[stop].latlon for stop in pattern.stops]
        np.testing.assert_allclose(pattern.shape[pattern.shape_rows], stops)


@pytest.mark.parametrize(("vehicle", "other"), [("bus", {}), ("tram", {"interval": "30"})])
def test_buses_and_lines_with_other_hours_share_no_wait(vehicle, other):
    town = Town()
    town.route(route=vehicle)
    town.route(route=vehicle, ref="2", **other)
    assert town.runs() == ["ABCDE", "ABCDE"]
