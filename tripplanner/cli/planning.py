"""What `plan` and `replan` share, once they have their request."""

import argparse

from tripplanner.api.feeds import with_given_feeds
from tripplanner.api.options import FeedOptions, ProofOptions
from tripplanner.api.planning import plan_whole_trip
from tripplanner.api.solver import Solver
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.cli import flags, outputs
from tripplanner.cli.console import progress_job
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip


def add_options(parser: argparse.ArgumentParser) -> None:
    flags.add_flags(parser, FeedOptions, ProofOptions)
    outputs.add_options(parser)


def plan_and_deliver(
    args: argparse.Namespace, city: City, request: PlanRequest, edits: Edits
) -> int:
    return finish(args, city, Trip(city.key, city.name, request, edits))


def finish(args: argparse.Namespace, city: City, asked: Trip) -> int:
    feeds = {**flags.given(args, FeedOptions), "mode": getattr(args, "mode", None)}
    city, asked = with_given_feeds(city, asked, feeds, flags.caller())
    options = flags.given(args, ProofOptions)
    trip, answers = plan_whole_trip(Solver(), city, asked, options, progress_job())
    outputs.deliver(args, trip, city, answers)
    return 0
