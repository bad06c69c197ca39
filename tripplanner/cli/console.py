"""Writing to a terminal: results on standard output, everything else on standard error."""

import json
import re
import sys

from tripplanner.job import Job

# Names come from maps and files, and must not be able to steer the terminal.
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def say(text: str = "") -> None:
    print(_CONTROL.sub(" ", text))


def warn(text: str) -> None:
    print(_CONTROL.sub(" ", text), file=sys.stderr)


def say_json(value: object) -> None:
    is_utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    print(json.dumps(value, ensure_ascii=not is_utf8, allow_nan=False))


def progress_job() -> Job:
    """A job that names each stage once, if someone is watching."""
    told: set[str] = set()

    def tell(stage: str, _fraction: float | None) -> None:
        if stage not in told:
            told.add(stage)
            warn(stage)

    return Job(tell if sys.stderr.isatty() else None)
