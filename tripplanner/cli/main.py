"""Parses the command line, runs a command, and turns failures into a message and a status."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from tripplanner import __version__
from tripplanner.cli import cities, edit, feeds, plan, replan, show, sights, solve
from tripplanner.cli.console import warn
from tripplanner.errors import BadInputError, CancelledError, NoPlanError, TripPlannerError
from tripplanner.storage.notices import take_notices

_COMMANDS = {
    module.__name__.rpartition(".")[2]: module
    for module in (plan, sights, edit, show, replan, cities, feeds, solve)
}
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
        args = _parse(words)
        status: int = args.run(args)
        sys.stdout.flush()
    except TripPlannerError as error:
        warn(f"tripplanner: {error}")
        return _NO_PLAN if isinstance(error, NoPlanError) else _BAD_INPUT
    except (KeyboardInterrupt, CancelledError):
        return _INTERRUPTED
    except BrokenPipeError:  # As in "tripplanner sights | head".
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    finally:
        for notice in take_notices():
            warn(notice)
    return status


def _parse(words: Sequence[str]) -> argparse.Namespace:
    if len(words) == 1 and words[0] not in _COMMANDS and not words[0].startswith("-"):
        names = ", ".join(_COMMANDS)
        raise BadInputError(f"There is no file “{words[0]}”, and it is not a command ({names}).")
    # argparse takes "-33.9,151.2" for an option, unless it holds a space.
    return _parser().parse_args([f" {w}" if _SOUTHERN_POINT.match(w) else w for w in words])


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="tripplanner",
        usage="tripplanner [FILE]\n       tripplanner COMMAND [options]",
        description="Plan the most popular day of sights between hotel and train. "
        "Without a command it opens the window; FILE is a saved trip or a map.",
    )
    parser.add_argument("--version", action="version", version=f"tripplanner {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True, prog="tripplanner")
    for command in _COMMANDS.values():
        command.add_parser(commands)
    return parser
