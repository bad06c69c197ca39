"""The travel matrix against SciPy's Dijkstra, and routing in a city ten times Aachen."""

import argparse
import threading
import time
import tracemalloc
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import dijkstra

from benchmarks.common import ROOT, publish, reference, table
from benchmarks.tiling import tiled_aachen
from tripplanner.city.places import Place, Sight, point_at
from tripplanner.city.sights.extract import extract_sights
from tripplanner.city.streets import StreetNetwork
from tripplanner.city.streets.build import build_streets
from tripplanner.city.streets.contraction import contract
from tripplanner.city.streets.graphs import link_matrix
from tripplanner.city.streets.router import Router
from tripplanner.city.travel import STREET_MODES, Mode, TravelProfile
from tripplanner.job import Job
from tripplanner.sources.osm.file import read_osm

_SAMPLED_SOURCES = 60
_LEGS = 30
_SHORTLIST, _MANY = 1000, 5000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="put the figures in the docs")
    write = parser.parse_args().write
    cities = {
        name: _load(reference("data", "osm", f"{name.lower()}.osm.pbf"))
        for name in ("Oslo", "Aachen")
    }
    ratios = table(
        [
            *("City", "Sights", "Junctions", "SciPy", "Ours", "Ratio", "Reduction, at import"),
            *("Ratio with it", "networkx"),
        ],
        [[name, *_against_libraries(*city)] for name, city in cities.items()],
    )
    edits = table(
        ["City", "Mode", "Matrix", "Again", "Hotel moved", "A new path", "Longest GIL wait"],
        [
            [name, mode, *_edits(*city, mode)]
            for name, city in cities.items()
            for mode in STREET_MODES
        ],
    )
    large = _load(tiled_aachen(ROOT / "build" / "tiled"))
    scale = table(
        [
            *("Ten times Aachen", f"From and to {_MANY:,}", f"Matrix of {_SHORTLIST:,}"),
            *("A new path", f"Matrix of {_MANY:,}", "Its peak memory"),
        ],
        [[mode, *_at_scale(*large, mode)] for mode in STREET_MODES],
    )
    publish("matrix", "\n\n".join((ratios, edits, scale)), write=write)


def _load(path: Path) -> tuple[StreetNetwork, tuple[Sight, ...]]:
    data = read_osm(path)
    sights = extract_sights(data)
    return build_streets(data, sights), sights


def _seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _ms(seconds: float) -> str:
    return f"{seconds * 1000:,.1f} ms" if seconds < 0.1 else f"{seconds:.2f} s"


def _reopened(network: StreetNetwork, mode: Mode) -> Router:
    """With nothing cached, as after opening the city."""
    return Router(StreetNetwork.from_arrays(network.to_arrays()), TravelProfile(mode))


def _against_libraries(network: StreetNetwork, sights: Sequence[Sight]) -> list[object]:
    streets = link_matrix(network.walk)
    graph = nx.from_scipy_sparse_array(streets, create_using=nx.DiGraph)
    links = network.stored.doors[:, 0].astype(int)
    junctions = network.walk.ends[links[links >= 0], 0]
    sample = np.random.default_rng(0).choice(junctions, _SAMPLED_SOURCES, replace=False).tolist()
    search = partial(nx.single_source_dijkstra_path_length, graph)
    theirs = sum(_seconds(partial(search, source)) for source in sample)
    theirs *= len(junctions) / len(sample)
    plain = _seconds(lambda: dijkstra(streets, indices=junctions))
    ours = _seconds(lambda: _reopened(network, Mode.WALK).matrix(sights))
    walk = network.walk
    reduction = _seconds(lambda: contract(walk.ends, walk.ticks, Job(), timed=walk.timed))
    return [
        *(len(sights), f"{np.count_nonzero(np.diff(streets.indptr)):,}"),
        *(_ms(plain), _ms(ours), f"**{plain / ours:.0f}×**"),
        *(_ms(reduction), f"{plain / (ours + reduction):.1f}×", _ms(theirs)),
    ]


def _edits(network: StreetNetwork, sights: Sequence[Sight], mode: Mode) -> list[str]:
    router = _reopened(network, mode)
    hotel, moved = (point_at(*sight.latlon) for sight in sights[:2])
    requests = [(hotel, *sights), (hotel, *sights), (moved, *sights)]
    times = [_seconds(partial(router.matrix, places)) for places in requests]
    wait = _longest_wait(lambda: _reopened(network, mode).matrix(sights))
    return [_ms(seconds) for seconds in (*times, _path_seconds(router, sights), wait)]


def _path_seconds(router: Router, sights: Sequence[Place]) -> float:
    """The mean over legs between the most popular sights near the first."""
    minutes = router.minutes_from(sights[0], sights)
    stops = [sights[i] for i in np.sort(np.argsort(minutes)[:300])[: _LEGS + 1]]
    router.path(stops[-1], stops[0])
    return sum(_seconds(partial(router.path, a, b)) for a, b in pairwise(stops)) / _LEGS


def _longest_wait(work: Callable[[], object]) -> float:
    """How long this thread has to wait at most while another does the work."""
    worker, longest = threading.Thread(target=work), 0.0
    worker.start()
    while worker.is_alive():
        before = time.perf_counter()
        time.sleep(0.001)
        longest = max(longest, time.perf_counter() - before)
    return longest


def _at_scale(network: StreetNetwork, sights: Sequence[Sight], mode: Mode) -> list[str]:
    router, sights = _reopened(network, mode), sights[:_MANY]
    hotel, station = (point_at(*sight.latlon) for sight in (sights[0], sights[50]))
    times = [
        _seconds(lambda: (router.minutes_from(hotel, sights), router.minutes_to(station, sights))),
        _seconds(lambda: router.matrix(sights[:_SHORTLIST])),
        _path_seconds(router, sights),
        _seconds(lambda: router.matrix(sights)),
    ]
    tracemalloc.start()
    _reopened(network, mode).matrix(sights)
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return [*map(_ms, times), f"{peak_bytes / 1e6:.0f} MB"]


if __name__ == "__main__":
    main()
