import math

import pytest

from tests.itineraries import MUSEUM, SIGHTS
from tripplanner.city.edits import Edits, SightEdit, own_place
from tripplanner.errors import BadInputError


def test_an_edit_wins_over_the_map_and_can_be_given_back():
    edits = Edits().with_change(MUSEUM.id, popularity=0).with_change("gone", popularity=1)
    assert [sight.popularity for sight in edits.apply(SIGHTS)] == [60, 0, 25, 8]
    assert edits.with_change(MUSEUM.id, popularity=None).apply(SIGHTS) == SIGHTS


def test_merging_goes_field_by_field():
    older = Edits().with_change("x", popularity=1, visit_minutes=2)
    merged = older.merged(Edits().with_change("x", popularity=3))
    assert merged.changes == {"x": SightEdit(popularity=3, visit_minutes=2)}


def test_the_same_own_place_has_the_same_id():
    place = own_place(" Aunt  Mia ", 1, 2)
    assert (place.name, place.kind) == ("Aunt Mia", "own")
    assert place.id == own_place("Aunt Mia", 1.000001, 2, popularity=3).id
    assert place.id not in (own_place("Aunt Mia", 1, 3).id, own_place("Uncle", 1, 2).id)


@pytest.mark.parametrize(
    "wrong", [{"lat": 91}, {"lon": math.nan}, {"popularity": -1}, {"visit_minutes": math.inf}]
)
def test_an_impossible_own_place_is_refused(wrong):
    with pytest.raises(BadInputError):
        own_place("A", **{"lat": 1, "lon": 2} | wrong)
