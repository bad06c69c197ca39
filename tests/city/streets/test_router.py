import gc
import io
import subprocess
import sys
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests.city.streets.helpers import place, router
from tests.osm_data import Sketch
from tripplanner.city.geo import distance_m
from tripplanner.city.places import point_at
from tripplanner.city.streets import StreetNetwork
from tripplanner.city.streets.build import build_streets
from tripplanner.city.streets.journeys import Journeys
from tripplanner.city.streets.router import Router
from tripplanner.city.travel import STREET_MODES, TravelProfile
from tripplanner.errors import BadInputError, CancelledError
from tripplanner.job import Job

PROFILES = [TravelProfile(mode, 3.7) for mode in STREET_MODES]


@pytest.mark.parametrize("profile", PROFILES)
def test_no_detour_beats_the_direct_way(helsinki, profile):
    matrix = Router(helsinki.streets, profile).matrix([*helsinki.sights, *helsinki.places])
    assert np.isfinite(matrix).mean() > 0.95
    assert not matrix.diagonal().any()
    for via in range(len(matrix)):
        assert (matrix <= matrix[:, via, None] + matrix[via]).all()


@pytest.mark.parametrize("profile", PROFILES)
def test_paths_rows_and_columns_agree_with_the_matrix(helsinki, profile):
    streets = Router(helsinki.streets, profile)
    places = [p for p in (*helsinki.sights[:9], *helsinki.places[:3]) if streets.reaches(p)]
    matrix = streets.matrix(places)
    fastest_m_per_minute = {"walk": 3.7, "bike": 15, "drive": 90}[profile.mode] * 1000 / 60
    for i, a in enumerate(places):
        assert streets.minutes_from(a, places).tolist() == matrix[i].tolist()
        assert streets.minutes_to(a, places).tolist() == matrix[:, i].tolist()
        for j, b in enumerate(places):
            path = streets.path(a, b)
            steps_m = np.array(list(map(distance_m, path.latlon[:-1], path.latlon[1:])))
            assert (path.minutes[0], path.minutes[-1]) == (0, matrix[i, j])
            assert path.length_m == approx(steps_m.sum(), abs=0.01)
            assert (steps_m <= np.diff(path.minutes) * fastest_m_per_minute + 0.5).all()


def test_a_place_listed_twice_is_no_way_from_itself():
    sketch = Sketch().grid()
    hotel, nowhere = place(sketch, (20, 30)), place(sketch, (9000, 0))
    streets = router(sketch, "drive")
    assert not streets.matrix([hotel, hotel]).any()
    assert not streets.matrix([nowhere, nowhere]).any()
    assert streets.path(hotel, hotel).minutes.tolist() == [0, 0]
    assert streets.matrix([]).shape == (0, 0)
    assert streets.minutes_from(hotel, []).shape == (0,)


def test_a_place_that_keeps_its_id_but_moves_gets_a_new_door():
    sketch = Sketch().grid()
    start, mine = place(sketch, (0, 0)), place(sketch, (75, 0))
    streets = router(sketch, places=[mine])
    moved = replace(place(sketch, (300, 0)), id=mine.id)
    times = [streets.matrix([start, end])[0, 1] for end in (mine, moved)]
    assert times == approx([1, 4], abs=0.01)


def test_moving_the_hotel_computes_one_row_and_one_column(helsinki, monkeypatch):
    streets, sights = Router(helsinki.streets, TravelProfile()), helsinki.sights
    streets.matrix([point_at(*sights[0].latlon), *sights])[:] = -1
    moved = [point_at(*sights[1].latlon), *sights]
    afresh = Router(helsinki.streets, TravelProfile()).matrix(moved)
    blocks, minutes = [], Journeys.minutes

    def counted(self, sources, targets, job):
        blocks.append((len(sources), len(targets)))
        return minutes(self, sources, targets, job)

    monkeypatch.setattr(Journeys, "minutes", counted)
    assert np.array_equal(streets.matrix(moved), afresh)
    assert blocks == [(1, len(sights) + 1), (len(sights), 1)]


def test_memory_stays_level_as_the_hotel_is_dragged_about(monkeypatch):
    for limit in ("doors._MOST_DOORS", "router._MOST_PATHS", "journeys._MOST_TRACES"):
        monkeypatch.setattr(f"tripplanner.city.streets.{limit}", 20)
    monkeypatch.setattr("tripplanner.city.streets.caches._SPARE_SLOTS", 20)
    sketch = Sketch().grid()
    streets, station = router(sketch), place(sketch, (400, 400))

    def bytes_after(positions):
        for east in positions:
            hotel = place(sketch, (east, 5))
            streets.matrix([hotel, station])
            streets.minutes_from(hotel, [station])
            streets.path(hotel, station)
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        settled = bytes_after(range(40))
        assert bytes_after(range(40, 120)) - settled < 40_000
    finally:
        tracemalloc.stop()


def test_work_can_be_cancelled(helsinki):
    job = Job()
    job.cancel()
    with pytest.raises(CancelledError):
        Router(helsinki.streets, TravelProfile()).matrix(helsinki.sights, job)
    with pytest.raises(CancelledError):
        build_streets(Sketch().grid().data(), job=job)


@pytest.mark.parametrize("tags", [{"building": "yes"}, {"highway": "motorway"}])
def test_a_map_without_streets_is_refused(tags):
    sketch = Sketch()
    sketch.box((0, 0), (100, 100), tags)
    with pytest.raises(BadInputError, match="no streets"):
        build_streets(sketch.data())
    sketch.way([(0, 0), None, (50, 50)], highway="footway")
    with pytest.raises(BadInputError, match="no streets"):
        build_streets(sketch.data())


@pytest.mark.parametrize("profile", PROFILES)
def test_a_stored_network_gives_the_same_times(helsinki, profile):
    np.savez(stored := io.BytesIO(), **helsinki.streets.to_arrays())
    stored.seek(0)
    reopened = StreetNetwork.from_arrays(np.load(stored, allow_pickle=False))
    places = [point_at(*helsinki.bounds.centre), *helsinki.sights[:20]]
    before, after = (Router(net, profile).matrix(places) for net in (helsinki.streets, reopened))
    assert np.array_equal(before, after)


def test_opening_needs_only_numpy_and_routing_needs_no_compiler():
    script = (
        "import sys, tripplanner.city.streets\n"
        "assert not {'scipy', 'shapely'} & set(sys.modules)\n"
        "import tripplanner.city.streets.router\n"
        "assert 'numba' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize("mode", STREET_MODES)
def test_portos_banks_are_joined_by_its_bridge(real_city, mode):
    porto = real_city("porto")
    streets = Router(porto.streets, TravelProfile(mode))
    ribeira, gaia = point_at(41.14075, -8.61300), point_at(41.13735, -8.61250)
    crossing = streets.path(ribeira, gaia)
    assert 700 < crossing.length_m < 3000
    assert min(distance_m(point, (41.1399, -8.6094)) for point in crossing.latlon) < 100
    assert not streets.reaches(point_at(41.1390, -8.6140))
    assert np.isfinite(streets.matrix(porto.sights[:30])).all()
