import subprocess
import sys

import numpy as np
import pytest

from tripplanner.storage.cities import bundled, cache, prebuild_bundled
from tripplanner.storage.cities import store as store_module
from tripplanner.storage.feeds.codec import feed_bytes


def test_a_real_city_comes_back_the_same(helsinki, tmp_path):
    info = bundled.bundled_info()
    cache.save(tmp_path / "built", info, helsinki)
    loaded = cache.load(tmp_path / "built", info)
    assert info.data_date == helsinki.data_date
    for field in "timezone", "bounds", "data_date", "sights", "places":
        assert getattr(loaded, field) == getattr(helsinki, field)
    np.testing.assert_equal(loaded.streets.to_arrays(), helsinki.streets.to_arrays())
    np.testing.assert_equal(loaded.basemap.to_arrays(), helsinki.basemap.to_arrays())
    assert loaded.map_lines.key == helsinki.map_lines.key
    assert feed_bytes(loaded.map_lines.feed) == feed_bytes(helsinki.map_lines.feed)


def one_bit_flipped(content):
    at = content.index(b"Rosengarten")
    return content[:at] + b"S" + content[at + 1 :]


@pytest.mark.parametrize("spoil", [lambda _: b"", lambda content: content[:-40], one_bit_flipped])
def test_a_damaged_cache_is_rebuilt_without_the_original_file(
    store, write_map, home, builds, spoil
):
    path = write_map()
    city = store.open(path)
    path.unlink()
    (built,) = home.rglob("*.built")
    built.write_bytes(spoil(built.read_bytes()))
    assert store.open(city.key).sights == store.open(city.key).sights == city.sights
    assert len(builds) == 2


def test_other_code_builds_again(store, write_map, builds, monkeypatch):
    key = store.add(write_map()).key
    monkeypatch.setattr(cache, "_code_digest", lambda: None)  # As when frozen.
    store.open(key)
    assert len(builds) == 1
    monkeypatch.setattr("tripplanner.__version__", "99")
    store.open(key)
    monkeypatch.setattr(cache, "_code_digest", lambda: "edited")
    store.open(key)
    assert len(builds) == 3


def test_a_cache_left_from_before_an_update_is_not_used(store, write_map, home):
    key = store.open(write_map()).key
    (built,) = home.rglob("*.built")
    old = built.read_bytes()
    store.open(write_map(museum="Neu"))
    built.write_bytes(old)
    assert "Neu" in {sight.name for sight in store.open(key).sights}


def test_a_first_launch_loads_the_prebuilt_city(store, tmp_path, builds, monkeypatch):
    shipped = prebuild_bundled(tmp_path)
    monkeypatch.setattr(store_module, "prebuilt_path", lambda: shipped)
    assert store.open(None).name == "Helsinki"
    assert store.open(bundled.bundled_info().file).key == bundled.BUNDLED_KEY
    assert len(builds) == 1


def test_reopening_imports_nothing_heavy(store, write_map):
    script = (
        "import sys; from tripplanner.storage.cities import CityStore; "
        "CityStore().open(sys.argv[1]); print(*sys.modules)"
    )
    path = write_map()
    command = [sys.executable, "-c", script, str(path)]
    cold, warm = (set(subprocess.check_output(command, text=True).split()) for _ in range(2))
    heavy = {"scipy", "shapely", "osmium", "numba", "tzfpy", "requests", "networkx", "PySide6"}
    assert "tzfpy" in cold
    assert not heavy & warm
