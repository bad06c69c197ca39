"""The options that say which city to use, and with whose edits."""

import argparse
from collections.abc import Callable

from tripplanner.api import edits as editing
from tripplanner.api.cities import Cities
from tripplanner.api.options import EditOptions, ListOptions, StoredEditOptions
from tripplanner.api.places import PlaceFinder
from tripplanner.city.edits import Edits
from tripplanner.city.model import City
from tripplanner.cli import flags
from tripplanner.cli.console import progress_job, warn


def add_map_option(parser: argparse.ArgumentParser, default: str | None = None) -> None:
    parser.add_argument(
        "--map",
        default=default,
        help="an OSM file or the name of a stored city (default: the bundled Helsinki)",
    )


def add_list_options(parser: argparse.ArgumentParser) -> None:
    flags.add_flags(parser.add_argument_group("your own weights and places"), ListOptions)


def add_options(parser: argparse.ArgumentParser) -> None:
    add_map_option(parser)
    flags.add_flags(parser, StoredEditOptions)
    add_list_options(parser)


def open_city(name: str | None) -> City:
    return Cities().open(name, progress_job())


def open_with_edits(args: argparse.Namespace) -> tuple[City, Edits]:
    city = open_city(args.map)
    return city, editing.edits_for(city, flags.given(args, EditOptions), warn)


def with_lists(args: argparse.Namespace, city: City, edits: Edits) -> Edits:
    """`edits` and what the user's files add. Rows that cannot be used are reported."""
    return editing.with_lists(edits, city, flags.given(args, ListOptions), warn)


def sight_finder(city: City, edits: Edits) -> Callable[[str], str]:
    """A function from a PLACE to the id of the sight that it names."""
    return PlaceFinder(city, edits).sight_id
