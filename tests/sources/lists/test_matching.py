from datetime import datetime

import pytest

import tripplanner
from tripplanner.api.edits import review_list
from tripplanner.city.edits import Edits, SightEdit
from tripplanner.sources.lists.review import Outcome
from tripplanner.storage._file_format import to_json
from tripplanner.storage.edits import EditStore


@pytest.fixture
def entries(helsinki):
    return lambda text: review_list(text, helsinki, helsinki.sights)[0].entries


def names(entries):
    return [entry.choice.place.name_in("en") if entry.ticked else None for entry in entries]


@pytest.mark.parametrize(
    "line",
    [
        *("ateneum", "• Ateneum", "12) Ateneum", "3、Ateneum", "☐ Ateneum", "1️⃣ Ateneum 🎨"),
        *("10:00–11:30 Ateneum", "Day 2: Ateneum", '"Ateneum"', "The Ateneum", "Ateneum, Helsinki"),
        *("Ateneum - closed Mondays, go early", "Ateneum: art", "Ateneum\tart", "Name\nAteneum"),
        "[Ateneum](https://example.org/ateneum)",
        "Ateneum\nhttps://maps.app.goo.gl/abc",
        "Ateneum (next to Kiasma, Amos Rex)",
    ],
)
def test_a_name_is_found_among_bullets_and_remarks(entries, line):
    (entry,) = entries(line)
    assert (entry.outcome, entry.choice.place.name) == (Outcome.SIGHT, "Ateneum")


def test_several_names_may_share_a_line(entries):
    assert len(set(names(entries("Ateneum, Kiasma and Helsinki Cathedral"))) - {None}) == 3


@pytest.mark.parametrize("line", ["Atheneum", "Ateneum Art Museum", "Musée Ateneum"])
def test_a_near_name_is_ticked_and_shown_as_a_guess(entries, line):
    (entry,) = entries(line)
    assert (entry.outcome, names([entry])) == (Outcome.GUESS, ["Ateneum"])


@pytest.mark.parametrize(
    "line", ["Ateneum Gift Shop", "Louvre Museum", "Museum", "buy socks", "Hotel Kämp", "Helsinki"]
)
def test_what_is_no_sight_is_left_out_with_a_reason(entries, line):
    (entry,) = entries(line)
    assert not entry.ticked and line in entry.remark


def test_a_short_link_alone_says_why_it_cannot_be_read(entries):
    assert "shortened link" in entries("https://maps.app.goo.gl/abc")[0].remark


def test_a_restaurant_keeps_its_hours_and_is_not_put_first(helsinki):
    unique = [e for e in helsinki.eateries if sum(o.name == e.name for o in helsinki.eateries) == 1]
    eatery = next(e for e in unique if e.opening_hours and e.name.startswith("Ravintola"))
    (place,) = review_list(eatery.name, helsinki, helsinki.sights)[0].imported(first=True).edits.own
    assert (place.latlon, place.opening_hours) == (eatery.latlon, eatery.opening_hours)
    assert place.popularity == 50


def test_a_second_import_changes_nothing(helsinki):
    text = "Ateneum\nMia 60.16731, 24.94212"
    edits = review_list(text, helsinki, helsinki.sights)[0].imported(first=True).edits
    again = review_list(text, helsinki, edits.apply(helsinki.sights))[0].imported(first=True)
    assert edits.own and edits.changes and edits.merged(again.edits) == edits


def test_a_misspelt_heading_is_pointed_out(helsinki):
    review = review_list("name,populrity\nAteneum,0", helsinki, helsinki.sights)[0]
    assert "“populrity” is not read" in review.notes[0]


def test_a_short_list_gets_into_the_day_and_a_long_one_leaves_it_possible(helsinki, tmp_path):
    from tripplanner.api.open_city import OpenCity

    def visited(sights):
        (tmp_path / "list.txt").write_text("\n".join(s.id for s in sights), encoding="utf-8")
        options = {"start": datetime(2026, 6, 3, 10), "hours": 3, "seconds": 0.3}
        trip = tripplanner.plan_trip(
            city, "Hotel Kämp", "Hotel Kämp", weights=tmp_path / "list.txt", **options
        )
        return {stop["id"] for stop in trip.to_dict()["stops"] if stop["visited"]}

    city = OpenCity(helsinki)
    obscure = [sight for sight in helsinki.sights if sight.kind == "artwork"][-3:]
    assert visited(obscure) >= {sight.id for sight in obscure}
    assert visited(helsinki.sights)


def test_a_note_is_stored_with_its_place_and_outlives_a_list_without_it(helsinki):
    def imported(text, sights):
        return review_list(text, helsinki, sights)[0].imported(first=True).edits

    edits = imported("Title,Note\nAteneum,Buy ticket online\nKiasma,\n", helsinki.sights)
    EditStore("helsinki").commit(Edits(), edits)
    sights = EditStore("helsinki").load().apply(helsinki.sights)
    assert {sight.note for sight in sights} == {"Buy ticket online", "", None}
    assert imported("Ateneum\nKiasma", sights) == Edits()
    assert "note" not in to_json(SightEdit(popularity=1))
