import itertools
import random
from dataclasses import replace
from datetime import time, timedelta

import pytest

from tests.planning.town import WEDNESDAY, eatery, request, sight, town, visited
from tripplanner.city.edits import Edits
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.job import Job
from tripplanner.planning.replan import trip_from_stop
from tripplanner.planning.request import Meal
from tripplanner.planning.several.planner import TripPlanner
from tripplanner.planning.trip import Trip

MONDAY = WEDNESDAY - timedelta(2)


def planner(*sights, **more):
    one = town(*sights, **more)
    return TripPlanner(one._city, one)


def trip(days=2, hours=1.5, any_day=(), **changes):
    found = Trip("town", "Town", request(hours, **changes))
    for _ in range(days - 1):
        found = found.with_next_day()
    return replace(found, must=(*found.must, *any_day))


def plan(several, asked):
    return several.plan(asked, job=Job())


def names(planned):
    return [sorted(visited(day)) for day in planned.itineraries]


def with_request(asked, index, **changes):
    return asked.with_day(index, request=replace(asked.days[index].request, **changes))


def test_the_first_day_leaves_the_best_sight_to_a_day_that_has_no_other():
    several = planner(
        sight("best", 300, 50, visit=60), sight("Wednesdays", 400, 30, 60, "We 09:00-18:00")
    )
    shown = []
    planned = several.plan(trip(), on_improved=shown.append, job=Job())
    assert names(planned) == [["Wednesdays"], ["best"]] == names(shown[-1])
    proved = several.prove(planned, job=Job())
    assert proved.bound == 80 and {day.upper_bound for day in proved.itineraries} == {None}


def test_few_sights_are_spread_over_the_days():
    several = planner(*(sight(f"s{i}", 100 * i) for i in range(1, 7)))
    assert [len(day) for day in names(plan(several, trip(3, hours=5)))] == [2, 2, 2]
    long = plan(several, trip(7, hours=12))
    assert sorted(map(len, names(long))) == [0, *[1] * 6]
    assert sum("leave nothing" in note for day in long.itineraries for note in day.notes) == 1


def test_a_sight_comes_once_in_one_form_and_each_day_eats_somewhere_else():
    castle = sight("castle", 300, 80, 90, "Tu-Su 10:00-18:00", "castle")
    others = (sight(f"s{i}", 200 + 50 * i, kind=kind) for i, kind in enumerate(["bridge"] * 2))
    several = planner(castle, *others, eateries=[eatery("near", 300), eatery("next", 500)])
    planned = plan(several, trip(hours=5, start=MONDAY, style="balanced", meal=Meal()))
    stops = [stop for day in planned.itineraries for stop in day.visits]
    assert [s.form for s in stops if s.sight.id == "castle"] == ["full"]
    assert planned.day_of("castle") == 1 and len(stops) == 3
    assert {day.meal.place.name for day in planned.itineraries} == {"near", "next"}


def test_money_is_for_the_whole_trip_and_past_days_have_spent_theirs():
    several = planner(*(replace(sight(f"s{i}", 100 * i, 10 + i, 60), fee=6) for i in range(1, 5)))
    planned = plan(several, trip(3, money=13))
    assert sorted(itertools.chain(*names(planned))) == ["s3", "s4"]
    why = several.why_not(planned, "s2", job=Job())
    assert (why.limit, why.pushed_out) == ("money", ("s3",)) and "trip over" in why.text
    first = plan(several, trip(3, money=13).with_must_see("s1", 0))
    later = plan(several, replace(first, past_days=1))
    assert later.days[0] == first.days[0] and later.score == 11 + 14
    with pytest.raises(NoPlanError, match="come to 18"):
        plan(several, trip(3, money=13, any_day=["s1", "s2"]).with_must_see("s3", 2))


def test_must_sees_for_one_day_and_for_whichever():
    several = planner(
        sight("dull", 300, 0, 60, "Th 09:00-18:00"),
        sight("booked", 400, 1, 60),
        *(sight(f"s{i}", 100 * i, 50, 60) for i in range(1, 4)),
    )
    asked = with_request(trip(3, any_day=["dull"]), 2, must={"booked": time(10, 15)})
    planned = plan(several, asked)
    assert names(planned)[1:] == [["dull"], ["booked"]] and planned.must == ("dull",)
    assert planned.itineraries[2].visits[0].begin.time() == time(10, 15)
    assert several.prove(planned, job=Job()).bound == 51


@pytest.mark.parametrize(
    ("wanted", "changes"),
    [
        ([sight("long", 100, visit=225)], {}),  # Only without the rest.
        ([sight("museum", 100, kind="museum")], {"start": MONDAY.replace(hour=18)}),
        ([sight("fort", 100, visit=300, hours="24/7", kind="castle")], {}),
        ([sight("long", 100, visit=200)], {"meal": Meal(optional=True)}),
        ([sight(f"s{i}", 50 * i, visit=5) for i in range(1, 18)], {}),
    ],
)
def test_what_gives_way_on_one_day_gives_way_to_a_must_see_for_any(wanted, changes):
    several, ids = planner(*wanted, sight("other", 200)), [each.id for each in wanted]
    planned = plan(several, trip(hours=4, any_day=ids, style="balanced", **changes))
    assert None not in map(planned.day_of, ids)
    assert several.prove(planned, job=Job()).bound >= planned.score


def test_what_cannot_be_planned_is_told_with_its_day():
    several = planner(
        sight("Sundays", 300, hours="Su 10:00-18:00"),
        *(sight(f"s{i}", 100 * i, i, 60) for i in range(1, 4)),
    )
    for asked, error, text in (
        (with_request(trip(), 1, hours=0.1), NoPlanError, "^Day 2: There is too little time"),
        (trip().with_must_see("Sundays", 1), NoPlanError, "^Day 2: Sundays is closed"),
        (trip(any_day=["Sundays"]), NoPlanError, "^Sundays fits on no day.* is closed"),
        (trip(any_day=["s1", "s2", "s3"]), NoPlanError, "2 of the 3 .* such as s1, or add a day"),
        (with_request(trip(), 1, start=WEDNESDAY), BadInputError, "Day 2 begins before day 1"),
        (trip().with_wishes(must={"s1": None}), BadInputError, "both day 1 and day 2"),
        (trip(any_day=["s1"], skip=frozenset(["s1"])), BadInputError, "must-see and skipped"),
    ):
        with pytest.raises(error, match=text):
            plan(several, asked)


def test_why_not_names_the_day():
    several = planner(
        sight("Sundays", 300, hours="Su 10:00-18:00"),
        sight("Thursdays", 300, 1, 60, "Th 10:00-18:00"),
        sight("a", 100, 20, 60, "We 10:00-18:00"),
        sight("b", 200, 30, 60),
    )
    planned = plan(several, trip())
    why = {key: several.why_not(planned, key, job=Job()) for key in ("b", "Sundays", "Thursdays")}
    assert [(each.reason, each.day) for each in why.values()] == [
        ("visited", 2),
        ("closed", None),
        ("pushes-out", 2),
    ]
    assert why["Thursdays"].pushed_out == ("a",)


def test_replanning_keeps_the_days_before_and_sees_nothing_again():
    several = planner(*(sight(f"s{i}", 60 * i, 10 + i) for i in range(1, 9)))
    planned = plan(several, trip(3))
    stop = planned.itineraries[1].visits[0]
    rest = plan(several, trip_from_stop(planned, 1, stop.sight.id, stop.leave + timedelta(0, 1800)))
    assert rest.days[0] == planned.days[0] and names(rest)[1] == []
    left = {f"s{i}" for i in range(1, 9)} - {*names(planned)[0], stop.sight.id}
    assert names(rest)[2] == sorted(left)[-2:]
    assert several.prove(rest, job=Job()).bound == rest.score


def test_a_kept_stop_stays_on_its_day_while_it_fits():
    several = planner(*(sight(f"s{i}", 100 * i, i, 60) for i in range(1, 4)))
    asked = trip().with_day(1, kept=("s2", "s1"))
    proved = several.prove(plan(several, asked), job=Job())
    assert names(proved) == [["s3"], ["s1"]] and proved.bound == 5
    assert [day.request for day in proved.days] == [day.request for day in asked.days]


@pytest.mark.parametrize("seed", range(2))
def test_no_way_of_sharing_out_the_sights_beats_the_plan_or_its_bound(seed):
    rng = random.Random(seed)
    hours = [None, "We 10:00-12:00", "Th 11:00-15:00", "10:00-11:30"]
    sights = [
        sight(f"s{i}", rng.randrange(1500), rng.randint(1, 30), rng.choice([30, 50]), text)
        for i, text in enumerate([*hours, None])
    ]
    one, ids = town(*sights), {each.id for each in sights}
    several, asked = TripPlanner(one._city, one), trip(hours=2.5, meal=Meal(30, time(11), time(12)))

    def score(index, skip):
        return one.plan(replace(asked.days[index].request, skip=frozenset(skip)), Edits()).score

    splits = (set(some) for count in range(4) for some in itertools.combinations(ids, count))
    best = max(score(0, ids - first) + score(1, first) for first in splits)
    proved = several.prove(plan(several, asked), job=Job())
    assert proved.score == best <= proved.bound
