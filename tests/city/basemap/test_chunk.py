import base64
import math

import numpy as np
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.osm_data import Sketch, village
from tripplanner.city.basemap import mercator
from tripplanner.city.basemap.build import build_basemap
from tripplanner.city.basemap.chunk import chunk
from tripplanner.city.geo import Bounds


def box_of(sketch, corner, opposite):
    return mercator.box_of(Bounds(*sketch.latlon(corner), *sketch.latlon(opposite)))


def unpacked(text):
    numbers, value, shift = [], 0, 0
    for byte in base64.b64decode(text):
        value, shift = value | (byte & 0x7F) << shift, shift + 7
        if byte < 0x80:
            numbers.append(~(value >> 1) if value & 1 else value >> 1)
            value = shift = 0
    return numbers


def parts_of(piece):
    points = np.cumsum(np.reshape(unpacked(piece["moves"]), (-1, 2)), axis=0) * piece["step"]
    return np.split(points + piece["origin"], np.cumsum(unpacked(piece["pointCounts"]), dtype=int))[
        :-1
    ]


def starfish():
    sketch = Sketch()
    turns = np.linspace(0, 2 * math.pi, 600, endpoint=False)
    radii = 600 + 350 * np.sin(7 * turns)
    ring = list(zip(radii * np.cos(turns), radii * np.sin(turns), strict=True))
    sketch.way([*ring, ring[0]], natural="water")
    return sketch, build_basemap(sketch.data())


SKETCH, LAKE = starfish()


@settings(max_examples=60)
@given(st.integers(-650, 500), st.integers(-650, 500), st.integers(30, 300))
def test_leaving_out_points_beyond_the_box_changes_nothing_within_it(x, y, size):
    box = box_of(SKETCH, (x, y), (x + size, y + size))
    (ring,) = parts_of(chunk(LAKE, box, 19))
    view = shapely.box(*box)
    sent = shapely.make_valid(shapely.Polygon(ring)).intersection(view)
    whole = shapely.Polygon(LAKE.points).intersection(view)
    assert abs(sent.area - whole.area) < 0.005 * view.area
    assert len(ring) < len(LAKE.points) / 2


def test_a_label_keeps_its_whole_line_and_its_number_in_every_chunk():
    sketch = Sketch()
    sketch.way([(x, x % 200) for x in range(0, 1001, 100)], highway="primary", name="Zickzack")
    basemap = build_basemap(sketch.data())
    west, east = (chunk(basemap, box_of(sketch, (x, 0), (x + 50, 50)), 17) for x in (0, 900))
    assert west["labels"] == east["labels"] == [(1, "Zickzack")]
    assert len(parts_of(west)[1]) == len(parts_of(east)[1]) == 11


def test_beyond_the_map_a_chunk_is_empty():
    sketch = village()
    piece = chunk(build_basemap(sketch.data()), box_of(sketch, (5000, 0), (6000, 900)), 16)
    assert parts_of(piece) == piece["labels"] == []
