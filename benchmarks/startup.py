"""How soon the window shows a map and a route, beside a bare web view."""

import argparse
import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.common import publish, table
from benchmarks.window_process import in_fresh_process
from tripplanner.storage.cities import prebuild_bundled


def _timed(probe: str, home: Path) -> dict[str, float]:
    began = time.time()
    times = in_fresh_process("benchmarks.startup_probes", probe, home, cold=True)
    return {event: moment - began for event, moment in times.items()}


def _median(runs: list[dict[str, float]], event: str) -> float:
    return statistics.median(run[event] for run in runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--rounds", type=int, default=7)
    args = parser.parse_args()
    prebuild_bundled()  # As installing does.
    with tempfile.TemporaryDirectory() as folder:  # Writes the bytecode, and fills the disk cache.
        for probe in ("bare", "program"):
            _timed(probe, Path(folder))
    bare, first, warm = [], [], []
    for _ in range(args.rounds):
        with tempfile.TemporaryDirectory() as folder:
            first.append(_timed("program", Path(folder)))
            for _ in range(3):  # In turns, so that both meet the same machine.
                bare.append(_timed("bare", Path(folder)))
                warm.append(_timed("program", Path(folder)))
    base = _median(bare, "map")
    rows = [("Bare web view, empty Leaflet page", f"{base:.2f}", "1.00", "")]
    for name, runs in (("Warm start", warm), ("Very first launch", first)):
        seconds = _median(runs, "map")
        rows.append(
            (name, f"{seconds:.2f}", f"{seconds / base:.2f}", f"{_median(runs, 'route'):.1f}")
        )
    header = ("Start", "Map shown (s)", "Times the bare view", "Route shown (s)")
    publish("startup", table(header, rows), write=args.write)


if __name__ == "__main__":
    main()
