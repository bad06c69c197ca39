"""Writing to a terminal: results on standard output, everything else on standard error."""

import json
import re
import sys

from tripplanner.job import Job
from tripplanner.plain import harmless, safe_json


def say(text: str = "") -> None:
    print(_for_terminal(text))


def warn(text: str) -> None:
    print(_for_terminal(text), file=sys.stderr)


def say_json(value: object) -> None:
    is_utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    print(safe_json(json.dumps(value, ensure_ascii=not is_utf8, allow_nan=False)))


def progress_job() -> Job:
    """A job that names each stage once, if someone is watching."""
    told: set[str] = set()

    def tell(stage: str, _fraction: float | None) -> None:
        if stage not in told:
            told.add(stage)
            warn(stage)

    return Job(tell if sys.stderr.isatty() else None)


def logging_job() -> Job:
    """Names each stage even in a log, since a wait can take minutes; counts do not repeat it."""
    told: set[str] = set()

    def tell(stage: str, _fraction: float | None) -> None:
        # Of a growing count, only the number of digits is news.
        if (shape := re.sub(r"\d", "0", stage)) not in told:
            told.add(shape)
            warn(stage)

    return Job(tell)


def _for_terminal(text: str) -> str:
    """Text comes from maps and files, and must not be able to steer the terminal."""
    return "\n".join(map(harmless, text.split("\n")))
