import pytest
import shapely

from tests.osm_data import Sketch
from tripplanner.city.shapes import area_of, way_lines


def square_metres(sketch, *, way=None, relation=None):
    data = sketch.data()
    area = area_of(data, data.ways[way] if way else data.relations[relation])
    if area is None:
        return None
    assert area.is_valid
    return shapely.transform(area, lambda xy: sketch.projection.to_metres(xy[:, ::-1])).area


def multipolygon(sketch, outer, inner=()):
    members = [("way", way, "outer") for way in outer] + [("way", way, "inner") for way in inner]
    return sketch.relation(members, type="multipolygon")


def test_a_way_is_cut_at_missing_nodes():
    sketch = Sketch()
    way = sketch.way([(0, 0), (10, 0), None, (20, 0), None, None, (30, 0), (40, 0), (50, 0)])
    data = sketch.data()
    assert [len(line) for line in way_lines(data, data.ways[way])] == [2, 3]


def test_only_a_closed_way_has_an_area():
    sketch = Sketch()
    assert square_metres(sketch, way=sketch.box((0, 0), (100, 50))) == pytest.approx(5000, 0.01)
    assert square_metres(sketch, way=sketch.way([(0, 0), (9, 0), (9, 9), (0, 9)])) is None
    assert square_metres(sketch, way=sketch.way([(0, 0), None, (9, 9), (0, 0)])) is None


def test_an_outline_that_crosses_itself_is_mended():
    sketch = Sketch()
    bow = sketch.way([(0, 0), (100, 100), (100, 0), (0, 100), (0, 0)])
    assert square_metres(sketch, way=bow) == pytest.approx(5000, 0.01)


def test_pieces_in_any_order_and_direction_make_a_ring_with_a_hole_and_an_island():
    sketch = Sketch()
    outer = [
        sketch.way([(0, 0), (100, 0)]),
        sketch.way([(0, 100), (100, 100)]),
        sketch.way([(0, 0), (0, 100)]),
        sketch.way([(100, 100), (100, 0)]),
        sketch.box((40, 40), (50, 50)),
    ]
    relation = multipolygon(sketch, outer, [sketch.box((20, 20), (70, 70))])
    assert square_metres(sketch, relation=relation) == pytest.approx(10000 - 2500 + 100, 0.01)


def test_a_ring_with_members_missing_is_closed_across_the_gaps():
    sketch = Sketch()
    banks = [sketch.way([(0, 0), (500, 0)]), sketch.way([(0, 40), (500, 40)]), 999]
    assert square_metres(sketch, relation=multipolygon(sketch, banks)) == pytest.approx(2e4, 0.01)
    assert square_metres(sketch, relation=multipolygon(sketch, [999])) is None
