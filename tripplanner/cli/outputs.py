"""What the planning commands do with a trip: print it, save it and export it."""

import argparse

from tripplanner.api import exports, report
from tripplanner.api.options import OutputOptions
from tripplanner.city.model import City
from tripplanner.cli import flags
from tripplanner.cli.console import say, say_json
from tripplanner.planning.trip import Trip


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("output")
    group.add_argument("--json", action="store_true", help="print JSON instead of a timetable")
    flags.add_flags(group, OutputOptions)


def deliver(
    args: argparse.Namespace, trip: Trip, city: City | None, answers: report.Answers | None = None
) -> None:
    """Files first, so that nothing is printed for a command that fails."""
    options = flags.given(args, OutputOptions)
    exports.write_outputs(trip, city, options)
    if getattr(args, "days", None):
        options = {**options, "days": args.days}
    if args.json:
        say_json(report.trip_json(report.days_of(trip), options, answers or {}, trip.bound))
    else:
        say(report.trip_text(report.days_of(trip), options, answers or {}, bound=trip.bound))
