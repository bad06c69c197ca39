"""An order of one's own and other days, as scripts and readers get them."""

import pytest

from tripplanner.storage.trips import load_trip

DAY = ("plan", "--from", "Hotel Kämp", "--to", "Helsinki", "--start", "2026-06-03T10:00")
QUICK = ("--hours", 5, "--meal", 45, "--iterations", 60, "--proof-seconds", 0)


@pytest.fixture(autouse=True)
def bundled(helsinki, monkeypatch):
    monkeypatch.setattr("tripplanner.storage.cities.CityStore.open", lambda *_, **__: helsinki)


def names(plan):
    return [stop["name"] for stop in plan["stops"] if stop["visited"]]


def test_alternatives_are_whole_plans_that_keep_to_what_was_asked(command, tmp_path):
    asked = (*DAY, *QUICK, "--first", "Kauppatori", "--ticket", "Ateneum", "11:00")
    path = tmp_path / "day.trip"
    plan = command(*asked, "--alternatives", 2, "--json", "--save", path).json
    others = plan.pop("alternatives")
    assert len(others) == 2 and load_trip(path).request.arrangement.first
    for other in others:
        assert other.keys() == plan.keys() | {"difference"} and other["meal"]
        assert names(other)[0] == "Kauppatori"
        (booked,) = (s for s in other["stops"] if s["name"] == "Ateneum" and s["visited"])
        assert booked["arrive"][11:16] <= "11:00" < booked["leave"][11:16]
        new = set(names(other)) - set(names(plan))
        assert 3 * len(new) >= len(names(other))
        assert all(name in other["difference"] for name in new)
    text = command(*asked, "--alternatives", 1).out
    assert f"Alternative 1. {others[0]['difference']}." in text and "Alternative 2" not in text


def test_each_day_of_a_trip_has_its_own(command):
    days = command(*DAY, *QUICK, "--days", 2, "--alternatives", 1, "--json").json["days"]
    for day, other_day in (days, days[::-1]):
        (other,) = day["alternatives"]
        assert not set(names(other)) & set(names(other_day))
