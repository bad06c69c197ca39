"""Parses the command line, runs a command, and turns failures into a message and a status."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from tripplanner import __version__
from tripplanner.cli.console import warn
from tripplanner.errors import BadInputError, CancelledError, NoPlanError, TripPlannerError

COMMANDS = ("plan", "sights", "edit", "show", "replan", "cities", "solve")

_NO_PLAN, _BAD_INPUT, _INTERRUPTED = 1, 2, 130
_SOUTHERN_POINT = re.compile(r"-[\d.]+\s*,")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise BadInputError(f"{message}. See “{self.prog} --help”.")


def main(words: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A console may lack the letters of a name.
    try:
        # argparse takes "-33.9,151.2" for an option, unless it holds a space.
        args = _parser().parse_args([f" {w}" if _SOUTHERN_POINT.match(w) else w for w in words])
        status: int = args.run(args)
        sys.stdout.flush()
    except TripPlannerError as error:
        return fail(error)
    except (KeyboardInterrupt, CancelledError):
        return _INTERRUPTED
    except BrokenPipeError:  # As in "tripplanner sights | head".
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def fail(error: TripPlannerError) -> int:
    warn(f"tripplanner: {error}")
    return _NO_PLAN if isinstance(error, NoPlanError) else _BAD_INPUT


def _parser() -> argparse.ArgumentParser:
    # The window starts through this module too, and needs none of them.
    from tripplanner.cli import cities, edit, plan, replan, show, sights, solve

    parser = _Parser(
        prog="tripplanner",
        usage="tripplanner [FILE]\n       tripplanner COMMAND [options]",
        description="Plan the most popular day of sights between hotel and train. "
        "Without a command it opens the window; FILE is a saved trip or a map.",
    )
    parser.add_argument("--version", action="version", version=f"tripplanner {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True, prog="tripplanner")
    for command in (plan, sights, edit, show, replan, cities, solve):
        command.add_parser(commands)
    return parser
