"""Runs part of a benchmark in a fresh process, which opens the real window on a spare home."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from benchmarks.common import ROOT, reference

_TIMEOUT_SECONDS = 1800


def in_fresh_process(module: str, function: str, home: Path, *, cold: bool = False) -> Any:
    """The JSON that `function` prints. `cold` leaves it no compiled code to start from."""
    environment = os.environ | {"TRIPPLANNER_HOME": str(home)}
    environment.setdefault("NUMBA_CACHE_DIR", str(ROOT / "build" / "numba"))
    # An installed program has its bytecode, whatever this shell says.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    environment.setdefault("PYTHONPYCACHEPREFIX", str(ROOT / "build" / "bytecode"))
    if cold:
        del environment["NUMBA_CACHE_DIR"]
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & environment.keys():
        environment.setdefault("QT_QPA_PLATFORM", "offscreen")
    done = subprocess.run(
        [sys.executable, "-c", f"from {module} import {function}; {function}()"],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
        timeout=_TIMEOUT_SECONDS,
    )
    if done.returncode:
        sys.exit(done.stderr)
    return json.loads(done.stdout.splitlines()[-1])


def with_stored_cities(module: str, *names: str, feeds: Mapping[str, str] | None = None) -> Any:
    """Run the module's `session` for a user who has imported these cities, and `feeds` by city."""
    from tripplanner.api.feeds import CityFeeds
    from tripplanner.storage.cities import CityStore

    paths = {name: reference("data", "osm", f"{name}.osm.pbf") for name in names}
    with tempfile.TemporaryDirectory() as home:
        os.environ["TRIPPLANNER_HOME"] = home
        for name, path in paths.items():
            info = CityStore().add(path, name=name.title())
            if feeds and name in feeds:
                feed = reference("data", "gtfs", f"{feeds[name]}.zip")
                CityFeeds(info.key, info.name, info.bounds).add(feed)
        return in_fresh_process(module, "session", Path(home))
