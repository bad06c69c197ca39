"""A loopback stand-in for Wikidata's API."""

import contextlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from tests.loopback import send

STALL, STALL_IN_BODY, CUT_OFF = "stall", "stall in body", "cut off"


class Wikidata(ThreadingHTTPServer):
    """Sends the `scripted` replies, (status, headers, body) or a fault; then answers properly."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/w/api.php"
        self.scripted, self.queries, self.agents = [], [], []
        self.counts, self.redirects, self.rejected = {}, {}, set()
        self.stalled, self.closing = threading.Event(), threading.Event()

    def answer(self, ids):
        if bad := next((item for item in ids if item in self.rejected), None):
            return {"error": {"code": "no-such-entity", "info": "Not found.", "id": bad}}
        return {"entities": {item: self._entity(item) for item in ids}, "success": 1}

    def _entity(self, item):
        target = self.redirects.get(item, item)
        if target not in self.counts:
            return {"id": item, "missing": ""}
        sites = [f"l{n}wiki" for n in range(self.counts[target])] + ["commonswiki", "enwikiquote"]
        entity = {"id": target, "sitelinks": {site: {"site": site} for site in sites}}
        return entity | ({"redirects": {"from": item, "to": target}} if target != item else {})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        query = dict(parse_qsl(urlsplit(self.path).query))
        server.queries.append(query)
        server.agents.append(self.headers["User-Agent"])
        reply = server.scripted.pop(0) if server.scripted else None
        if reply in (STALL_IN_BODY, CUT_OFF):
            send(self, 200, {"Content-Length": "1000"}, b"{")
        if reply in (STALL, STALL_IN_BODY):
            server.stalled.set()
            server.closing.wait(60)
        elif reply != CUT_OFF:
            send(self, *(reply or (200, {}, server.answer(query["ids"].split("|")))))

    def log_message(self, *args):
        pass


@contextlib.contextmanager
def serving():
    with Wikidata() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
