import tracemalloc

import pytest

from tests.osm_data import Sketch, contents, to_pbf
from tripplanner.city.geo import Area
from tripplanner.job import Job
from tripplanner.sources.osm import extract, osm_xml
from tripplanner.sources.osm.chunks import Chunk, Header
from tripplanner.sources.osm_file import read_osm

AREA = Area(50, 8, 0.5)


@pytest.mark.parametrize("form", ["pbf", "xml", "xml, ways first"])
def test_an_area_keeps_what_touches_it_whole(tmp_path, monkeypatch, form):
    monkeypatch.setattr(osm_xml, "_READ_BYTES", 200)
    sketch = Sketch()
    near, _ = sketch.node((490, -490), name="In"), sketch.node((510, 0), name="Out")
    leaving = sketch.way([(0, 0), (400, 0), (3000, 0)], highway="primary")
    far = sketch.way([(2000, 0), (2000, 900)], highway="primary")
    shore = sketch.way([(0, 400), (0, 2000)])
    far_shore = sketch.way([(0, 2000), (2000, 2000), (2000, 950)])
    members = [("way", shore, "outer"), ("way", far_shore, "outer")]
    lake = sketch.relation(members, type="multipolygon", natural="water")
    sketch.relation(members, type="multipolygon", place="sea")
    sketch.relation([("way", leaving, ""), ("way", far, "")], type="route")
    sketch.relation([("way", far, "outer")], type="multipolygon")
    path, xml = tmp_path / "region", sketch.xml()
    if form == "xml, ways first":
        nodes = xml[xml.index(b"<node") : xml.index(b"<way")]
        xml = xml.replace(nodes, b"").replace(b"</osm>", nodes + b"</osm>")
    to_pbf(xml, path) if form == "pbf" else path.write_bytes(xml)

    data = read_osm(path, area=AREA)

    nodes, ways, relations = contents(data)
    assert (list(nodes), list(relations)) == ([near], [lake])
    assert ways == {id: contents(sketch.data())[1][id] for id in (leaving, shore, far_shore)}
    assert data.bounds.east == sketch.latlon((400, 0))[1]


def test_memory_does_not_grow_with_what_is_left_out():
    def peak_bytes(chunk_count):
        def chunk(number):
            def read():
                ids = range(number * 1000, (number + 1) * 1000)
                return "".join(f"n{id} Tname={id} x{8 + number / 10} y50\n" for id in ids)

            return Chunk(read(), lambda: read)

        tracemalloc.start()
        try:
            kept = extract.cropped(map(chunk, range(chunk_count)), Header(), AREA, Job())
            assert len(kept.nodes) == 1000
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak_bytes(40) < 1.5 * peak_bytes(4)
