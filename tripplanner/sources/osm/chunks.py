"""An input as pieces that can be read again, so that a country never has to fit in memory."""

import contextlib
import tempfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import IO, NamedTuple

from tripplanner.city.geo import LatLon
from tripplanner.errors import BadInputError, StorageError
from tripplanner.text import tr

SCRATCH_PREFIX = "tripplanner-import-"


class UnreadableError(BadInputError):
    """The input is no whole map. The message has a {name} for whoever knows what it is called."""


class RemarkError(BadInputError):
    """The input is an Overpass reply that reports a failure; the message is the server's own."""


class Chunk(NamedTuple):
    text: str
    """Whole lines of OPL."""
    keep: Callable[[], Callable[[], str]]
    """Gives a function that reads `text` again later."""


@dataclass
class Header:
    """What an input says of itself, filled in as it is read."""

    data_date: date | None = None
    centre: LatLon | None = None

    def saw_timestamp(self, timestamp: str) -> None:
        with contextlib.suppress(ValueError):
            day = date.fromisoformat(timestamp[:10])
            if day.year > 2000:  # Files without timestamps give 1970.
                self.data_date = max(day, self.data_date or day)


class Spool:
    """Keeps the chunks of an input that can only be read from its start, in a nameless file."""

    def __init__(self, stack: contextlib.ExitStack) -> None:
        self._stack = stack
        self._file: IO[bytes] | None = None

    def chunk(self, lines: list[str]) -> Chunk:
        text = "".join(lines)
        return Chunk(text, partial(self._keep, text))

    def _keep(self, text: str) -> Callable[[], str]:
        packed = zlib.compress(text.encode(), 1)
        with scratch_space():
            self._file = self._file or self._stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            offset = self._file.seek(0, 2)
            self._file.write(packed)
            self._file.flush()
        return partial(_read_back, self._file, offset, len(packed))


def _read_back(file: IO[bytes], offset: int, size: int) -> str:
    file.seek(offset)
    return zlib.decompress(file.read(size)).decode()


@contextlib.contextmanager
def scratch_space() -> Iterator[None]:
    """Keeps a full disk from being reported as a fault of the input."""
    try:
        yield
    except OSError as error:
        message = tr(
            "Could not write a temporary file: {reason}. Free some disk space and try again."
        )
        raise StorageError(message.format(reason=error.strerror or error)) from error


def cut_off() -> UnreadableError:
    return UnreadableError(tr("{name} is truncated: it ends in mid-data. Download it again."))


def damaged() -> UnreadableError:
    return UnreadableError(tr("{name} is damaged. Download it again."))


def not_a_map() -> UnreadableError:
    return UnreadableError(
        tr(
            "{name} is not an OpenStreetMap file. "
            "Choose an .osm.pbf, .osm, .osm.gz or .osm.bz2 file."
        )
    )


def web_page() -> UnreadableError:
    return UnreadableError(
        tr(
            "{name} is a web page (HTML), not a map. "
            "The download probably failed: download the map file itself."
        )
    )


def check_remark(remark: str) -> None:
    """Overpass sends partial data with status 200, and only a remark at the end tells."""
    if remark.strip() and not remark.strip().startswith("runtime remark"):
        raise RemarkError(" ".join(remark.split())[:300])
