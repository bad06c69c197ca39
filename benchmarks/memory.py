"""Whether the window's memory stays level over many plans and changes of city."""

import argparse
import json

import psutil

from benchmarks.common import publish, table
from benchmarks.window_process import with_stored_cities

_SWITCHES, _PLANS_PER_CITY = 10, 20


def _megabytes() -> tuple[float, float]:
    """Of the window's process, and of the web engine's."""

    def size(process: psutil.Process) -> float:
        return float(process.memory_info().rss) / 1e6

    own = psutil.Process()
    return size(own), sum(map(size, own.children(recursive=True)))


def session() -> None:
    from benchmarks.window_user import User
    from tripplanner.planning.request import SearchOptions

    user, samples = User(), []
    user.window.document.change_request("", search=SearchOptions(seconds=0.2))
    for switch in range(1, _SWITCHES + 1):
        user.open_city("Aachen" if switch % 2 else "Oslo")
        for _ in range(_PLANS_PER_CITY):
            user.edit_a_sight()
            user.wait_for_route()
        user.wait_for_proof()
        if switch % 2 == 0:  # Always in the same city, so that the figures compare.
            user.pause(2)
            samples.append((switch, *_megabytes()))
    print(json.dumps(samples), flush=True)
    user.leave()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    args = parser.parse_args()
    samples = with_stored_cities("benchmarks.memory", "oslo", "aachen")
    first = sum(samples[0][1:])
    rows = [
        (n * _PLANS_PER_CITY, n, f"{own:.0f}", f"{web:.0f}", f"{(own + web) / first:.2f}")
        for n, own, web in samples
    ]
    header = ("Re-plans", "City switches", "Window (MB)", "Web processes (MB)", "Total / first row")
    publish("memory", table(header, rows), write=args.write)


if __name__ == "__main__":
    main()
