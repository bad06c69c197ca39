import math
from dataclasses import replace
from itertools import pairwise
from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.export.outside_tools import scan
from tests.itineraries import day_of, sample_itinerary
from tripplanner.city.travel import Mode
from tripplanner.export.google_maps import links, qr_png


def query(link):
    return dict(parse_qsl(urlsplit(link.url).query))


def stops(link):
    fields = query(link)
    between = fields["waypoints"].split("|") if "waypoints" in fields else []
    return [fields["origin"], *between, fields["destination"]]


@pytest.mark.parametrize(("phone", "most"), [(True, 3), (False, 9)])
@pytest.mark.parametrize("visits", [0, 3, 4, 9, 10, 37])
def test_the_fewest_links_within_the_limits_cover_every_stop_in_order(phone, most, visits):
    day = day_of(["名" * 500] * visits)
    found = links(day, phone=phone)
    parts = [stops(link) for link in found]
    assert len(found) == math.ceil((visits + 1) / (most + 1))
    assert all(len(part) - 2 <= most for part in parts)
    assert all(len(link.url) <= 2048 and "|" not in link.url for link in found)
    assert all(one[-1] == following[0] for one, following in pairwise(parts))
    places = [day.origin, *(stop.sight for stop in day.visits), day.destination]
    covered = [parts[0][0], *(stop for part in parts for stop in part[1:])]
    assert covered == [f"{place.lat:.5f},{place.lon:.5f}" for place in places]


@pytest.mark.parametrize(
    ("mode", "word"), [(Mode.WALK, "walking"), (Mode.BIKE, "bicycling"), (Mode.DRIVE, "driving")]
)
def test_a_link_names_the_way_of_travel(mode, word):
    (link,) = links(replace(sample_itinerary(), mode=mode))
    assert link.url.startswith("https://www.google.com/maps/dir/?api=1&")
    assert query(link)["travelmode"] == word
    assert link.label == "Hôtel Métropole → Bruxelles-Midi"


def test_directions_lead_to_the_door_rather_than_the_middle():
    day = day_of(["Park"], destination=None)
    leg = replace(day.legs[0], path=(day.origin.latlon, (-33.5, -70.25)))
    assert query(links(replace(day, legs=(leg,)))[0])["destination"] == "-33.50000,-70.25000"


def test_a_day_that_goes_nowhere_has_no_link():
    assert links(day_of([], destination=None)) == []


def test_a_scanner_reads_the_link_from_its_code():
    url = links(day_of(["A"] * 9), phone=False)[0].url
    assert scan(qr_png(url)) == [url]
