import pytest

from tests.osm_data import Sketch, village
from tests.reference import reference
from tripplanner.errors import BadInputError
from tripplanner.sources.builder import build_city
from tripplanner.sources.osm_file import read_osm


def build(data):
    return build_city(data, key="key", name="Name")


@pytest.mark.parametrize(
    ("lat", "lon", "zone"),
    [
        (50, 8, "Europe/Berlin"),
        (40.75, -73.98, "America/New_York"),
        (-33.87, 151.2, "Australia/Sydney"),
    ],
)
def test_the_time_zone_is_the_citys(lat, lon, zone):
    assert build(village(lat, lon).data()).timezone == zone


def test_places_far_from_any_street_are_left_out(tmp_path):
    sketch = village()
    sketch.node((90_000, 0), tourism="museum", name="Stray")
    sketch.node((0, 90_000), railway="station", name="Terminus")
    (tmp_path / "map.osm").write_bytes(sketch.xml())
    city = build(read_osm(tmp_path / "map.osm"))
    assert {sight.name for sight in city.sights} == {"Stadtmuseum", "Dom", "Rosengarten"}
    assert "Terminus" not in {place.name for place in city.places}


def test_a_map_that_lacks_something_says_what():
    only_a_sight = Sketch()
    only_a_sight.node((0, 0), tourism="museum", name="Museum")
    for sketch, cause in (
        (Sketch(), "no data"),
        (only_a_sight, "no streets"),
        (Sketch().grid(), "no sights"),
    ):
        with pytest.raises(BadInputError, match=cause):
            build(sketch.data())


def test_one_lane_among_many_sights_is_no_street_network():
    sketch = Sketch()
    sketch.way([(0, 0), (50, 0)], highway="residential")
    for x in range(0, 30_000, 1000):
        sketch.node((x, 20), tourism="museum", name=f"Museum {x}")
    with pytest.raises(BadInputError, match="no streets between"):
        build(sketch.data())


def test_a_real_file_of_sights_alone():
    with pytest.raises(BadInputError, match="no streets"):
        build(read_osm(reference("data", "osm", "beijing-pois-only.osm.pbf")))
