import random
from dataclasses import replace
from datetime import time
from itertools import permutations

import pytest

from tests.planning.town import WEDNESDAY, clock, eatery, request, sight, town, visited
from tripplanner.city.edits import Edits
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.job import Job
from tripplanner.planning.arrangement import Arrangement, Hold
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.quality import quality_text
from tripplanner.planning.replan import from_stop
from tripplanner.planning.request import Meal

SIGHTS = (
    sight("A", 100, 20),
    sight("B", 300, 19),
    sight("Early", 500, 18, hours="09:00-11:45", kind="museum"),
    sight("D", 700, 17),
    sight("E", 900, 16),
    sight("Far", 2500, 3),
)


@pytest.fixture(scope="module")
def planner():
    return town(*SIGHTS, eateries=[eatery("Inn", 400, "09:00-22:00")])


def arranged(hours=3.0, **fields):
    return request(hours, arrangement=Arrangement(**fields))


def refusal(planner, asked, name):
    return planner.refusal(asked, Edits(), name, Job())


def best_by_hand(hours, allowed):
    """Over every order of every choice of sights, at 100 m a minute."""
    metres = dict(zip(["A", "B", "Early", "D", "E", "Far"], (1, 3, 5, 7, 9, 25), strict=True))
    best = None
    for order in (o for n in range(7) for o in permutations(SIGHTS, n)):
        names, at, minutes = [each.name for each in order], 0, 0
        for name in names:
            minutes, at = minutes + abs(metres[name] - at) + 30, metres[name]
            minutes += 1000 * (name == "Early" and minutes > 105)
        if minutes + abs(10 - at) <= hours * 60 and allowed(names):
            best = max(best or 0, sum(each.popularity for each in order))
    return best


@pytest.mark.parametrize("seed", range(8))
def test_the_plan_and_its_bound_are_those_of_the_best_day_in_that_order(planner, seed):
    rng = random.Random(seed)
    order = tuple(each.id for each in rng.sample(SIGHTS, rng.randint(2, 3)))
    first, last = rng.choice([order[0], None]), rng.choice([order[-1], None])

    def allowed(names):
        kept = tuple(name for name in names if name in order) == order
        return kept and first in (None, names[0]) and last in (None, names[-1])

    asked = arranged(3.12, order=order, first=first, last=last)
    if (best := best_by_hand(3.12, allowed)) is None:
        with pytest.raises(NoPlanError, match="Early"):
            planner.plan(asked)
        return
    day = planner.prove(asked, Edits(), planner.plan(asked), seconds=0.3)
    assert allowed(visited(day)) and day.score == best <= day.upper_bound
    assert quality_text(day).endswith("as you arranged it")


def test_a_moved_stop_holds_only_itself_and_the_others_stay_on_their_sides(planner):
    day = planner.plan(request())
    assert visited(day) == ["A", "B", "Early", "D", "E"]
    moved = Arrangement().placing(day, "A", 3)
    assert (moved.order, moved.first, moved.last) == (("A",), None, None)
    for shown in (day, None):
        found = visited(planner.plan(request(arrangement=moved), shown=shown))
        assert (set(found[:3]), found[3:]) == ({"B", "Early", "D"}, ["A", "E"])
    shorter = visited(planner.plan(request(2.3, arrangement=moved)))
    assert len(shorter) == 4 and shorter[2:] == ["A", "E"]


def test_first_stays_first_until_another_stop_takes_its_place(planner):
    day = planner.plan(request())
    first = Arrangement().placing(day, "D", 0)
    day = planner.plan(request(arrangement=first), shown=day)
    assert visited(day)[0] == "D" and first.placing(day, "A", 3).first == "D"
    both = first.placing(day, "A", 0)
    assert (both.first, both.order) == ("A", ("A", "D"))
    assert both.releasing({"A", "D"}) == Arrangement()
    with pytest.raises(BadInputError):
        Arrangement(order=("A", "B"), first="B")


def test_an_order_that_cannot_work_says_why(planner):
    day = planner.plan(request())
    late = request(arrangement=Arrangement().placing(day, "Early", 4))
    assert refusal(planner, late, "Early") == (
        "You would reach Early at 12:13, too late for a visit of 30 min before it closes. "
        "Open 09:00–11:45."
    )
    assert not refusal(planner, request(arrangement=Arrangement().placing(day, "A", 4)), "A")
    with pytest.raises(NoPlanError, match=r"reach Station at 12:28, and must be there by 12:24"):
        planner.plan(arranged(2.4, order=("Far", "A", "E")))
    with pytest.raises(NoPlanError, match="reach B at 11:17, after your ticket for 10:30"):
        planner.plan(replace(arranged(first="Far"), must={"B": time(10, 30)}))


def test_a_held_time_is_no_ticket_and_opens_no_door(planner):
    day = planner.plan(arranged(held={"D": Hold(at=time(10, 20))}))
    held = next(stop for stop in day.visits if stop.sight.id == "D")
    assert clock(held.begin) == "10:20" and not held.booked
    with pytest.raises(NoPlanError, match="held at 12:00, but is not open"):
        planner.plan(arranged(held={"Early": Hold(at=time(12))}))
    asked = arranged(held={"D": Hold(at=time(12))}, first="A")
    rest = from_stop(asked, planner.plan(asked), "A", WEDNESDAY.replace(hour=12, minute=5))
    assert rest.arrangement == Arrangement()


def test_holding_a_time_after_a_rest_changes_nothing():
    planner = town(*(sight(f"S{n}", 100 * n, 20 - n, 53, kind=f"k{n}") for n in range(1, 8)))
    asked = request(4, style="balanced")
    day = planner.plan(asked)
    assert any(stop.rest_minutes for stop in day.visits[:-1])
    held = replace(asked, arrangement=Arrangement().timing(day, day.visits[-1].sight.id))
    again = planner.prove(held, Edits(), planner.plan(held, shown=day), seconds=0.3)
    assert visited(again) == visited(day) and again.upper_bound >= again.score
    assert again.visits[-1].begin.minute == day.visits[-1].begin.minute
    assert any(stop.rest_minutes for stop in again.visits)


def test_a_held_look_stays_a_look_unless_it_becomes_a_must_see():
    planner = town(sight("Dom", 500, 40, 40, "09:00-18:00", "cathedral"))
    look = replace(arranged(held={"Dom": Hold(VisitForm.OUTSIDE)}), style="balanced")
    assert planner.plan(look).visits[0].outside
    assert not planner.plan(replace(look, must={"Dom": None})).visits[0].outside


@pytest.mark.parametrize(
    ("end", "meal"), [("first", (time(10), time(11, 10))), ("last", (time(11, 45), time(13)))]
)
def test_the_meal_may_come_before_the_first_visit_or_after_the_last(planner, end, meal):
    day = planner.plan(replace(arranged(**{end: "D"}), meal=Meal(60, *meal)))
    assert day.meal.place.name == "Inn" and len(day.visits) == 3
    assert visited(day)[0 if end == "first" else -1] == "D"


def test_a_day_on_which_it_is_closed_is_refused_in_one_sentence():
    planner = town(sight("Museum", 500, hours="Sa 10:00-18:00", kind="museum"))
    asked = arranged(held={"Museum": Hold()})
    assert refusal(planner, asked, "Museum") == "Museum is closed that day."
