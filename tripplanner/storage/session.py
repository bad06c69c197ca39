"""Where the user was: saved as they work, so that a restart and a crash both return there."""

from tripplanner.paths import data_dir
from tripplanner.storage._document import Document
from tripplanner.storage._slot import Slot
from tripplanner.storage.trips import Trip, decode_trip, encode_trip

_DOCUMENT = Document[Trip | None](
    name="tripplanner-session",
    version=1,
    encode=lambda trip: {"trip": trip and encode_trip(trip)},
    decode=lambda value: value["trip"].optional(decode_trip),
    indented=False,
)


def save_session(trip: Trip) -> None:
    """Of several windows, the last to save is the one returned to. Raises `StorageError`."""
    _slot().update(lambda _: trip)


def load_session() -> Trip | None:
    """None at the first launch, or where the file cannot be used: see `storage.notices`."""
    return _slot().load()


def _slot() -> Slot[Trip | None]:
    return Slot(_DOCUMENT, data_dir(), "session", None)
