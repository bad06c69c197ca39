"""The days that the window has shown, stored as the user works so that none is lost.

`session.json` holds the latest. When another day takes its place, it first moves to `days/`.
"""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from tripplanner.errors import StorageError
from tripplanner.paths import data_dir
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.trip import Trip, TripDay
from tripplanner.storage import _version1
from tripplanner.storage._file_format import FileFormat, Json, from_json, to_json
from tripplanner.storage._slot import Slot
from tripplanner.storage.notices import post_notice
from tripplanner.storage.trips import encode_trip


@dataclass(frozen=True)
class TripFile:
    """The file that a day was opened from, or saved to."""

    path: str
    digest: str
    """Of its content at that time."""
    modified: bool = False
    """Whether the day has changed since."""


@dataclass(frozen=True)
class StoredDay:
    trip: Trip
    id: str = ""
    """Shared by the versions that one window makes of a day; each replaces the last."""
    file: TripFile | None = None
    map_digest: str = ""
    """Of the map that it was shown on."""


@dataclass(frozen=True)
class DayHeading:
    """Enough of a stored day to choose it by."""

    id: str
    city_key: str
    city_name: str
    request: PlanRequest
    kept: frozenset[str] = frozenset()
    later_days: tuple[TripDay, ...] = ()
    """Without their itineraries."""
    must: frozenset[str] = frozenset()
    """For whichever day."""

    @classmethod
    def of(cls, day: StoredDay) -> "DayHeading":
        trip = day.trip
        later = tuple(replace(each, itinerary=None) for each in trip.days[1:])
        kept, must = frozenset(trip.kept), frozenset(trip.must)
        return cls(day.id, trip.city_key, trip.city_name, trip.request, kept, later, must)

    def same_day(self, other: "DayHeading") -> bool:
        if self.id and self.id == other.id:
            return True
        same_wishes = (self.request, self.kept, self.must) == (
            other.request,
            other.kept,
            other.must,
        )
        return (
            self.city_key == other.city_key and same_wishes and self.later_days == other.later_days
        )


def store_day(day: StoredDay) -> None:
    """Make it the day to return to, at the next start and in its city. Raises `StorageError`."""
    heading, taken_up = DayHeading.of(day), False

    def take_the_place_of(latest: StoredDay | None) -> StoredDay:
        nonlocal taken_up
        taken_up = latest is None or latest.id != day.id
        if latest is not None and not heading.same_day(DayHeading.of(latest)):
            _archive(latest)
        return day

    def drop_older_versions() -> None:
        for path, older in _archived() if taken_up else ():
            if heading.same_day(older):
                with contextlib.suppress(OSError):
                    path.unlink()

    _slot().update(take_the_place_of, then=drop_older_versions)


def ensure_stored(day: StoredDay) -> None:
    """For a day that another window has taken up and changed. Raises `StorageError`."""
    heading = DayHeading.of(day)

    def archive_if_gone(latest: StoredDay | None) -> StoredDay | None:
        if latest is not None and heading.same_day(DayHeading.of(latest)):
            return latest
        if not any(heading.same_day(other) for _, other in _archived()):
            _archive(day)
        return latest

    _slot().update(archive_if_gone)


def last_stored_ns() -> int:
    """When any window last stored a day. It costs next to nothing to ask."""
    return _slot().modified_ns()


def last_day(city_key: str | None = None) -> StoredDay | None:
    """The latest in that city, or in any. For a file that cannot be used, see `storage.notices`."""
    latest = _slot().load()
    if latest is not None and city_key in (None, latest.trip.city_key):
        return latest
    return _first_sound(path for path, day in _archived() if city_key in (None, day.city_key))


def list_days() -> list[DayHeading]:
    """The latest first."""
    latest = _slot().load()
    headings = [DayHeading.of(latest)] if latest else []
    for _, heading in _archived():
        if not any(map(heading.same_day, headings)):
            headings.append(heading)
    return headings


def find_day(heading: DayHeading) -> StoredDay | None:
    latest = _slot().load()
    if latest is not None and heading.same_day(DayHeading.of(latest)):
        return latest
    return _first_sound(path for path, day in _archived() if heading.same_day(day))


def save_session(trip: Trip) -> None:
    """Have the window open on this trip."""
    store_day(StoredDay(trip))


def load_session() -> Trip | None:
    """The trip that the window would open on."""
    day = last_day()
    return day.trip if day else None


def _archive(day: StoredDay) -> None:
    number = max((int(path.stem) for path in _paths()), default=0) + 1
    _folder().mkdir(exist_ok=True)
    _FORMAT.write(_folder() / f"{number:06}.json", day)


def _archived() -> Iterator[tuple[Path, DayHeading]]:
    for path in _paths():
        with _noting_trouble(path):
            if day := _WITHOUT_ITINERARIES.read(path).value:
                yield path, DayHeading.of(day)


def _first_sound(paths: Iterator[Path]) -> StoredDay | None:
    for path in paths:
        with _noting_trouble(path):
            return _FORMAT.read(path).value
    return None


@contextlib.contextmanager
def _noting_trouble(path: Path) -> Iterator[None]:
    try:
        yield
    except StorageError as error:
        if path.exists():  # Otherwise another window has just taken the day up.
            post_notice(str(error))


def _paths() -> list[Path]:
    numbered = (path for path in _folder().glob("*.json") if path.stem.isdecimal())
    return sorted(numbered, key=lambda path: int(path.stem), reverse=True)


def _encode(day: StoredDay | None) -> Json:
    if day is None:
        return {"trip": None}
    return to_json(day) | ({"trip": encode_trip(day.trip)} if day.trip.source else {})


def _decode(data: Json) -> tuple[StoredDay | None, None]:
    """Unknown keys go with their trip, and never pass to the day that takes its place."""
    if data.get("trip") is None:
        return None, None
    day, source = from_json(data, StoredDay)
    return replace(day, trip=replace(day.trip, source=source and source["trip"])), None


def _decode_without_itineraries(data: Json) -> tuple[StoredDay | None, None]:
    with contextlib.suppress(TypeError, KeyError):  # `_decode` says what is wrong.
        for day in data["trip"]["days"]:
            day["itinerary"] = None
    return _decode(data)


_FORMAT = FileFormat[StoredDay | None](
    name="tripplanner-session",
    encode=_encode,
    decode=_decode,
    from_version_1=_version1.session,
    indented=False,
)
_WITHOUT_ITINERARIES = replace(_FORMAT, decode=_decode_without_itineraries)
"""Quicker to read, where only a heading is needed."""


def _folder() -> Path:
    return data_dir() / "days"


def _slot() -> Slot[StoredDay | None]:
    return Slot(_FORMAT, data_dir(), "session", None)
