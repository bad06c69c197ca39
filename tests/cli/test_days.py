import pytest

import tripplanner


def visited(day):
    return [stop["id"] for stop in day["stops"] if stop["visited"]]


def test_days_return_to_the_hotel_and_the_last_ends_at_its_own_time(plan):
    trip = plan("--days", 3, "--last-until", "13:00", "--json").json
    days = trip["days"]
    assert set(trip) == {"days", "score", "upper_bound"}
    assert [day["to"]["name"] for day in days] == ["Hotel Adler", "Hotel Adler", "Bahnhof Süd"]
    assert [day["deadline"][5:16] for day in days] == ["06-03T16:00", "06-04T16:00", "06-05T13:00"]
    ids = [key for day in days for key in visited(day)]
    assert len(ids) == len(set(ids)) and all(map(visited, days))
    assert trip["score"] == pytest.approx(sum(day["score"] for day in days))
    assert trip["upper_bound"] >= trip["score"]


def test_one_day_is_a_list_of_one(plan):
    one = plan("--json").json
    whole = {"days": [one], "score": one["score"], "upper_bound": one["upper_bound"]}
    assert plan("--days", 1, "--json").json == whole


def test_a_day_of_its_own_alike_in_the_library(plan, village_map):
    own = [(1, "from=Bahnhof Süd"), (1, "start=14:00"), (2, "start=2026-06-06T09:00")]
    own += [(2, "to=Bahnhof Süd"), (3, "ticket=Stadtmuseum@11:00")]
    trip = plan("--days", 3, "--json", *(word for pair in own for word in ("--day", *pair))).json
    assert [(day["depart"][5:16], day["deadline"][11:16]) for day in trip["days"]] == [
        ("06-03T14:00", "16:00"),
        ("06-06T09:00", "16:00"),
        ("06-07T10:00", "16:00"),
    ]
    assert [day["from"]["name"][0] + day["to"]["name"][0] for day in trip["days"]] == [
        *("BH", "HB", "BB")
    ]
    assert ("Stadtmuseum", "11:00") in [
        (stop["name"], stop["arrive"][11:16]) for stop in trip["days"][2]["stops"]
    ]
    day = {
        1: {"from_": "Bahnhof Süd", "start": "14:00"},
        2: {"start": "2026-06-06T09:00", "to": "Bahnhof Süd"},
        3: {"ticket": {"Stadtmuseum": "11:00"}},
    }
    usual = {"start": "2026-06-03T10:00", "hours": 6, "iterations": 200}
    city = tripplanner.open_city(village_map)
    same = tripplanner.plan_trip(city, "hotel adler", "Bahnhof Süd", days=3, day=day, **usual)
    assert same.to_dict() == trip and same.why_not("Stadtmuseum").day == 3
    assert "3 days" in str(same) and "Day 3: " in same._repr_html_()


def test_a_saved_trip_is_shown_as_it_was_and_replanned_from_a_later_day(plan, command, tmp_path):
    path = tmp_path / "days.trip"
    trip = plan("--days", 3, "--json", "--save", path).json
    assert command("show", path, "--json").json == trip
    stop = visited(trip["days"][1])[0]
    rest = command("replan", path, "--from", stop, "--at", "14:00", "--json").json["days"]
    assert rest[0] == trip["days"][0] and rest[1]["depart"].startswith("2026-06-04T14:00")
    assert not {stop, *visited(rest[0])} & {*visited(rest[1]), *visited(rest[2])}


@pytest.mark.parametrize(
    ("words", "status", "text"),
    [
        (("--days", 15), 2, "from 1 to 14"),
        (("--days", 0), 2, "from 1 to 14"),
        (("--last-until", "13:00"), 2, "Give their number with --days"),
        (("--days", 2, "--day", 3, "hours=2"), 2, "has only 2"),
        (("--days", 2, "--day", 2, "colour=red"), 2, "the names are from, to"),
        (("--days", 2, "--day", 2, "ticket=Stadtmuseum"), 2, "Ateneum@13:30"),
        (("--days", 2, "--day", 1, "start=19:00"), 2, "Day 1’s start 19:00 is after"),
        (("--days", 2, "--last-until", "10:00"), 2, "--last-until 10:00 is when you leave"),
        (("--days", 2, "--last-until", "10:05"), 1, "Day 2: There is too little time"),
    ],
)
def test_refusals(plan, words, status, text):
    result = plan(*words)
    assert result.status == status and text in result.err
