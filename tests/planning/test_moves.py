from dataclasses import replace
from datetime import time

import pytest

from tests.planning.town import request, sight, town, visited
from tripplanner.errors import BadInputError
from tripplanner.planning.arrangement import Arrangement, Hold
from tripplanner.planning.arranging import moves
from tripplanner.planning.arranging.telling import own_doing
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.trip import Trip


@pytest.fixture(scope="module")
def planner():
    return town(*(sight(name, 200 * n + 100, 20 - n) for n, name in enumerate("ABC")))


@pytest.fixture
def trip(planner):
    asked = request()
    return Trip("town", "Town", asked, itinerary=planner.plan(asked)).with_next_day()


def test_a_stop_takes_its_wishes_along_to_another_day(trip):
    trip = moves.timed(trip.with_must_see("B", 0).with_day(0, kept=("B",)), "B")
    (moved,) = moves.on_day(trip, "B", 1)
    left, reached = moved.days
    assert (left.request.required, left.kept) == ((), ())
    assert (reached.request.must, reached.kept) == ({"B": None}, ("B",))
    assert reached.request.arrangement.held == {"B": Hold()}


def test_a_ticket_stays_on_its_day(trip):
    booked = trip.with_day(0, request=replace(trip.request, must={"B": time(10, 40)}))
    with pytest.raises(BadInputError, match="B has a ticket for 10:40"):
        moves.on_day(booked, "B", 1)


def test_going_inside_overrules_a_held_look():
    held = Arrangement(held={"A": Hold(VisitForm.OUTSIDE)})
    assert request(arrangement=held).held_form("A") is VisitForm.OUTSIDE
    assert request(arrangement=held, inside=frozenset("A")).held_form("A") is None


def test_the_line_says_what_the_traveller_did(planner, trip):
    def told(before, after):
        after = after.with_day(0, itinerary=planner.plan(after.request, shown=before.itinerary))
        return own_doing(before, after, lambda at: f"{at:%H:%M}"), after

    text, moved = told(trip, moves.placed(trip, "A", 1))
    assert text == "A is now stop 2"
    assert told(moved, moves.placed(moved, "C"))[0] == "C is held as stop 3"
    assert told(trip, moves.timed(trip, "A"))[0] == "A is held at 10:01"
    assert told(moved, moves.arranged(moved, 0, Arrangement()))[0] == "A is no longer held"
    assert told(moved, moved.with_wishes(buffer_minutes=5))[0] == ""


def test_a_step_really_passes_the_neighbour_though_the_day_would_be_better_without_it():
    names = {"A": (100, 20), "B": (900, 19), "Minor": (200, 1), "C": (950, 18), "New": (930, 9)}
    planner = town(*(sight(name, *where) for name, where in names.items()))
    order = Arrangement(order=("A", "B", "Minor", "C"))
    shown = planner.plan(request(2.5, arrangement=order))
    trip = moves.timed(moves.placed(Trip("town", "Town", request(2.5), itinerary=shown), "C"), "B")
    moved = moves.placed(trip, "B", 2)
    day = planner.plan(moved.request, shown=shown)
    assert visited(day) == ["A", "Minor", "B", "C"]
    moved = moved.with_day(0, itinerary=day)
    told = own_doing(trip, moved, lambda at: f"{at:%H:%M}")
    assert told == "B is now stop 3, and no longer held at 10:39"
    assert set(moved.request.arrangement.releasing({"B"}).held) == {"C"}
    assert "Minor" not in moves.placed(moved, "B", 0).request.arrangement.held


def test_the_line_says_when_a_move_reorders_other_stops(planner, trip):
    moved = moves.placed(trip, "C", 0)
    day = planner.plan(request(arrangement=Arrangement(order=("C", "B", "A"))))
    told = own_doing(trip, moved.with_day(0, itinerary=day), str)
    assert told == "C is now stop 1. Other stops changed places too"
