"""How large and how deeply nested a list may be, and what to say when it is more."""

from pathlib import Path

from tripplanner.errors import BadInputError
from tripplanner.text import tr

MAX_ROWS = 20_000
MAX_TEXT_BYTES = 5_000_000
MAX_FILE_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 50_000_000
MAX_INDEX_BYTES = 5_000_000
"""Of an archive's table of contents: some 30,000 files."""
MAX_LISTS = 500
MAX_DEPTH = 64
MAX_ELEMENTS = 1_000_000
MAX_CELLS = 2_000_000


class OverLimitError(BadInputError):
    """Nothing more is read, not even the other files of an archive."""


def too_large(path: Path | str, limit_bytes: int) -> BadInputError:
    message = tr("{path} is over the limit of {limit} MB. Keep only this city's places in it.")
    return BadInputError(message.format(path=path, limit=limit_bytes // 10**6))


def too_many_rows() -> OverLimitError:
    message = tr("The file has more than {limit} rows. Keep only this city's places in it.")
    return OverLimitError(message.format(limit=MAX_ROWS))


def too_deep(path: Path) -> BadInputError:
    message = tr("{path} is nested more than {limit} levels deep. Export the list again.")
    return BadInputError(message.format(path=path, limit=MAX_DEPTH))


def too_many_parts(path: Path) -> OverLimitError:
    message = tr("{path} has over {limit} elements. Keep only this city's places in it.")
    return OverLimitError(message.format(path=path, limit=MAX_ELEMENTS))
