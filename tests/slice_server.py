"""A loopback SliceOSM, with the paths, statuses and fields of sliceosm-api's README and source."""

import contextlib
import json
import uuid
from http.server import BaseHTTPRequestHandler

from tests.loopback import LoopbackServer
from tests.overpass_server import reply


class SliceServer(LoopbackServer):
    """Every task yields `content`, after it was queued for one poll and running for `polls`.

    The functions in `script` answer first, one a request; None there lets a request through.
    """

    def __init__(self, content, polls=0):
        super().__init__(_Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/api/"
        self.content, self.polls = content, polls
        self.script, self.requests, self.orders, self.tasks = [], [], [], {}


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        order = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.orders.append(order)
        task = str(uuid.uuid4())
        self.server.tasks[task] = 0
        sound = order["RegionType"] == "bbox" and len(order["RegionData"]) == 4
        self._answer(reply(201, task.encode()) if sound else reply(400))

    def do_GET(self):
        server = self.server
        folder, _, name = self.path[1:].partition("/")
        if folder == "api" and name in server.tasks:
            done, server.tasks[name] = server.tasks[name], server.tasks[name] + 1
            complete = done >= server.polls
            progress = {"Timestamp": "", "Elapsed": 0, "Complete": complete}
            for phase in "Cells", "Nodes", "Elems":
                progress |= {f"{phase}Prog": done, f"{phase}Total": server.polls if done else 0}
            progress["SizeBytes"] = len(server.content) if complete else 0
            self._answer(reply(200, json.dumps(progress).encode()))
        elif (
            folder == "files" and server.tasks.get(name.removesuffix(".osm.pbf"), 0) > server.polls
        ):
            self._answer(reply(200, server.content))
        else:
            self._answer(reply(404))

    def _answer(self, usual):
        self.server.requests.append((self.path, self.headers))
        play = self.server.script.pop(0) if self.server.script else None
        with contextlib.suppress(ConnectionError):
            (play or usual)(self)

    def log_message(self, *_):
        pass
