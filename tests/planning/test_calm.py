from dataclasses import replace
from datetime import time

import pytest

from tests.planning.town import eatery, request, sight, town, visited
from tripplanner.api.solver import Solver
from tripplanner.city.edits import Edits
from tripplanner.job import Job
from tripplanner.planning.alternatives import alternatives, none_text
from tripplanner.planning.arrangement import Arrangement, Visit
from tripplanner.planning.closeness import closest
from tripplanner.planning.differences import differences
from tripplanner.planning.quality import quality_text
from tripplanner.planning.request import Meal, SearchOptions
from tripplanner.planning.trip import Trip


@pytest.fixture(scope="module")
def planner():
    """Three hours hold five of its twelve sights."""
    near = (sight(name, 100 + 100 * n, 100 - n) for n, name in enumerate("ABCDEFGH"))
    parks = (sight(f"Park {n}", 1200 + 50 * n, 90 - n, kind="park") for n in range(4))
    return town(*near, *parks, eateries=[eatery("Inn", 300), eatery("Other", 300, north=60)])


def test_a_slightly_better_sight_changes_nothing_and_a_much_better_one_does(planner):
    day, streamed = planner.plan(request()), []
    slightly, much = (Edits().with_change("H", popularity=worth) for worth in (98, 130))
    assert "H" in visited(planner.plan(request(), slightly, previous=day))
    kept = planner.plan(request(), slightly, shown=day, on_improved=streamed.append)
    assert {tuple(visited(each)) for each in (kept, *streamed)} == {tuple("ABCDE")}
    assert visited(planner.plan(request(), much, shown=day)) == list("ABCDH")

    timed = request(search=SearchOptions(seconds=0.05))
    proved = planner.prove(timed, slightly, kept, seconds=0.5, on_screen=True)
    assert visited(proved) == visited(kept) and proved.upper_bound >= kept.score + 2
    assert quality_text(proved).startswith("At least")


def test_the_order_and_the_restaurant_stay(planner):
    meal = Meal(45, time(11), time(13))
    other = next(place for place in planner._city.eateries if place.name == "Other")
    picked = request(meal=replace(meal, place=other), arrangement=Arrangement(order=("B", "A")))
    day, plain = planner.plan(picked), request(meal=meal)
    assert planner.plan(plain).meal.place.name == "Inn"
    again = planner.plan(plain, shown=day)
    assert (visited(again), again.meal.place) == (visited(day), other)


def test_alternatives_differ_by_a_third_and_keep_what_was_asked_for(planner):
    asked = request(must={"H": None}, arrangement=Arrangement(first="B"))
    day = planner.prove(asked, Edits(), planner.plan(asked), seconds=0.1)
    others = list(alternatives(asked, day, 3, planner.plan))
    assert len(others) == 3
    days = [set(visited(each)) for each in (day, *others)]
    assert all(3 * len(a - b) >= len(a) for a in days for b in days if a is not b)
    for other in others:
        assert visited(other)[0] == "B" and "H" in visited(other)
        assert other.score < other.upper_bound == day.upper_bound
    told = differences(day, others, lambda metres: f"{metres:g} m")
    assert told[0].text() == "With E: adds E, F; gives up C, D"
    assert len({each.title for each in told}) == 3


def test_an_alternative_says_what_it_has_more_of_and_where(planner):
    day, green = planner.plan(request()), planner.plan(request(skip=frozenset("CDEFGH")))
    assert differences(day, [green], lambda metres: f"{metres:g} m")[0].text(2) == (
        "More parks, further east: adds Park 0 and 2 more; gives up C and 2 more; "
        "600 m more on foot"
    )


def test_there_is_no_alternative_to_a_day_of_must_sees(planner):
    asked = request(must=dict.fromkeys("ABCD"))
    day = planner.plan(asked)
    assert not list(alternatives(asked, day, 3, planner.plan))
    assert "must-sees or held" in none_text(asked, day)


def test_a_chosen_day_stays_through_edits_and_gives_way_only_for_want_of_room(planner):
    other = planner.plan(request(skip=frozenset("ABC")))
    chosen = request(arrangement=Arrangement().choosing(other), search=SearchOptions(seconds=0.05))
    again = planner.plan(chosen, shown=other)
    again = planner.prove(chosen, Edits(), again, seconds=0.3, on_screen=True)
    assert visited(again) == list("DEFGH") and "At least" in quality_text(again)
    assert visited(planner.plan(replace(chosen, hours=2.3), shown=other)) == list("DEFG")
    assert visited(planner.plan(replace(chosen, hours=3.3), shown=other)) == list("ADEFGH")


def test_several_days_stay_as_they_are_and_an_alternative_leaves_the_others_their_sights(planner):
    city, solver = planner._city, Solver()
    trip = Trip(city.key, city.name, request(2.3)).with_next_day()
    trip = solver.plan_days(city, trip, None, Job())
    days, streamed = [visited(day) for day in trip.itineraries], []
    slightly = replace(trip, edits=Edits().with_change("Park 0", popularity=95))
    kept = solver.plan_days(city, slightly, streamed.append, Job())
    assert all([visited(day) for day in each.itineraries] == days for each in (kept, *streamed))

    other = solver.alternatives(city, trip, 1, None, Job(), count=1)[0]
    assert not set(visited(other)) & set(days[0]) and set(visited(other)) != set(days[1])
    request_2 = replace(trip.days[1].request, arrangement=Arrangement().choosing(other))
    chosen = solver.plan_days(
        city, trip.with_day(1, request=request_2, itinerary=other), None, Job()
    )
    assert visited(chosen.itineraries[1]) == visited(other)


def test_a_trip_is_not_dealt_out_anew_for_a_small_gain():
    shown = [[Visit(f"{day}{n}") for n in range(6)] for day in "abc"]
    dealt, asked = [*shown[1:], shown[0]], [Arrangement()] * 3
    assert closest([(96, shown), (100, dealt)], shown, asked) == 0
    assert closest([(94, shown), (100, dealt)], shown, asked) == 1
