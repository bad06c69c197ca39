"""The user's changes to a city's sights: stored ones, single ones, and those of their lists."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tripplanner.api.places import PlaceFinder, PlaceLike
from tripplanner.city.edits import Edits, own_place
from tripplanner.city.model import City
from tripplanner.city.places import Sight
from tripplanner.job import Job
from tripplanner.sources.lists.suffixes import LIST_SUFFIXES as LIST_SUFFIXES
from tripplanner.sources.lists.suffixes import is_list_file as is_list_file
from tripplanner.storage.edits import EditStore

if TYPE_CHECKING:
    from tripplanner.api.values import Warn
    from tripplanner.sources.lists.imported import Imported
    from tripplanner.sources.lists.matching import Matcher
    from tripplanner.sources.lists.review import Review


class StoredEdits:
    """Of every city. A change that cannot be stored holds, and waits for the next try."""

    def __init__(self) -> None:
        self._unstored: dict[str, tuple[Edits, Edits]] = {}
        """By city: the edits as last stored, and as they are now."""

    def of(self, city_key: str) -> Edits:
        stored = EditStore(city_key).load()
        pending = self._unstored.get(city_key)
        return stored.with_difference(*pending) if pending else stored

    def change(self, city_key: str, before: Edits, after: Edits) -> None:
        """Store what differs between the two, and keep what others stored. Raises as `store`."""
        first, latest = self._unstored.get(city_key, (before, before))
        self._unstored[city_key] = first, latest.with_difference(before, after)
        self.store()

    def store(self) -> None:
        """Raises `StorageError`."""
        for key, (before, after) in list(self._unstored.items()):
            EditStore(key).commit(before, after)
            del self._unstored[key]


def edits_for(city: City, options: Mapping[str, Any], warn: Warn) -> Edits:
    """Those that `EditOptions` ask for."""
    stored = Edits() if "no_edits" in options else StoredEdits().of(city.key)
    return with_lists(stored, city, options, warn)


def with_lists(edits: Edits, city: City, options: Mapping[str, Any], warn: Warn) -> Edits:
    """`edits` and what the files of `ListOptions` add. Rows that cannot be used go to `warn`."""
    for name in ("waypoints", "weights"):
        if path := options.get(name):
            sights, encoding = edits.apply(city.sights), options.get("encoding")
            found = read_list(path, city, sights, gpx=name == "waypoints", encoding=encoding)
            edits = edits.merged(found.edits)
            for line in (*found.problems, *found.notes):
                warn(f"{path.name}: {line}")
    return edits


def read_list(
    path: Path,
    city: City,
    sights: Sequence[Sight],
    *,
    gpx: bool | None = None,
    encoding: str | None = None,
    job: Job | None = None,
) -> Imported:
    """A list in any format. Its places come first in plans, unless it sets values of its own.

    `gpx`: as `--waypoints` reads a GPX file, which only raises its places to an own place's level.
    """
    if gpx:
        from tripplanner.sources.lists.waypoints import read_waypoints

        return read_waypoints(path, sights, city.bounds, job=job)
    from tripplanner.sources.lists.headings import VALUE_COLUMNS

    review, _ = review_list(path, city, sights, encoding=encoding, job=job)
    return review.imported(first=not review.columns & VALUE_COLUMNS)


def review_list(
    source: Path | str,
    city: City,
    sights: Sequence[Sight],
    *,
    encoding: str | None = None,
    job: Job | None = None,
) -> tuple[Review, Matcher]:
    """What a file or a pasted text would change, and the means to correct its entries."""
    from tripplanner.sources.lists import reviewing
    from tripplanner.sources.lists.matching import Matcher

    matcher, job = Matcher(sights, city.bounds, city), job or Job()
    if isinstance(source, str):
        return reviewing.review_text(source, matcher, job), matcher
    return reviewing.review_file(source, matcher, encoding, job), matcher


def with_own_place(
    edits: Edits, city: City, name: str, where: PlaceLike, warn: Warn, **fields: Any
) -> Edits:
    from tripplanner.sources.lists.nearby import Nearby

    place = own_place(name, *PlaceFinder(city, Edits()).place(where).latlon)
    if doubt := Nearby(city.sights, city.bounds, by_spot=False).doubt(name, place.latlon):
        warn(doubt)
    return edits.with_place(place).with_change(place.id, **fields)


def ranked_sights(city: City, edits: Edits) -> list[Sight]:
    """As edited, the most popular first."""
    return sorted(edits.apply(city.sights), key=lambda sight: -sight.popularity)
