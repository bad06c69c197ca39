"""Starts an installed Trip Planner as a newcomer would: python packaging/smoke.py PROGRAM.

It runs outside the checkout, with an empty home folder and no Python on PATH.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

_KEPT_VARIABLES = ("DISPLAY", "XAUTHORITY", "SYSTEMROOT", "TEMP", "TMP", "QT_QPA_PLATFORM")
_HOME_VARIABLES = ("HOME", "USERPROFILE", "TRIPPLANNER_HOME")
_PLAN = ("plan", "--from", "Hotel Kämp", "--return", "--hours", "4", "--start", "2026-06-03T10:00")
_EXPORTS = ("gpx", "kml", "ics", "html", "pdf", "qr", "save")
_GPX = "{http://www.topografix.com/GPX/1/1}"
_LEAST_MAP_COLOURS = 1000
_PLACE = {
    "display_name": "Porvoo, Finland",
    "lat": "60.39",
    "lon": "25.66",
    "importance": 0.5,
    "boundingbox": ["60.39", "60.39", "25.66", "25.66"],
    "geojson": {"type": "Point", "coordinates": [25.66, 60.39]},
}


def smoke_test(program: Path, screenshot: Path | None = None, *, precompiled: bool = False) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        home, first, second = (Path(name, part) for part in ("home", "first", "second"))
        for folder in (home, first, second):
            folder.mkdir()
        _run(program, home, first, "--self-check", str(first))
        _check_gpx(first / "day.gpx")
        _check_map(first / "window.png")
        if screenshot:
            shutil.copyfile(first / "window.png", screenshot)
        compiled = _kernels(home)
        flags = [word for key in _EXPORTS for word in (f"--{key}", f"day.{key}")]
        day = json.loads(_run(program, home, second, *_PLAN, "--json", *flags))
        _require(any(stop["visited"] for stop in day["stops"]), "the plan visits nothing")
        _check_gpx(second / "day.gpx")
        _require(bool(compiled) != precompiled, "the kernels are not where they should be")
        _require(_kernels(home) == compiled, "the kernels were compiled again")
        extract = Path(__file__).resolve().parent.parent / "resources/cities/helsinki.osm.pbf"
        _run(program, home, second, "cities", "add", str(shutil.copy(extract, second / "a.pbf")))
        _check_look_up(program, home, second)
    print(f"{program.name}: showed the map, planned a day, exported it and imported a city.")


class _Geocoder(BaseHTTPRequestHandler):
    """Knows one place. It takes no POST, so the download that follows is refused."""

    def do_GET(self) -> None:
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps([_PLACE]).encode())


def _check_look_up(program: Path, home: Path, folder: Path) -> None:
    """osmnx and its libraries are loaded by nothing else."""
    with HTTPServer(("127.0.0.1", 0), _Geocoder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/"
        flags = ("--look-up", "--nominatim-url", url, "--overpass-url", url)
        done = _start(program, home, folder, "cities", "download", "Porvoo", *flags)
        server.shutdown()
    told = done.stderr.decode(errors="replace")
    _require("Centre: Porvoo, Finland" in told, f"the look-up failed:\n{told}")


def _run(program: Path, home: Path, folder: Path, *words: str) -> bytes:
    done = _start(program, home, folder, *words)
    _require(done.returncode == 0, f"{words[0]} failed:\n{done.stderr.decode(errors='replace')}")
    return done.stdout


def _start(
    program: Path, home: Path, folder: Path, *words: str
) -> subprocess.CompletedProcess[bytes]:
    environment = {key: os.environ[key] for key in _KEPT_VARIABLES if key in os.environ}
    environment |= dict.fromkeys((*_HOME_VARIABLES, "PATH"), str(home)) | {"LANG": "C.UTF-8"}
    return subprocess.run(
        [program, *words], cwd=folder, env=environment, capture_output=True, timeout=600
    )


def _kernels(home: Path) -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in home.rglob("*.nbc")}


def _check_gpx(path: Path) -> None:
    root = ElementTree.parse(path).getroot()
    counts = [len(list(root.iter(_GPX + tag))) for tag in ("wpt", "trkpt")]
    _require(min(counts) > 3, "the GPX file holds no day")


def _check_map(path: Path) -> None:
    with Image.open(path) as window:
        right_half = window.crop((window.width // 2, 100, window.width, window.height - 100))
        _require(right_half.getcolors(_LEAST_MAP_COLOURS) is None, "the map is blank")


def _require(holds: bool, fault: str) -> None:
    if not holds:
        sys.exit(f"The smoke test failed: {fault}")


if __name__ == "__main__":
    smoke_test(Path(sys.argv[1]).absolute())
