from dataclasses import replace
from datetime import UTC, datetime
from xml.etree import ElementTree

import folium
import pytest

import tripplanner
from tests.osm_data import village
from tests.reference import ROOT
from tripplanner import BadInputError, StorageError
from tripplanner.api.cities import Cities
from tripplanner.storage import trips


def test_a_saved_trip_loads_as_it_was_and_can_be_replanned(plan, tmp_path):
    trip = plan(save=tmp_path / "day.trip")
    loaded = tripplanner.load_trip(str(tmp_path / "day.trip"))
    assert (loaded.to_dict(), str(loaded)) == (trip.to_dict(), str(trip))
    first, *later = (stop.sight for stop in trip.visits)
    rest = loaded.replan(first, at="12:00")
    assert {stop.sight.id for stop in rest.visits} == {sight.id for sight in later}
    assert rest.to_dict()["deadline"] == trip.to_dict()["deadline"]
    assert rest.why_not(first.name).reason == "seen"


def test_without_its_city_a_trip_shows_but_needs_it_to_plan(plan, city, tmp_path):
    path = tmp_path / "day.trip"
    plan().save(path)
    Cities().delete(city.name)
    alone = tripplanner.load_trip(path)
    assert isinstance(alone.to_folium(), folium.Map)
    with pytest.raises(BadInputError, match=r"load_trip\(path, city\)"):
        alone.why_not("Dom")
    assert tripplanner.load_trip(path, city).why_not("Dom").reason == "visited"


def test_every_day_of_a_saved_trip_is_shown(plan, tmp_path):
    path = tmp_path / "days.trip"
    one = plan(save=path)
    stored = trips.load_trip(path)
    trips.save_trip(path, replace(stored, days=stored.days * 2))
    two = tripplanner.load_trip(path)
    assert two.to_dict() == {
        "days": [one.to_dict()] * 2,
        "score": 2 * one.score,
        "upper_bound": None,
    }


def test_the_suffix_or_the_caller_chooses_the_export(plan, tmp_path):
    trip = plan(gpx_route=tmp_path / "route.gpx")
    trip.export(tmp_path / "day.GPX")
    trip.export(str(tmp_path / "day.txt"), "ics")
    assert b"<rte>" in (tmp_path / "route.gpx").read_bytes()
    assert b"<trk>" in (tmp_path / "day.GPX").read_bytes()
    assert (tmp_path / "day.txt").read_bytes().startswith(b"BEGIN:VCALENDAR")
    for arguments, options in [
        (["a.doc"], {}),
        (["a.gpx", "doc"], {}),
        (["a.pdf"], {"paper": "a0"}),
    ]:
        with pytest.raises(BadInputError, match="one of"):
            trip.export(tmp_path / arguments[0], *arguments[1:], **options)
    with pytest.raises(StorageError):
        trip.export(tmp_path / "no-such-folder" / "day.gpx")


def test_a_notebook_gets_a_table_in_which_names_stay_text(tmp_path):
    name, sketch = '<script>alert("x")</script> & Co', village()
    sketch.node((310, 310), tourism="museum", name=name, opening_hours="<b>always")
    (tmp_path / "map.osm").write_bytes(sketch.xml())
    city = tripplanner.open_city(tmp_path / "map.osm")
    trip = tripplanner.plan_trip(
        city, "Adler", return_=True, start="2026-06-03T10:00", hours=8, iterations=50, why_not=name
    )
    page = ElementTree.fromstring(trip._repr_html_().replace("<br>", "<br/>"))
    assert name in [cell.text for cell in page.iterfind(".//td/b")]
    assert page.find(".//script") is None and name in page.findall("p")[-1].text


def test_a_notebook_names_the_passed_sights_beside_their_walk(tmp_path):
    sketch = village()
    sketch.node((105, 5), historic="memorial", name="Denkmal")
    (tmp_path / "map.osm").write_bytes(sketch.xml())
    city, ends = (
        tripplanner.open_city(tmp_path / "map.osm"),
        (sketch.latlon((x, 0)) for x in (0, 300)),
    )
    day = {"start": "2026-06-03T10:00", "hours": 1, "iterations": 50}
    trip = tripplanner.plan_trip(city, *ends, skip=city.sights, **day)
    passed = [stop.sight.name for stop in trip.days[0].stops if not stop.visited]
    table = ElementTree.fromstring(trip._repr_html_().replace("<br>", "<br/>"))
    notes = [
        row[3].text or "" for row in table.iterfind(".//tbody/tr") if "Walk" in (row[2].text or "")
    ]
    assert passed and all(any(name in note for note in notes) for name in passed)


def test_the_rest_of_a_round_trip_from_a_position_has_no_train(plan, city, tmp_path):
    trip = plan(from_=city.find("hotel adler").latlon, to=None, return_=True)
    rest = trip.replan(trip.visits[0].sight, "12:00", ics=tmp_path / "rest.ics")
    rest.save(tmp_path / "rest.trip")
    loaded = tripplanner.load_trip(tmp_path / "rest.trip")
    for each in (rest, loaded, loaded.replan(rest.visits[0], "13:00")):
        assert "Back by 16:00" in str(each)
    assert "Train" not in str(rest) + (tmp_path / "rest.ics").read_text(encoding="utf-8")


def test_a_stop_serves_as_a_place_and_its_times_as_times(plan, city):
    trip = plan()
    first, second = trip.visits[:2]
    rest = trip.replan(first, at=first.leave)
    assert (rest.days[0].origin.id, rest.days[0].depart) == (first.sight.id, first.leave)
    assert city.find(first) == first.sight
    assert trip.why_not(first).reason == "visited"
    others = plan(skip=(first, second)).visits
    assert not {first.sight.id, second.sight.id} & {stop.sight.id for stop in others}
    with pytest.raises(BadInputError, match="2026-06-02 12:00 is outside the day"):
        trip.replan(first, at=datetime(2026, 6, 2, 12))


def test_the_deadline_may_have_a_date(plan):
    deadline = plan().days[0].deadline
    for until in (datetime(2026, 6, 3, 16), deadline.astimezone(UTC)):
        assert plan(hours=None, until=until).days[0].deadline == deadline
    assert not plan(hours=None, until=datetime(2026, 6, 4, 1)).warnings
    for day in (2, 4):
        with pytest.raises(BadInputError, match="not within the 24 hours after you leave"):
            plan(hours=None, until=datetime(2026, 6, day, 16))


def test_other_usual_words_for_a_choice_are_taken(plan, city, tmp_path):
    trip = plan(mode="Foot")
    trip.export(tmp_path / "day.gpx", "gpx_route")
    assert b"<rte>" in (tmp_path / "day.gpx").read_bytes()
    assert list(city.to_graph("car").edges) == list(city.to_graph("drive").edges)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"interest": {"museum": 2}}, "“museum” is not an interest; the names are museums,"),
        ({"interest": "parks"}, "needs a factor, as in parks=2"),
        ({"from_": None}, "first place is missing. Give it as from_"),
    ],
)
def test_a_refusal_names_what_is_wrong(plan, options, message):
    with pytest.raises(BadInputError, match=message):
        plan(**options)


def test_the_manual_names_every_key_of_the_json(plan):
    manual = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    day = plan().to_dict()
    keys = [*day, *day["stops"][0], *day["legs"][0], *day["legs"][0]["segments"][0]]
    assert [key for key in keys if f"`{key}`" not in manual] == []
