"""A small feed in the middle of Helsinki, and a loopback Mobility Database that serves it."""

import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tripplanner.city.geo import Bounds

CENTRE = Bounds(60.16, 24.93, 60.18, 24.96)
STOP_TIMES = "trip_id,arrival_time,departure_time,stop_id,stop_sequence"
CALENDAR = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date"
TABLES = {
    "agency": "agency_name,agency_timezone\nCity Lines,Europe/Helsinki",
    "stops": """stop_id,stop_name,stop_lat,stop_lon
A,Kämp,60.168,24.940
B,Market,60.168,24.944
C,Töölö,60.168,24.952
F,Far Away,60.168,25.200""",
    "routes": "route_id,route_short_name,route_type\nR,2,0",
    "trips": "route_id,service_id,trip_id\nR,S,T",
    "stop_times": f"""{STOP_TIMES}
T,9:00:00,9:00:00,A,1
T,09:02:00,09:03:00,B,5
T,09:06:00,09:06:00,C,7""",
    "calendar": f"{CALENDAR}\nS,1,1,1,1,1,1,1,20260101,20261231",
}


def write_feed(path, spell="{}.txt", encode=str.encode, **changes):
    """A table given as None is left out."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, text in (TABLES | changes).items():
            if text is not None:
                packed.writestr(spell.format(name), encode(text))
    return path


def catalogue(*rows):
    """Each row gives an id, a provider, a status, the id that succeeds it and a box."""
    corners = ["minimum_latitude", "maximum_latitude", "minimum_longitude", "maximum_longitude"]
    header = "id,provider,status,redirect.id," + ",".join(
        f"location.bounding_box.{corner}" for corner in corners
    )
    latest = "https://files.mobilitydatabase.org/{}/latest.zip"
    lines = (f"{r},gtfs,{latest.format(r.split(',')[0])},https://licence.example/" for r in rows)
    return "\n".join([f"{header},data_type,urls.latest,urls.license", *lines]).encode()


class MobilityServer(ThreadingHTTPServer):
    """Answers with `files` by path, and stalls on one that is None."""

    def __init__(self, listing, **feeds):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.files = {f"/{key.replace('_', '-')}/latest.zip": body for key, body in feeds.items()}
        self.files["/feeds_v2.csv"] = listing
        self.url = f"http://127.0.0.1:{self.server_port}/feeds_v2.csv"
        self.requests, self.closing = [], threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((self.path, self.headers["User-Agent"]))
        if (body := self.server.files.get(self.path, b"Not found")) is None:
            self.server.closing.wait()
            return
        self.send_response(200 if self.path in self.server.files else 404)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass
