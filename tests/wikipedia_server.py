"""A loopback stand-in for Wikidata, the Wikipedias and their photos, in their replies' formats."""

import contextlib
import io
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, quote, urlsplit

from PIL import Image

from tests.loopback import send

CREDITS = {
    "Artist": {"value": '<a href="//commons.wikimedia.org/wiki/User:Lens">Lens</a>'},
    "LicenseShortName": {"value": "CC BY 2.0"},
    "LicenseUrl": {"value": "https://creativecommons.org/licenses/by/2.0"},
    "AttributionRequired": {"value": "true"},
}


def picture(size=(500, 375), kind="JPEG"):
    stream, shade = io.BytesIO(), Image.linear_gradient("L").resize(size)
    Image.merge("RGB", (shade, shade.rotate(90), shade.rotate(180))).save(stream, kind)
    return stream.getvalue()


class Wikipedia(ThreadingHTTPServer):
    """Sends the `scripted` replies, (status, headers, body); then answers properly."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.root = f"http://127.0.0.1:{self.server_port}"
        self.settings = {
            "wikipedia_url": f"{self.root}/{{language}}/api.php",
            "wikidata_url": f"{self.root}/wikidata/api.php",
        }
        self.scripted, self.requests, self.agents = [], [], []
        self.items, self.pages, self.redirects, self.rejected = {}, {}, {}, set()
        self.file_info, self.photo, self.extracts_a_call = {}, picture(), 20
        self.open = threading.Event()
        self.open.set()

    def add(self, item, language, title, extract, **more):
        self.items.setdefault(item, {})[f"{language}wiki"] = {"title": title}
        self.pages[language, title] = {
            "extract": extract,
            "pageimage": f"{item}_view.jpg",
            "pageprops": {"wikibase_item": item},
        } | more

    def answer(self, site, query):
        if site == "photos":
            return self.photo
        if site == "wikidata":
            ids = query["ids"].split("|")
            if bad := self.rejected.intersection(ids):
                return {"error": {"code": "no-such-entity", "id": bad.pop()}}
            return {"entities": {i: {"sitelinks": self.items.get(i, {})} for i in ids}}
        titles = query["titles"].split("|")
        return self._files(titles) if query["prop"] == "imageinfo" else self._pages(site, query)

    def _pages(self, language, query):
        titles, first = query["titles"].split("|"), int(query.get("excontinue", 0))
        moves = [{"from": t} | self.redirects[t] for t in titles if t in self.redirects]
        pages = []
        for index, asked in enumerate(titles):
            title = self.redirects.get(asked, {}).get("to", asked)
            page = {"title": title} | self.pages.get((language, title), {"missing": True})
            if not first <= index < first + self.extracts_a_call:
                page.pop("extract", None)
            pages.append(page)
        reply = {"query": {"redirects": moves, "pages": pages}}
        if "extracts" in query["prop"] and first + self.extracts_a_call < len(titles):
            return reply | {"continue": {"excontinue": first + self.extracts_a_call}}
        return reply | {"batchcomplete": True}

    def _files(self, titles):
        moves = [{"from": t, "to": t.replace("_", " ").replace("File:", "Datei:")} for t in titles]
        pages = [
            {"title": move["to"], "missing": True, "known": True, "imageinfo": [self._info(move)]}
            for move in moves
        ]
        reply = {"query": {"normalized": moves, "pages": pages}}
        history = {"continue": {"iistart": "2010-04-16T22:53:21Z", "continue": "||"}}
        return reply | (history if len(titles) == 1 else {"batchcomplete": True})

    def _info(self, move):
        return {
            "thumburl": f"{self.root}/photos/{quote(move['from'])}",
            "descriptionurl": f"https://commons.wikimedia.org/wiki/{quote(move['from'])}",
            "extmetadata": CREDITS,
        } | self.file_info


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server, address = self.server, urlsplit(self.path)
        site, query = address.path.split("/")[1], dict(parse_qsl(address.query))
        server.requests.append((site, query))
        server.agents.append(self.headers["User-Agent"])
        server.open.wait(60)
        scripted = server.scripted.pop(0) if server.scripted else None
        status, headers, body = scripted or (200, {}, server.answer(site, query))
        with contextlib.suppress(ConnectionError):
            send(self, status, headers, body)

    def log_message(self, *args):
        pass


@contextlib.contextmanager
def serving():
    with Wikipedia() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.open.set()
            server.shutdown()
