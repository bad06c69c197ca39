from dataclasses import replace

import pytest

from tests.planning.town import request, sight, town, visited
from tripplanner.api.day_report import as_json, as_text
from tripplanner.city.edits import Edits
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.planning.replan import from_stop


def priced(name, metres, popularity, kind="museum", **fee):
    return replace(sight(name, metres, popularity, 20, "24/7", kind), **fee)


@pytest.fixture(scope="module")
def planner():
    return town(
        priced("Ten", 100, 30, fee=10.0, currency="EUR"),
        priced("Six", 200, 20, fee=6.0, currency="EUR"),
        priced("Five", 300, 19, fee=5.0, currency="EUR"),
        priced("Paid", 400, 9, "church", charges_fee=True),
        priced("Untagged", 500, 8),
        priced("Gratis", 600, 7, fee=0.0),
        priced("Square", 700, 6, "square"),
    )


def test_the_best_day_within_the_money_is_proved_and_its_total_says_at_least(planner):
    asked = request(money=11)
    day = planner.prove(asked, Edits(), planner.plan(asked))
    assert visited(day) == ["Six", "Five", "Paid", "Untagged", "Gratis", "Square"]
    assert day.upper_bound == pytest.approx(day.score)
    assert day.notes == (
        "Entrance fees: at least 11 EUR; unknown at 2 of the stops. "
        "Some of those do charge, so you may go over your limit.",
    )
    assert as_json(day)["fees"] == {"at_least": 11, "currency": "EUR", "unknown": 2}
    assert "Six  (Fee 6 EUR. " in as_text(day) and "Untagged  (May charge a fee. " in as_text(day)
    assert "Fee" not in as_text(planner.plan(request()))


def test_no_money_gives_a_free_day_and_the_traveller_overrules_the_guess(planner):
    assert visited(planner.plan(request(money=0))) == ["Gratis", "Square"]
    assert "Untagged" in visited(planner.plan(request(money=0, must={"Untagged": None})))
    assert "Ten" in visited(planner.plan(request(money=0), Edits().with_change("Ten", fee=0)))


@pytest.mark.parametrize(
    ("money", "name", "said"),
    [(11, "Ten", "push out Six, Five"), (9, "Ten", "limit of 9 EUR"), (0, "Untagged", "usually")],
)
def test_why_not_names_the_money(planner, money, name, said):
    asked = request(money=money)
    answer = planner.why_not(asked, Edits(), planner.plan(asked), name)
    assert answer.limit == "money" and said in answer.text


@pytest.mark.parametrize(
    ("money", "must", "said"),
    [(12, ("Ten", "Six"), "Allow 4 EUR more"), (0, ("Paid",), "no money for the fee at Paid")],
)
def test_must_sees_that_cost_too_much_say_what_to_relax(planner, money, must, said):
    with pytest.raises(NoPlanError, match=said):
        planner.plan(request(money=money, must=dict.fromkeys(must)))


def test_replanning_counts_what_was_spent(planner):
    asked = request(money=12)
    day = planner.plan(asked)
    rest = planner.plan(from_stop(asked, day, "Six", day.visits[0].leave))
    assert "Five" in visited(rest) and "Ten" not in visited(rest)
    assert "at least 11 EUR" in rest.notes[0]


def test_negative_money_is_refused():
    with pytest.raises(BadInputError, match="0 or more"):
        request(money=-1)


def test_a_fee_that_may_not_exist_gives_no_warning_of_the_limit(planner):
    spared = planner.plan(request(money=1, skip=frozenset({"Paid"})))
    assert spared.notes == ("Entrance fees: unknown at 1 of the stops.",)


def test_a_must_see_that_is_too_dear_can_still_be_looked_at(planner):
    asked = request(money=0, must={"Ten": None}, style="balanced")
    with pytest.raises(NoPlanError, match="just look from outside"):
        planner.plan(asked)
    looking = replace(asked, outside=frozenset({"Ten"}))
    assert "Ten" in visited(planner.plan(looking))
    with pytest.raises(NoPlanError, match="packed style has no looks"):
        planner.plan(replace(looking, style="packed"))
