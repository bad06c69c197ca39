"""Runs benchmarks one after another, and rewrites their tables and plots in docs/."""

import argparse
import os
import subprocess
import sys
import tempfile

from benchmarks.common import ROOT

_NAMES = (
    *("orienteering", "planning", "scale", "matrix", "experiment", "sights", "cities"),
    *("walking", "basemap", "startup", "responsiveness", "memory", "hours", "random_days"),
    "essentials",
    "lists",
    "from_osmnx",
    "several_days",
    *("feeds", "transit", "riding", "rides", "map_lines"),
    "calm",
    "search",
)
_PARALLEL = ("orienteering", "planning")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"default: {', '.join(_NAMES)}")
    parser.add_argument("--jobs", default="2", help="cores for the two longest, a search on each")
    args = parser.parse_args()
    failed = []
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"TRIPPLANNER_HOME": home}
        environment.setdefault("NUMBA_CACHE_DIR", str(ROOT / "build" / "numba"))
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed copy has bytecode.
        for name in args.names or _NAMES:
            print(f"\n## {name}", flush=True)
            jobs = ["--jobs", args.jobs] if name in _PARALLEL else []
            command = [sys.executable, "-m", f"benchmarks.{name}", "--write", *jobs]
            if subprocess.run(command, cwd=ROOT, env=environment).returncode:
                failed.append(name)
    if failed:
        print(f"Failed: {', '.join(failed)}", file=sys.stderr)
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
