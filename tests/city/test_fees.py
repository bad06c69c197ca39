from dataclasses import replace

import pytest

from tests.osm_data import Sketch
from tests.planning.town import sight
from tripplanner.city.edits import Edits
from tripplanner.city.fees import fee_fields, fee_text, in_one_currency
from tripplanner.city.sights.extract import extract_sights


@pytest.mark.parametrize(
    ("tags", "text"),
    [
        ({}, "May charge a fee"),
        ({"fee": "no"}, "Free"),
        ({"fee": "no; donation"}, "Free"),
        ({"charge": "0"}, "Free"),
        ({"fee": "yes"}, "Charges a fee"),
        ({"fee": "yes (children under 16 free)"}, "Charges a fee"),
        ({"fee": "https://example.org/2024"}, "May charge a fee"),
        ({"fee:conditional": "no @ age < 13"}, "Charges a fee"),
        ({"fee": "yes", "charge": "7.2EUR"}, "Fee 7.20 EUR"),
        ({"charge": "7,50 €"}, "Fee 7.50 EUR"),
        ({"charge": "CHF 12.-"}, "Fee 12 CHF"),
        ({"charge": "1,500 JPY"}, "Fee 1500 JPY"),
        ({"charge": "1 000 руб."}, "Fee 1000 RUB"),
        ({"charge": "5-8 euros"}, "Fee 8 EUR"),
        ({"charge": "12"}, "Fee 12"),
        ({"charge": "9 EUR/person; 25 EUR/family"}, "Fee 9 EUR"),
        ({"fee": "￥60"}, "Fee 60"),
        ({"fee": "20 yuans"}, "Fee 20 CNY"),
        ({"fee": "Adults 100 NOK, seniors 80 NOK, 19 or younger free"}, "Fee 100 NOK"),
        ({"fee:amount": "10€;student, senior: 6.5€;<12years old: free"}, "Fee 10 EUR"),
        ({"charge:conditional": "0 EUR @ age < 4; 19 EUR @ age >= 18 AND age < 99"}, "Fee 19 EUR"),
        ({"fee": "yes", "charge": "9" * 400}, "Charges a fee"),
    ],
)
def test_fees_as_mappers_write_them(tags, text):
    assert fee_text(replace(sight("A", 0, kind="museum"), **fee_fields(tags))) == text


def test_what_has_no_door_is_free_unless_the_map_says():
    assert {fee_text(sight("A", 0, kind=kind)) for kind in ("square", "park", "own")} == {"Free"}
    assert fee_text(replace(sight("A", 0, kind="park"), charges_fee=True)) != "Free"


def test_an_amount_in_a_foreign_currency_is_not_added_to_local_ones():
    charges = ("100 NOK", "80 NOK", "9 EUR", "50 kr")
    sights = [replace(sight("A", 0), **fee_fields({"charge": each})) for each in charges]
    assert [each.fee for each in in_one_currency(sights)] == [100, 80, None, 50]


def test_a_sight_gets_its_fee_from_the_map():
    sketch = Sketch()
    sketch.node((0, 0), tourism="museum", name="Clock Museum", charge="6 EUR")
    (museum,) = extract_sights(sketch.data())
    assert (museum.fee, museum.currency) == (6, "EUR")


def test_the_travellers_own_fee_is_in_the_local_money():
    sights = [replace(sight("A", 0), fee=100, currency="NOK"), sight("B", 0)]
    assert fee_text(Edits().with_change("B", fee=200).apply(sights)[1]) == "Fee 200 NOK"
