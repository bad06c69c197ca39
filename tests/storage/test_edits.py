import pytest

from tests.storage.samples import EDITS
from tripplanner.city.edits import Edits, SightEdit, own_place
from tripplanner.paths import data_dir
from tripplanner.storage.edits import EditStore

CAFE, SHOP = own_place("Café", 1, 2), own_place("Shop", 3, 4)


def test_edits_outlive_the_store_and_can_be_reset():
    assert EditStore("a").load() == Edits()
    EditStore("a").commit(Edits(), EDITS)
    assert EditStore("a").load() == EDITS
    EditStore("a").commit(EDITS, Edits())
    assert EditStore("a").load() == Edits()


@pytest.mark.parametrize("key", ["A", "a~1", "../a", "con", "北京", "a" * 300, "*", ""])
def test_any_key_has_a_file_of_its_own(key):
    EditStore(key).commit(Edits(), EDITS)
    assert (EditStore(key).load(), EditStore("a").load()) == (EDITS, Edits())
    assert [path.parent for path in data_dir().parent.rglob("*.json")] == [data_dir() / "edits"]


def test_two_windows_edit_different_fields_of_one_sight():
    EditStore("a").commit(Edits(), Edits().with_change("x", popularity=1).with_place(CAFE))
    merged = EditStore("a").commit(
        Edits(), Edits().with_change("x", visit_minutes=2).with_place(SHOP)
    )
    assert merged == Edits({"x": SightEdit(popularity=1, visit_minutes=2)}, (CAFE, SHOP))
    assert EditStore("a").load() == merged


def test_a_window_neither_brings_back_nor_removes_what_it_did_not_touch():
    shared = Edits().with_change("x", popularity=1).with_change("y", popularity=2).with_place(CAFE)
    store = EditStore("a")
    store.commit(Edits(), shared)
    store.commit(shared, shared.without("x").without(CAFE.id).with_place(SHOP))
    assert store.commit(shared, shared.without("y")) == Edits(own=(SHOP,))
