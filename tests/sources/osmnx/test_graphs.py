import copy
import math

import networkx
import osmnx
import pytest

from tests.osm_data import village
from tests.sources.osmnx.town import city_of, minutes, own_city, plan, read
from tripplanner.city.streets.rules import speeds_kmh
from tripplanner.city.travel import STREET_MODES, Mode
from tripplanner.errors import BadInputError
from tripplanner.sources.osmnx import osm_data_from


def through_graphml(graph, folder, load=osmnx.load_graphml):
    osmnx.save_graphml(osmnx.simplify_graph(graph), folder / "town.graphml")
    return load(folder / "town.graphml")


def without_geometry(graph, _):
    graph = osmnx.convert.graph_from_gdfs(*osmnx.graph_to_gdfs(graph))
    for *_, data in graph.edges(data=True):
        data |= {"geometry": math.nan, "maxspeed": math.nan, "access": None}
    return graph


FORMS = {
    "as read": lambda graph, _: graph,
    "simplified": lambda graph, _: osmnx.simplify_graph(graph),
    "projected": lambda graph, _: osmnx.project_graph(graph),
    "both": lambda graph, _: osmnx.project_graph(osmnx.simplify_graph(graph), to_crs=3857),
    "consolidated": lambda graph, _: osmnx.consolidate_intersections(
        osmnx.project_graph(osmnx.simplify_graph(graph)), tolerance=5, dead_ends=True
    ),
    "undirected": lambda graph, _: osmnx.convert.to_undirected(osmnx.simplify_graph(graph)),
    "undirected, projected": lambda graph, _: osmnx.project_graph(
        osmnx.convert.to_undirected(graph)
    ),
    "digraph": lambda graph, _: osmnx.convert.to_digraph(graph),
    "with speeds": lambda graph, _: osmnx.add_edge_travel_times(
        osmnx.add_edge_speeds(graph, fallback=30)
    ),
    "graphml": through_graphml,
    "graphml as text": lambda graph, folder: through_graphml(graph, folder, networkx.read_graphml),
    "empty cells": without_geometry,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_graph_gives_the_times_of_the_map(form, graph, features, tmp_path):
    city, own = city_of(FORMS[form](graph, tmp_path), features), own_city()
    for mode in STREET_MODES:
        assert minutes(city, mode) == pytest.approx(minutes(own, mode), abs=0.01), mode
    driven = minutes(city, Mode.DRIVE)
    assert driven[0, 1] < driven[1, 0]
    assert driven[3, 2] < driven[2, 3]


def test_a_graph_with_each_way_once_keeps_its_two_way_streets(town_file, monkeypatch):
    monkeypatch.setattr(osmnx.settings, "all_oneway", True)
    driven = minutes(city_of(*read(town_file)), Mode.DRIVE)
    assert driven == pytest.approx(minutes(own_city(), Mode.DRIVE), abs=0.01)


def test_the_inputs_stay_as_they_were(graph, features):
    graph, features = osmnx.project_graph(osmnx.simplify_graph(graph)), features.to_crs(3857)
    graph_before, features_before = copy.deepcopy(graph), features.copy()
    osm_data_from(graph, features)
    assert networkx.utils.graphs_equal(graph, graph_before)
    assert features.equals(features_before)


@pytest.mark.parametrize(
    ("tags", "barred"),
    [
        ({"highway": "footway"}, {Mode.DRIVE}),
        ({"highway": "motorway", "oneway": "no"}, {Mode.WALK, Mode.BIKE}),
        ({"highway": "residential", "access": "private"}, set(STREET_MODES)),
    ],
)
def test_a_merged_edge_is_closed_to_whoever_one_part_is_closed_to(tags, barred, tmp_path):
    sketch = village()
    sketch.way([(0, 0), (-50, -50)], highway="residential")
    sketch.way([(-50, -50), (-50, -200)], tags)
    sketch.way([(-50, -200), (100, 0)], highway="residential")
    (tmp_path / "town.osm").write_bytes(sketch.xml())
    graph, features = read(tmp_path / "town.osm")
    data = osm_data_from(osmnx.simplify_graph(graph), features)

    (merged,) = (w for w in data.ways.values() if data.latlon[w.rows, 0].min() < 49.999)
    speeds = zip(STREET_MODES, speeds_kmh(merged.tags), strict=True)
    assert {mode for mode, kmh in speeds if not any(kmh)} == barred


def test_a_street_taken_out_of_the_graph_does_not_come_back_with_the_features(graph, town_file):
    everything = osmnx.features_from_xml(town_file)
    ends = [(100, 100), (200, 200)]
    before = minutes(city_of(graph, everything), Mode.WALK, ends)[0, 1]
    footways = [edge[:3] for edge in graph.edges(keys=True, data="highway") if edge[3] == "footway"]
    graph.remove_edges_from(footways)
    assert before < 2
    assert minutes(city_of(graph, everything), Mode.WALK, ends)[0, 1] == pytest.approx(8 / 3, 0.01)


@pytest.mark.parametrize("mode", [Mode.BIKE, Mode.DRIVE])
@pytest.mark.parametrize("lost_by", ["osmnx", "networkx"])
def test_without_directions_only_a_walk_is_planned(town_file, mode, lost_by):
    graph, features = read(town_file, bidirectional=lost_by == "osmnx")
    city = city_of(graph.to_undirected() if lost_by == "networkx" else graph, features)
    assert plan(city).visits
    with pytest.raises(BadInputError, match="one-way streets"):
        plan(city, mode)


def test_a_place_without_one_way_streets_is_driven_once_the_network_type_is_given(tmp_path):
    (tmp_path / "village.osm").write_bytes(village().xml())
    day = plan(city_of(*read(tmp_path / "village.osm"), network_type="drive"), Mode.DRIVE)
    assert day.visits
    assert [note for note in day.notes if "turn restrictions" in note]


def test_a_walk_on_a_drive_graph_says_what_it_lacks(graph, features):
    assert not [note for note in plan(city_of(graph, features)).notes if "footways" in note]
    graph.remove_edges_from(
        [e[:3] for e in graph.edges(keys=True, data="highway") if "foot" in e[3]]
    )
    assert [note for note in plan(city_of(graph, features)).notes if "no footways" in note]


def test_access_tags_count_where_the_graph_kept_them(tmp_path, monkeypatch):
    sketch = village()
    sketch.way([(100, 100), (200, 200)], highway="primary", oneway="yes", foot="no")
    sketch.way([(500, 500), (600, 600)], highway="footway")
    (tmp_path / "town.osm").write_bytes(sketch.xml())
    assert [note for note in plan(city_of(*read(tmp_path / "town.osm"))).notes if "“foot”" in note]

    monkeypatch.setattr(osmnx.settings, "useful_tags_way", ["highway", "oneway", "foot"])
    city = city_of(*read(tmp_path / "town.osm"))
    assert not [note for note in plan(city).notes if "“foot”" in note]
    assert minutes(city, Mode.WALK, [(100, 100), (200, 200)])[0, 1] == pytest.approx(8 / 3, 0.01)


def test_what_is_no_street_graph_is_refused_with_the_reason(graph, features):
    with pytest.raises(BadInputError, match="graph first"):
        osm_data_from(features, graph)
    with pytest.raises(BadInputError, match="no streets"):
        osm_data_from(networkx.MultiDiGraph(), features)
    with pytest.raises(BadInputError, match="network_type must be"):
        osm_data_from(graph, features, network_type="car")
    projected = osmnx.project_graph(graph)
    del projected.graph["crs"]
    with pytest.raises(BadInputError, match="set their crs"):
        osm_data_from(projected, features)
    projected.graph["crs"] = "nonsense"
    with pytest.raises(BadInputError, match="no reference system"):
        osm_data_from(projected, features)
    del graph.nodes[1]["x"]
    with pytest.raises(BadInputError, match="node 1 has no position"):
        osm_data_from(graph, features)
