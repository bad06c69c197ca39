import functools

import networkx
import numpy as np
import osmnx
import pytest

from tests.sources.osmnx.town import city_of, minutes, own_city, plan, read, town
from tripplanner import best_walk
from tripplanner.city.streets.router import Router
from tripplanner.city.travel import STREET_MODES, Mode, TravelProfile
from tripplanner.errors import BadInputError
from tripplanner.export.street_graph import to_graph


def nodes_of(graph):
    return {place: node for node, place in graph.nodes(data="place") if place}


@pytest.fixture(scope="module")
def graph_of(helsinki):
    return functools.cache(lambda mode: to_graph(helsinki, mode))


@pytest.mark.parametrize("mode", STREET_MODES)
def test_times_and_lengths_are_the_routers(helsinki, graph_of, mode):
    graph, router = graph_of(mode), Router(helsinki.streets, TravelProfile(mode))
    node, origin = nodes_of(graph), helsinki.places[0]
    seconds, paths = networkx.single_source_dijkstra(graph, node[origin.id], weight="travel_time")
    sights = [sight for sight in helsinki.sights[:60] if node.get(sight.id) in seconds]
    assert len(sights) > 50
    for sight in sights:
        path = router.path(origin, sight)
        if mode is Mode.WALK or not path.on_foot:
            assert seconds[node[sight.id]] / 60 == pytest.approx(path.minutes[-1], abs=0.01)
    edges = osmnx.routing.route_to_gdf(graph, paths[node[sights[0].id]], weight="travel_time")
    assert edges["length"].sum() == pytest.approx(router.path(origin, sights[0]).length_m, rel=0.03)


@pytest.mark.parametrize("mode", STREET_MODES)
def test_osmnx_takes_it(mode, tmp_path):
    graph = to_graph(own_city(), mode)
    hotel, *_, last = nodes_of(graph).values()
    route = osmnx.shortest_path(graph, hotel, last, weight="travel_time")
    assert osmnx.routing.route_to_gdf(graph, route).geometry.is_valid.all()

    projected = osmnx.project_graph(graph)
    at = projected.nodes[hotel]
    assert osmnx.nearest_nodes(projected, at["x"], at["y"]) == hotel
    streets = osmnx.graph_to_gdfs(projected, nodes=False).query("of_place != True")
    assert streets.length.to_numpy() == pytest.approx(streets["length"].to_numpy(), 0.01, 0.01)

    osmnx.add_edge_travel_times(graph.copy())
    osmnx.save_graphml(graph, tmp_path / "town.graphml")
    loaded = osmnx.load_graphml(tmp_path / "town.graphml")
    seconds = networkx.path_weight(graph, route, "travel_time")
    assert networkx.path_weight(loaded, route, "travel_time") == pytest.approx(seconds)


def test_osmnx_counts_the_streets_as_the_graph_does():
    graph = to_graph(own_city(), "walk", places=False)
    assert not nodes_of(graph)
    assert dict(graph.nodes(data="street_count")) == osmnx.stats.count_streets_per_node(graph)
    drawn_m = 18 * 800 + 2 * (600 + 2 * 100 * 2**0.5) + 2 * np.hypot(40, 60)
    assert osmnx.basic_stats(graph)["street_length_total"] == pytest.approx(drawn_m, rel=0.002)


def test_best_walk_needs_no_attribute_names():
    city = own_city()
    graph = to_graph(city, "walk")
    hotel, station = (nodes_of(graph)[place.id] for place in city.places)
    walk = best_walk(graph, hotel, station, 600, seconds=0.05)
    assert walk.score == pytest.approx(sum(sight.popularity for sight in city.sights))
    assert walk.cost > sum(sight.visit_minutes for sight in city.sights)


@pytest.mark.parametrize("mode", STREET_MODES)
def test_a_round_trip_keeps_its_modes_times_and_plans_no_other(mode, tmp_path):
    sketch = town()
    sketch.way([(800, 400), (850, 400), (900, 200)], highway="steps")
    (tmp_path / "town.osm").write_bytes(sketch.xml())
    own = own_city(sketch)
    osmnx.save_graphml(to_graph(own, mode), tmp_path / "town.graphml")
    city = city_of(osmnx.load_graphml(tmp_path / "town.graphml"), read(tmp_path / "town.osm")[1])
    ends = [(900, 300), (900, 600), (-100, 200), (-100, 600), (450, 400)]
    assert minutes(city, mode, ends) == pytest.approx(minutes(own, mode, ends), abs=0.02)
    for other in set(STREET_MODES) - {mode}:
        with pytest.raises(BadInputError, match="exported for the mode"):
            plan(city, other)
        with pytest.raises(BadInputError, match="exported for the mode"):
            to_graph(city, other)


def test_an_unknown_mode_is_refused():
    with pytest.raises(BadInputError, match="walk, bike, drive"):
        to_graph(own_city(), "fly")
