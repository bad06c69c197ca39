import pytest

from tests.osm_data import village
from tripplanner.storage.cities import CityStore


@pytest.fixture
def store():
    return CityStore()


@pytest.fixture
def write_map(tmp_path):
    """Writes the village, perhaps elsewhere or with one more sight, and gives its path."""

    def write(name="dorf.osm", *, lat=50.0, museum=None):
        sketch = village(lat)
        sketch.node((300, 300), place="town", name="Weißdorf")
        if museum:
            sketch.node((610, 610), tourism="museum", name=museum)
        (tmp_path / name).write_bytes(sketch.xml())
        return tmp_path / name

    return write


@pytest.fixture
def builds(monkeypatch):
    """Grows by one whenever a city is built."""
    from tripplanner.sources import builder

    calls, build = [], builder.build_city
    monkeypatch.setattr(builder, "build_city", lambda *a, **k: calls.append(1) or build(*a, **k))
    return calls
