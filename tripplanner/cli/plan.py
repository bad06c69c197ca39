"""tripplanner plan: a day from options."""

import argparse
from typing import Any

from tripplanner.api import options
from tripplanner.api.trips import trip_from
from tripplanner.cli import city_options, flags, planning


def add_parser(commands: Any) -> None:
    parser = commands.add_parser(
        "plan",
        help="plan a day, or several",
        description="Plan one or more days. A PLACE is a name, an id such as node/123, or lat,lon.",
    )
    parser.set_defaults(run=_run)
    flags.add_flags(parser, options.EndOptions, options.DayOptions)
    city_options.add_options(parser)
    flags.add_flags(parser.add_argument_group("several days"), options.SeveralDaysOptions)
    flags.add_flags(parser.add_argument_group("wishes"), options.WishOptions)
    flags.add_flags(parser.add_argument_group("search"), options.AlgorithmOptions)
    planning.add_options(parser)


def _run(args: argparse.Namespace) -> int:
    given = flags.given(args, options.AllOptions)
    city, edits = city_options.open_with_edits(args)
    trip = trip_from(given, city, edits, flags.caller())
    if "days" in given:
        return planning.finish(args, city, trip)
    return planning.plan_and_deliver(args, city, trip.request, edits)
