import io

import numpy as np
import pytest

from tests.city.basemap.drawn import of_layer
from tests.osm_data import Sketch, village
from tripplanner.city.basemap import Basemap, Layer, style
from tripplanner.city.basemap.build import build_basemap
from tripplanner.city.geo import Bounds
from tripplanner.errors import CancelledError
from tripplanner.job import Job


def features(sketch, zoom=19):
    data = sketch.data()
    return list(build_basemap(data).features(data.bounds, zoom))


def styles(sketch, zoom=19):
    return [(feature.layer, feature.kind) for feature in features(sketch, zoom)]


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ({"highway": "primary"}, [(Layer.STREET, "major")]),
        ({"highway": "residential", "bridge": "yes"}, [(Layer.BRIDGE, "minor")]),
        ({"highway": "trunk", "tunnel": "yes"}, [(Layer.TUNNEL, "motorway")]),
        ({"highway": "footway", "tunnel": "building_passage"}, [(Layer.STREET, "path")]),
        ({"highway": "footway", "footway": "sidewalk"}, [(Layer.STREET, "sidewalk")]),
        ({"railway": "rail"}, [(Layer.STREET, "rail")]),
        ({"waterway": "canal"}, [(Layer.WATERWAY, "river")]),
        ({"railway": "subway", "tunnel": "yes"}, []),
        ({"highway": "proposed"}, []),
    ],
)
def test_lines_by_their_tags(tags, expected):
    sketch = Sketch()
    sketch.way([(0, 0), (100, 50)], tags)
    assert styles(sketch) == expected


def test_a_ring_road_is_a_line_and_a_pedestrian_square_an_area():
    sketch = Sketch()
    sketch.box((0, 0), (100, 100), highway="pedestrian")
    sketch.box((200, 0), (300, 100), highway="pedestrian", area="yes")
    assert styles(sketch) == [(Layer.PAVING, "square"), (Layer.STREET, "pedestrian")]


def test_small_land_is_painted_over_large_and_large_streets_over_small():
    sketch = Sketch()
    sketch.way([(0, 0), (900, 0)], highway="primary")
    sketch.way([(0, 9), (900, 9)], highway="service")
    sketch.box((100, 100), (200, 200), leisure="park")
    sketch.box((0, 0), (900, 900), natural="wood")
    sketch.box((120, 120), (150, 150), natural="wood")
    assert [kind for _, kind in styles(sketch)] == ["wood", "park", "wood", "service", "major"]


def test_detail_comes_with_the_zoom():
    sketch = Sketch()
    sketch.way([(0, 0), (900, 0)], highway="primary")
    sketch.way([(0, 9), (900, 9)], highway="footway")
    sketch.box((0, 20), (90, 90), building="yes")
    sketch.box((100, 20), (104, 24), building="yes")
    assert [len(styles(sketch, zoom)) for zoom in (11, 14, 16)] == [1, 2, 4]


def test_a_street_is_cut_at_a_missing_node_and_keeps_its_position():
    sketch = Sketch()
    sketch.way([(0, 0), (10, 0), None, (50, 0), (60, 5)], highway="residential")
    (street,) = features(sketch)
    assert [len(part) for part in street.parts] == [2, 2]
    assert street.parts[1][1] == pytest.approx(sketch.latlon((60, 5)), abs=1e-6)


def test_a_courtyard_is_a_hole():
    sketch = Sketch()
    outer, inner = sketch.box((0, 0), (60, 60)), sketch.box((20, 20), (40, 40))
    members = [("way", outer, "outer"), ("way", inner, "inner")]
    sketch.relation(members, type="multipolygon", building="yes")
    (building,) = features(sketch)
    assert len(building.parts) == 2


def test_a_street_in_pieces_has_one_label_and_districts_come_first():
    sketch = Sketch(-33.9, -70.6)
    sketch.way([(0, 0), (100, 0)], highway="residential", name="Calle Ñuñoa")
    sketch.way([(200, 0), (100, 0)], highway="residential", name="Calle Ñuñoa", bridge="yes")
    sketch.box((0, 50), (200, 250), leisure="park", name="公园")
    sketch.node((50, 20), place="suburb", name="Centro")
    data = sketch.data()
    labels = of_layer(build_basemap(data), data.bounds, Layer.LABEL)
    assert [label.name for label in labels] == ["Centro", "公园", "Calle Ñuñoa"]
    assert labels[1].parts[0][0] == pytest.approx(sketch.latlon((100, 150)), abs=2e-4)
    assert np.ptp(labels[2].parts[0][:, 1]) == pytest.approx(
        data.bounds.east - data.bounds.west, 0.01
    )


def test_only_what_is_in_view_is_listed():
    sketch = village()
    basemap = build_basemap(sketch.data())
    view = Bounds(*sketch.latlon((420, 420)), *sketch.latlon((430, 430)))
    assert [feature.kind for feature in basemap.features(view, 18)] == ["landmark"]


@pytest.mark.parametrize("sketch", [village(), Sketch()], ids=["village", "empty"])
def test_it_is_stored_without_pickle(sketch):
    data = sketch.data()
    basemap = build_basemap(data)
    stream = io.BytesIO()
    np.savez(stream, **basemap.to_arrays())
    stream.seek(0)
    loaded = Basemap.from_arrays(np.load(stream, allow_pickle=False))
    assert repr(list(loaded.features(data.bounds, 18))) == repr(features(sketch, 18))


def test_it_can_be_cancelled():
    job = Job(lambda *_: job.cancel())
    with pytest.raises(CancelledError):
        build_basemap(village().data(), job)


def contrast(*colours):
    """As the Web Content Accessibility Guidelines define it."""
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in colours]) / 255
    luminance = ((channels + 0.055) / 1.055) ** 2.4 @ (0.2126, 0.7152, 0.0722) + 0.05
    return luminance.max() / luminance.min()


@pytest.mark.parametrize("dark", [False, True])
def test_every_name_is_legible_on_the_ground(dark):
    for kind, lettering in style.LETTERING.items():
        assert contrast(lettering.colour.pick(dark), style.GROUND.pick(dark)) >= 4.5, kind
