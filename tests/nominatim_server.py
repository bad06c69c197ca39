"""A loopback Nominatim server, whose replies have the fields of /search?format=json."""

import json
from http.server import BaseHTTPRequestHandler
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

import shapely

from tests.loopback import LoopbackServer
from tripplanner.city.geo import Area


def square(lat, lon, radius_km):
    box = Area(lat, lon, radius_km).bounds
    return shapely.box(box.west, box.south, box.east, box.north)


def place(display_name, lat, lon, shape=None):
    shape = shape or shapely.Point(lon, lat)
    west, south, east, north = shape.bounds
    return {
        "place_id": 100149,
        "licence": "Data © OpenStreetMap contributors, ODbL 1.0. http://osm.org/copyright",
        "osm_type": "relation" if shape.area else "node",
        "osm_id": 107775,
        "lat": f"{lat:.7f}",
        "lon": f"{lon:.7f}",
        "class": "boundary" if shape.area else "place",
        "type": "administrative" if shape.area else "village",
        "place_rank": 16,
        "importance": 0.52,
        "addresstype": "village",
        "name": display_name.partition(",")[0],
        "display_name": display_name,
        "boundingbox": [f"{degrees:.7f}" for degrees in (south, north, west, east)],
        "geojson": shapely.geometry.mapping(shape),
    }


class Request(NamedTuple):
    path: str
    query: dict
    headers: dict


class NominatimServer(LoopbackServer):
    """Answers with its places, unless `script` holds a (status, body), or None to stall."""

    def __init__(self, *places):
        super().__init__(_Handler)
        self.places, self.script, self.requests = places, [], []
        self.url = f"http://127.0.0.1:{self.server_port}/"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server, address = self.server, urlsplit(self.path)
        query = dict(parse_qsl(address.query))
        server.requests.append(Request(address.path, query, dict(self.headers)))
        found = [it for it in server.places if it["name"].casefold() in query["q"].casefold()]
        answer = server.script.pop(0) if server.script else (200, json.dumps(found))
        if answer is None:
            server.closing.wait()
            return
        self.send_response(answer[0])
        self.send_header("Content-Length", str(len(answer[1].encode())))
        self.end_headers()
        self.wfile.write(answer[1].encode())

    def log_message(self, *_):
        pass
