"""tripplanner show: a saved trip, exactly as it was saved."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tripplanner.cli import city_options, outputs
from tripplanner.cli.console import warn
from tripplanner.errors import BadInputError, TripPlannerError

if TYPE_CHECKING:
    from tripplanner.storage.trips import Trip


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("show", help="print or export a saved trip")
    parser.set_defaults(run=_run)
    parser.add_argument("trip", type=Path, metavar="TRIP")
    outputs.add_options(parser)


def planned_trip(path: Path) -> Trip:
    from tripplanner.storage.trips import load_trip

    trip = load_trip(path)
    if trip.itinerary is None:
        raise BadInputError(f"{path} was saved without a route. Open it in the window and plan.")
    return trip


def _run(args: argparse.Namespace) -> int:
    trip, city = planned_trip(args.trip), None
    if args.html or args.pdf:
        try:
            city = city_options.open_city(trip.city_key)
        except TripPlannerError:
            warn(f"{trip.city_name} is not among your cities, so the map shows the route alone.")
    outputs.deliver(args, trip, city)
    return 0
