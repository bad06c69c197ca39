from dataclasses import replace
from itertools import combinations

import pytest

from tests.planning.town import request, sight, town, visited
from tripplanner.planning.alternatives import LEAST_SHARE, alternatives, none_text
from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.arranging import moves
from tripplanner.planning.day_alone import day_alone
from tripplanner.planning.differences import differences
from tripplanner.planning.trip import Trip, TripDay

KINDS = ("museum", "church", "theatre", "park", "park", "building", "library", "square")
SIGHTS = [sight(f"S{n}", 100 * n + 100, 30 - n, kind=kind) for n, kind in enumerate(KINDS)]
ASKED = request(1.9, respect_hours=False)
"""Three visits fit, whichever they are."""


@pytest.fixture(scope="module")
def planner():
    return town(*SIGHTS)


def others(planner, asked, count=3):
    day = planner.plan(asked)
    return day, list(alternatives(asked, day, count, planner.plan))


def only(planner, *names):
    return planner.plan(replace(ASKED, must=dict.fromkeys(names)))


def test_each_is_the_best_day_that_differs_from_all_before_it(planner):
    day, found = others(planner, ASKED)
    assert len(found) == 3
    days = [set(visited(day))]
    for other in found:
        unlike = (
            sum(each.popularity for each in three)
            for three in combinations(SIGHTS, 3)
            if all(len({each.id for each in three} & before) <= 2 for before in days)
        )
        assert other.score == max(unlike) >= LEAST_SHARE * day.score
        days.append(set(visited(other)))


def test_they_keep_what_is_held_and_say_when_that_leaves_no_room(planner):
    _, found = others(
        planner, replace(ASKED, arrangement=Arrangement(first="S3"), must={"S5": None})
    )
    assert found and all(visited(day)[0] == "S3" and "S5" in visited(day) for day in found)
    asked = replace(ASKED, must=dict.fromkeys(["S0", "S1", "S2"]))
    day, found = others(planner, asked)
    assert not found and "must-sees or held" in none_text(asked, day)


def test_a_much_poorer_day_is_not_offered():
    planner = town(sight("Great", 100, 90), sight("Minor", 200, 5))
    assert others(planner, request(0.8))[1] == []


def test_a_title_claims_only_what_a_traveller_would(planner):
    day = only(planner, "S0", "S1", "S2")
    picks = [("S0", "S3", "S4"), ("S0", "S1", "S6"), ("S1", "S5", "S6"), ("S0", "S1", "S3")]
    told = differences(day, [only(planner, *names) for names in picks], str)
    assert [how.title for how in told] == ["More parks", "With S6", "With S5", "With S3"]
    assert told[0].text() == "More parks: adds S3, S4; gives up S1, S2"
    assert differences(day, [only(planner, *picks[-1])], str)[0].title == "With S3"


def test_a_chosen_day_outlasts_edits_until_it_is_released(planner):
    best, found = others(planner, ASKED)
    trip = moves.choosing(Trip("town", "Town", ASKED, itinerary=best), 0, found[-1])
    longer = planner.plan(replace(trip.request, hours=2.4), shown=trip.itinerary)
    assert set(visited(found[-1])) < set(visited(longer))
    free = replace(trip.request, arrangement=trip.request.arrangement.unchoosing())
    assert free == ASKED and planner.plan(free, shown=trip.itinerary).score == best.score


def test_in_a_trip_they_take_nothing_from_the_other_days(planner):
    held = replace(ASKED, arrangement=Arrangement(first="S3"))
    later = replace(ASKED, start=ASKED.after(24 * 60), must={"S3": None})
    first, second = only(planner, "S0", "S1", "S2"), only(planner, "S3", "S4", "S5")
    trip = Trip("town", "Town", days=[TripDay(held, first), TripDay(later, second)])
    found = list(alternatives(day_alone(trip, 0), first, 3, planner.plan))
    assert found and not any(set(visited(day)) & set(visited(second)) for day in found)
