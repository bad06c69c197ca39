"""Reading a file that may be far larger than it should be."""

from pathlib import Path

from tripplanner.errors import TripPlannerError
from tripplanner.text import tr


def read_start(path: Path, size_bytes: int, failure: type[TripPlannerError]) -> bytes:
    """No more than `size_bytes`; raises `failure` if the file cannot be read."""
    try:
        with path.open("rb") as stream:
            return stream.read(size_bytes)
    except OSError as error:
        message = tr("Could not read {path}: {reason}. Check that the file is there and readable.")
        raise failure(message.format(path=path, reason=error.strerror or error)) from error
