"""A town, and the city that the first release made of it by a download. Never write that again."""

import shutil
from pathlib import Path

from tests.osm_data import Sketch
from tripplanner.paths import data_dir

KEY = "aacca63a32db"


def tramstadt():
    """A long town with a tram, an inn, and a house that has its street from a relation."""
    sketch = Sketch(50.0, 8.0).grid(blocks=6, block_m=400)
    sketch.node((10, 10), tourism="hotel", name="Hotel Adler")
    sketch.node((2390, 10), railway="station", name="Hauptbahnhof")
    sketch.node((410, 10), tourism="museum", name="Stadtmuseum", wikidata="Q1")
    sketch.node((1990, 10), tourism="museum", name="Kunsthalle", wikidata="Q2")
    sketch.node((440, 10), amenity="restaurant", name="Zur Linde", opening_hours="10:00-22:00")
    sketch.node((810, 20), {"addr:street": "Marktgasse", "addr:housenumber": "3"})
    house = sketch.node((1210, 20), {"addr:housenumber": "12"})
    sketch.relation([("node", house, "house")], type="associatedStreet", name="Uferweg")
    spots = [(x, -8) for x in (0, 400, 1200, 2000, 2400)]
    track = sketch.way(spots, railway="tram")
    stops = [sketch.node(at, railway="tram_stop", name=f"Halt {at[0]}") for at in spots]
    for order in stops, stops[::-1]:
        members = [*(("node", stop, "stop") for stop in order), ("way", track, "")]
        sketch.relation(members, type="route", route="tram", ref="1", interval="5")
    return sketch


def install_tramstadt():
    (data_dir() / "cities").mkdir(parents=True)
    return Path(shutil.copy(Path(__file__).with_name(f"{KEY}.city"), data_dir() / "cities"))
