"""A loopback Overpass server that evaluates our query against a real file, or misbehaves."""

import contextlib
import json
import re
import threading
from http.server import BaseHTTPRequestHandler
from urllib.parse import parse_qs

import osmium

from tests.loopback import LoopbackServer

_QUERY = re.compile(
    r"\[out:json\]\[timeout:\d+\];"
    r"\(node(?P<box>\([-\d.,]+\));way(?P=box);(?P<whole>(relation(\[[^]]+\])+(?P=box);)+)\);"
    r"\(\._;>;\)->\.whole;\((?P<clipped>(relation(\[[^]]+\])+(?P=box);)+)\)->\.clipped;"
    r"relation\(br\.clipped\)(?P<parents>(\[[^]]+\])+)->\.parents;"
    r"\(\.whole;\.clipped;\.parents;\);out body qt;"
)
_FILTER = re.compile(r'\["([^"]+)"(!?)~"([^"]+)"\]')
_TYPES = {"n": "node", "w": "way", "r": "relation"}


class Database:
    """Reads with osmium's objects, so it shares no code with the reader under test."""

    def __init__(self, path):
        self.timestamp = "2026-05-04T03:02:01Z"
        self.elements = {name: {} for name in _TYPES.values()}
        for item in osmium.FileProcessor(path):
            element = {"type": _TYPES[item.type_str()], "id": item.id}
            if item.is_node():
                element |= {"lat": item.lat, "lon": item.lon}
            elif item.is_way():
                element["nodes"] = [node.ref for node in item.nodes]
            else:
                element["members"] = [
                    {"type": _TYPES[m.type], "ref": m.ref, "role": m.role} for m in item.members
                ]
            if len(item.tags):
                element["tags"] = {tag.k: tag.v for tag in item.tags}
            self.elements[element["type"]][item.id] = element

    def answer(self, query):
        parsed = _QUERY.fullmatch(query)
        assert parsed, f"not understood: {query}"
        south, west, north, east = map(float, parsed["box"][1:-1].split(","))
        nodes, ways, relations = self.elements.values()
        found = {
            "node": {
                id
                for id, n in nodes.items()
                if south <= n["lat"] <= north and west <= n["lon"] <= east
            }
        }
        found["way"] = {id for id, way in ways.items() if found["node"].intersection(way["nodes"])}
        clipped = self._relations(parsed["clipped"], found)
        found["relation"] = self._relations(parsed["whole"], found)
        parents = self._relations(parsed["parents"], {"relation": clipped})
        for member in (m for id in found["relation"] for m in relations[id]["members"]):
            if member["type"] != "relation":
                found[member["type"]].add(member["ref"])
        found["node"].update(n for id in found["way"] & ways.keys() for n in ways[id]["nodes"])
        found["relation"] |= clipped | parents
        # "qt" order is by position, so anything but by id will do.
        elements = [
            self.elements[kind][id]
            for kind, ids in found.items()
            for id in sorted(ids & self.elements[kind].keys(), key=lambda id: str(id)[::-1])
        ]
        reply = {"osm3s": {"timestamp_osm_base": self.timestamp}, "elements": elements}
        return json.dumps(reply, ensure_ascii=False).encode()

    def _relations(self, statements, members):
        """Those that pass the filters of any statement, and hold one of `members`."""
        return {
            id
            for id, relation in self.elements["relation"].items()
            for filters in statements.removesuffix(";").split(";")
            if _passes(relation.get("tags", {}), filters)
            and any(m["ref"] in members.get(m["type"], ()) for m in relation["members"])
        }


def _passes(tags, filters):
    return all(
        bool(re.search(pattern, tags.get(key, ""))) != bool(negated)
        for key, negated, pattern in _FILTER.findall(filters)
    )


class OverpassServer(LoopbackServer):
    """Plays the functions in `script`, one a request, and then answers from `database`."""

    def __init__(self, database=None):
        super().__init__(_Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/api/interpreter"
        self.database = database
        self.script = []
        self.requests = []
        self.asked = threading.Event()


def reply(status, body=b"", headers=None, *, declare_length=True):
    def play(handler):
        handler.send_response(status)
        length = {"Content-Length": len(body)} if declare_length else {}
        for name, value in (length | (headers or {})).items():
            handler.send_header(name, str(value))
        handler.end_headers()
        handler.wfile.write(body)

    return play


def stall(after=None):
    """Falls silent: at once, or after some bytes of the body."""

    def play(handler):
        if after is not None:
            reply(200, after, {"Content-Length": 10**7})(handler)
        handler.server.closing.wait()

    return play


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        server = self.server
        query = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["data"][0]
        server.requests.append(self.headers)
        server.asked.set()
        play = server.script.pop(0) if server.script else reply(200, server.database.answer(query))
        with contextlib.suppress(ConnectionError):
            play(self)

    def log_message(self, *_):
        pass
