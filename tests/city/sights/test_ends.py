from tests.osm_data import Sketch
from tripplanner.city.sights.extract import extract_places


def names(sketch):
    return [place.name for place in extract_places(sketch.data())]


def test_hotels_come_before_hostels_and_apartments():
    sketch = Sketch().grid()
    sketch.node((10, 10), tourism="apartment", name="A Flat")
    sketch.node((110, 10), tourism="hostel", name="Bunks", wikidata="Q1")
    sketch.node((210, 10), tourism="hotel", name="Corner Hotel")
    sketch.node((310, 10), tourism="hotel", name="Grand", stars="5")
    sketch.node((310, 110), tourism="hotel", name="Shut", disused="yes")
    sketch.node((310, 210), tourism="hotel")
    assert names(sketch) == ["Grand", "Corner Hotel", "Bunks", "A Flat"]


def test_the_main_station_comes_before_other_stations_and_the_metro():
    sketch = Sketch().grid(block_m=1000)
    sketch.node((10, 10), railway="station", station="subway", name="Arena", wikidata="Q1")
    sketch.node((1000, 10), railway="station", name="Bonn Nord", wikidata="Q2")
    sketch.node((2000, 10), railway="station", name="Bonn Zentrum Hbf")
    sketch.node((3000, 10), railway="station", name="Goods yard", usage="freight")
    assert names(sketch) == ["Bonn Zentrum Hbf", "Bonn Nord", "Arena"]


def test_the_station_that_others_are_named_after_is_the_main_one():
    sketch = Sketch().grid(block_m=1000)
    for step, name in enumerate(("北京南", "亦庄", "北京", "北京西")):
        sketch.node((1000 * step, 10), railway="station", name=name)
    assert names(sketch)[0] == "北京"


def test_a_station_its_twin_and_its_building_are_one_place_with_the_buildings_door():
    sketch = Sketch().grid()
    node = sketch.node((150, 250), railway="station", name="Turku")
    sketch.node((170, 260), railway="station", name="Turku")
    sketch.box((110, 110), (190, 150), building="train_station", name="Turun asema", wikidata="Q1")
    sketch.node((110, 110), entrance="main")
    (station,) = extract_places(sketch.data())
    assert (station.id, station.name) == (f"node/{node}", "Turun asema")
    assert "Turku" in station.names.values()
    assert station.entrances == (sketch.latlon((110, 110)),)


def test_a_metro_station_is_entered_by_its_own_stairs():
    sketch = Sketch().grid()
    sketch.node((50, 50), railway="station", station="subway", name="Dock")
    sketch.node((350, 50), railway="station", station="subway", name="Hill")
    sketch.node((150, 50), railway="subway_entrance")
    dock, hill = extract_places(sketch.data())
    assert (dock.entrances, hill.entrances) == ((sketch.latlon((150, 50)),), ())
