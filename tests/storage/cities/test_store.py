import shutil
from datetime import date

import pytest

from tests.osm_data import village
from tests.overpass_server import Database, OverpassServer, reply
from tripplanner.city.edits import Edits
from tripplanner.city.geo import Area
from tripplanner.errors import BadInputError, ServiceError
from tripplanner.storage.cities import BUNDLED_KEY
from tripplanner.storage.edits import EditStore

AREA = Area(50, 8, 2)


def names(city):
    return {sight.name for sight in city.sights}


def test_a_city_is_listed_opened_and_deleted(store, write_map, home):
    path = write_map()
    key = store.add(path).key
    path.unlink()
    bundled, added = store.list()
    assert (bundled.key, bundled.data_date.year) == (BUNDLED_KEY, 2019)
    files = [file for file in home.rglob("*") if file.is_file()]
    assert (added.name, added.size_bytes) == ("Weißdorf", sum(f.stat().st_size for f in files))
    assert {store.open(name).key for name in (key, "Weißdorf", " WEISSDORF")} == {key}
    store.delete("weißdorf")
    assert len(store.list()) == 1
    assert not any(file.exists() for file in files)


def test_unknown_names_and_paths(store, tmp_path):
    with pytest.raises(BadInputError, match=r"“Atlantis”.*Helsinki"):
        store.open("Atlantis")
    with pytest.raises(BadInputError, match="Could not read"):
        store.open("atlantis.osm.pbf")
    (tmp_path / "notes.txt").write_text("Buy tickets")
    with pytest.raises(BadInputError, match="not an OpenStreetMap file"):
        store.open(str(tmp_path / "notes.txt"))


def test_the_bundled_city_cannot_be_changed(store):
    with pytest.raises(BadInputError, match="comes with the program"):
        store.delete("Helsinki")
    with pytest.raises(BadInputError, match="comes with the program"):
        store.update(BUNDLED_KEY, endpoint="")


def test_names_are_kept_apart_and_never_become_paths(store, write_map, home):
    first = store.add(write_map("a.osm"), name="../../A\n<b>")
    second = store.add(write_map("b.osm", lat=51), name="helsinki")
    assert (first.name, second.name) == ("../../A <b>", "helsinki (2)")
    assert store.open(first.name).key == first.key
    assert len(list((home / "data" / "cities").iterdir())) == 2


def test_a_map_file_is_built_once_wherever_it_moves(store, write_map, builds, tmp_path):
    path = write_map()
    key = store.open(path).key
    assert store.open(shutil.copy(path, tmp_path / "copy.osm")).key == key
    assert store.find(key).file == path
    moved = path.rename(tmp_path / "moved.osm")
    assert store.open(str(moved)).key == key
    assert (store.find(key).file, len(builds)) == (moved, 1)


def test_a_newer_edition_of_a_file_keeps_the_key(store, write_map):
    key = store.open(write_map()).key
    overwritten = store.open(write_map(museum="Neu"))
    assert (overwritten.key, "Neu" in names(overwritten)) == (key, True)
    store.find(key).file.unlink()
    assert store.open(write_map("dorf-2027.osm", museum="Neuer")).key == key
    assert len(store.list()) == 2


def test_other_maps_get_other_keys(store, write_map):
    keys = [
        store.open(write_map()).key,
        store.open(write_map("beside it.osm", museum="Neu")).key,
        store.open(write_map(lat=51)).key,
        store.add(write_map(lat=51), area=Area(51, 8, 0.5)).key,
    ]
    assert len(set(keys)) == 4


def test_an_old_edition_does_not_displace_the_updated_city(store, write_map):
    key = store.open(write_map()).key
    newer = write_map(museum="Neu")
    store.open(newer)
    assert store.open(write_map("old.osm")).key != key
    assert store.open(newer).key == key


def test_edits_outlive_updating_and_even_deleting(store, write_map):
    city = store.open(write_map())
    edits = EditStore(city.key).commit(
        Edits(), Edits().with_change(city.sights[0].id, popularity=7)
    )
    store.delete(city.key)
    store.add(write_map(), name="Again")
    write_map(museum="Neu")
    store.update("Again", endpoint="")
    updated = store.open("Again")
    assert "Neu" in names(updated)
    assert EditStore(updated.key).load() == edits


def test_updating_from_a_file_that_is_gone_or_of_another_place(store, write_map):
    info = store.add(write_map())
    info.file.unlink()
    with pytest.raises(BadInputError, match="is gone"):
        store.update(info.key, endpoint="")
    with pytest.raises(BadInputError, match="does not cover Weißdorf"):
        store.update(info.key, endpoint="", file=write_map("other.osm", lat=51))
    assert (
        store.update(info.key, endpoint="", file=write_map("b.osm", museum="Neu")).key == info.key
    )


def test_a_city_can_be_updated_from_a_country(store, write_map, tmp_path):
    key = store.add(write_map()).key
    country = village()
    country.node((610, 610), tourism="museum", name="Neu")
    country.way([(200_000 + step, 0) for step in range(50)], highway="residential")
    (tmp_path / "country.osm").write_bytes(country.xml())
    assert store.update(key, endpoint="", file=tmp_path / "country.osm").area.radius_km == 0.5
    assert "Neu" in names(store.open(key))


def test_a_download_is_kept_for_good_until_it_is_updated(store, write_map, home):
    with OverpassServer(Database(write_map())) as server:
        info = store.download(AREA, endpoint=server.url)
        shutil.rmtree(home / "cache")
        assert store.download(Area(50.0, 8.0, 2.0), endpoint=server.url).key == info.key
        assert (info.name, info.data_date, len(server.requests)) == (
            "Weißdorf",
            date(2026, 5, 4),
            1,
        )

        server.database, server.script = Database(write_map(museum="Neu")), [reply(504)]
        with pytest.raises(ServiceError):
            store.update(info.key, endpoint=server.url)
        assert "Neu" not in names(store.open(info.key))
        store.update(info.key, endpoint=server.url)
        assert "Neu" in names(store.open(info.key))


def test_fetched_sitelinks_are_applied(store, write_map, monkeypatch):
    path = write_map()
    before = {sight.name: sight.popularity for sight in store.open(path).sights}
    monkeypatch.setattr("tripplanner.storage.sitelinks.cached", lambda: {"Q1": 150})
    top = store.open(path).sights[0]
    assert (top.name, top.popularity > before[top.name]) == ("Stadtmuseum", True)
