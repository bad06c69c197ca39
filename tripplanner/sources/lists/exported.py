"""What comes back of a day that this program exported: the places that it visits."""

import re

from tripplanner.text import tr

NO_VISITS = frozenset(("start", "end", "board", "alight", "passed", "meal"))
_DRESSING = re.compile(r"^(?:[^:：]{1,12}[:：] ?)?\d+\. | \((?:highlights|from outside)\)$")


def bare_name(name: str) -> str:
    """Ateneum, for "Day 2: 1. Ateneum (highlights)"."""
    return _DRESSING.sub("", name)


def passed_over(count: int) -> tuple[str, ...]:
    note = tr("Points that only mark the way are left out: {count}.")
    return (note.format(count=count),) if count else ()
