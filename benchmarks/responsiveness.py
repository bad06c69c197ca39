"""The longest that the window's event loop is held while it plans and proves."""

import argparse
import json
import statistics
import time
from collections.abc import Callable
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer

from benchmarks.common import publish, table
from benchmarks.window_process import with_stored_cities
from tripplanner.city.travel import Mode, TravelProfile

_CITIES = ("oslo", "aachen", "porto")
_FEEDS = {"porto": "porto-stcp"}
_HOURS = (3, 6, 10)
_EDITS = 3
_BEAT_MS = 2


def _gaps_ms(during: Callable[[], None]) -> list[float]:
    """The times between the beats of a fast timer."""
    beats: list[float] = []
    timer = QTimer(interval=_BEAT_MS, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: beats.append(time.perf_counter()))
    timer.start()
    during()
    timer.stop()
    return [1000 * (b - a) for a, b in pairwise(beats)]


def session() -> None:
    from benchmarks.window_user import User

    user, rows = User(), []
    document = user.window.document
    first_routes: list[float] = []

    def plan_and_prove() -> None:
        mode = Mode.TRANSIT if document.city.feeds else Mode.WALK
        document.change_request("", travel=TravelProfile(mode))
        for hours in _HOURS:
            document.change_request("", hours=hours)
            user.wait_for_proof()
            for _ in range(_EDITS):
                user.edit_a_sight()
                first_routes.append(user.seconds_to_first_route())
                user.wait_for_proof()

    def only_redraw() -> None:
        for _ in range(2 * _EDITS):
            user.window.map.view.set_itinerary(document.itinerary)
            user.window.update()
            user.pause(0.5)

    for city in _CITIES:
        user.open_city(city.title())
        user.edit_a_sight()  # Makes the card, which is no part of planning.
        user.wait_for_proof()
        first_routes.clear()
        gaps = sorted(_gaps_ms(plan_and_prove))
        figures = [gaps[-1], gaps[len(gaps) * 999 // 1000], max(_gaps_ms(only_redraw))]
        figures.append(1000 * statistics.median(first_routes))
        name = city.title() + ", with its buses" * (city in _FEEDS)
        rows.append((name, *(f"{figure:.0f}" for figure in figures)))
    print(json.dumps(rows), flush=True)
    user.leave()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    args = parser.parse_args()
    rows = with_stored_cities("benchmarks.responsiveness", *_CITIES, feeds=_FEEDS)
    header = (
        "City",
        "Longest stall (ms)",
        "99.9th percentile (ms)",
        "Longest when only redrawing (ms)",
        "Edit to first route, median (ms)",
    )
    publish("responsiveness", table(header, rows), write=args.write)


if __name__ == "__main__":
    main()
