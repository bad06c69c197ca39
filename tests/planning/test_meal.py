from datetime import datetime, time
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.planning.town import BERLIN, clock, request, sight, town, visited
from tripplanner.city.edits import Edits
from tripplanner.errors import BadInputError
from tripplanner.planning.request import Meal


def test_the_meal_takes_its_time_from_the_visits():
    planner = town(*(sight(name, 200 * n, visit=55) for n, name in enumerate("ABCD", 1)))
    day = planner.plan(request(hours=4, meal=Meal(60, time(11, 30), time(13))))
    assert len(day.visits) == 3
    assert "11:30" <= clock(day.meal.begin) <= "12:00"
    assert day.meal.begin in [stop.leave for stop in day.visits]


def test_the_meal_moves_for_a_ticket():
    planner = town(sight("A", 300, visit=50))
    day = planner.plan(request(hours=5, meal=Meal(60), must={"A": time(12, 10)}))
    assert (clock(day.visits[0].begin), clock(day.meal.begin)) == ("12:10", "13:00")


def test_a_meal_with_no_leeway_is_taken_under_way():
    planner = town(sight("Far", 3000))
    day = planner.plan(request(hours=2.01, meal=Meal(40, time(10, 15), time(10, 55))))
    assert (visited(day), clock(day.meal.begin), clock(day.legs[0].arrive)) == (
        ["Far"],
        "10:15",
        "11:10",
    )
    assert day.meal.lon == pytest.approx(sight("Halfway", 1500).lon, abs=1e-4)


def test_a_meal_outside_the_day_is_left_out_with_a_note():
    day = town(sight("A", 300)).plan(request(hours=1.5, meal=Meal()))
    assert day.meal is None
    assert "meal break is left out" in day.notes[0]


def test_a_range_may_run_past_midnight():
    start = datetime(2026, 6, 4, 0, 10, tzinfo=BERLIN)
    day = town(sight("A", 300)).plan(request(start=start, meal=Meal(45, time(23), time(1))))
    assert clock(day.meal.end) <= "01:00"


def test_a_meal_longer_than_its_range_is_refused():
    with pytest.raises(BadInputError, match="does not fit between 12:00 and 12:30"):
        Meal(45, time(12), time(12, 30))


def test_two_sights_cannot_each_have_the_meal_on_their_other_side():
    # Lunch before Late and after Early would suit each, but Late must come first to fit both.
    planner = town(
        sight("Late", 0, 10, visit=10, hours="13:00-13:10"),
        sight("Early", 0, 11, visit=10, hours="12:40-12:50"),
    )
    day = planner.plan(request(hours=5, meal=Meal(60)))
    assert visited(day) == ["Early"]


def _best_by_trying_everything(sights, meal_from, meal_to):
    """All sights stand at the hotel, so only the order and the meal's place in it matter."""
    best = 0
    for size in range(1, len(sights) + 1):
        for order in permutations([*sights, (meal_from, meal_to - meal_from, 60, 0)], size + 1):
            now, has_meal = 0, any(popularity == 0 for *_, popularity in order)
            for opens, span, length, _ in order:
                now = max(now, opens) + length
                now = now if now <= opens + span else 10_000
            if has_meal and now <= 300:
                best = max(best, sum(popularity for *_, popularity in order))
    return best


_TENS = st.integers(1, 24).map(lambda n: 10 * n)


@settings(max_examples=40)
@given(st.lists(st.tuples(_TENS, _TENS, _TENS.filter(lambda n: n <= 90), _TENS), max_size=4))
def test_the_route_is_at_most_and_the_bound_at_least_the_best_day_with_a_meal(sights):
    def at(minutes):
        return f"{10 + minutes // 60}:{minutes % 60:02}"

    planner = town(
        *(
            sight(str(n), 0, popularity, length, f"{at(opens)}-{at(opens + span)}")
            for n, (opens, span, length, popularity) in enumerate(sights)
        )
    )
    asked = request(hours=5, meal=Meal(60), destination=None)
    day = planner.prove(asked, Edits(), planner.plan(asked))
    assert day.score <= _best_by_trying_everything(sights, 120, 240) <= day.upper_bound
    assert "12:00" <= clock(day.meal.begin) <= "13:00"
