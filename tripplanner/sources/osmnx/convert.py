"""From a street graph and a table of features to the map data that a city is built from."""

from array import array
from dataclasses import replace
from typing import Any

from tripplanner.city.osm import OsmData
from tripplanner.city.travel import STREET_MODES
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.sources.osm.assemble import assemble
from tripplanner.sources.osm.elements import Elements, Way
from tripplanner.sources.osm.extract import Extract
from tripplanner.sources.osm.limits import MAX_SPAN_KM, TooBigError
from tripplanner.sources.osmnx.edges import read_streets
from tripplanner.sources.osmnx.features import add_features
from tripplanner.sources.osmnx.gaps import gaps_of, gaps_of_exported
from tripplanner.sources.osmnx.positions import NodeTable
from tripplanner.sources.osmnx.street_tags import tags_of, tags_of_exported
from tripplanner.text import tr


def osm_data_from(graph: Any, features: Any, *, network_type: str | None = None) -> OsmData:
    """The graph gives the streets; the features give the places, and what the map shows.

    Neither is changed. `network_type` is the one that osmnx was given; without it, it is told
    from the edges. What the graph cannot say about a mode ends up in `OsmData.street_gaps`.
    """
    import networkx

    if not isinstance(graph, networkx.Graph):
        message = tr(
            "The streets must be a networkx graph, as osmnx.graph_from_place returns it. "
            "Give the graph first, then the features."
        )
        raise BadInputError(message)
    kept, nodes = Elements(), NodeTable()
    add_features(features, kept, nodes)
    streets, node_tags = read_streets(graph, nodes)
    exported = next((mode for mode in STREET_MODES if graph.graph.get("travel_mode") == mode), None)
    for street in streets:
        is_exported = exported is not None and "speed_kph" in street.values
        tags = tags_of_exported(street, exported) if exported and is_exported else tags_of(street)
        kept.ways[nodes.new_id()] = Way(tags, array("q", street.nodes))
    gaps = gaps_of_exported(exported) if exported else gaps_of(streets, network_type)
    extract = Extract(
        *nodes.arrays(),
        dict(sorted((node_tags | kept.node_tags).items())),
        dict(sorted(kept.ways.items())),
        dict(sorted(kept.relations.items())),
        area=None,
        data_date=None,
    )
    try:
        return replace(assemble(extract, Job()), street_gaps=gaps)
    except TooBigError as error:
        message = tr("This graph is more than {span} km across. Cut it down with osmnx.truncate.")
        raise BadInputError(message.format(span=MAX_SPAN_KM)) from error
