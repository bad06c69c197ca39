"""Popularity, visit lengths, hours and places of one's own, from a table, without a whole city."""

from collections.abc import Iterable
from pathlib import Path

from tripplanner.city.geo import Bounds
from tripplanner.city.places import Sight
from tripplanner.job import Job
from tripplanner.sources.lists.imported import Imported, SightFinder
from tripplanner.sources.lists.limits import MAX_TEXT_BYTES
from tripplanner.sources.lists.matching import Matcher
from tripplanner.sources.lists.reviewing import review_file, review_tables
from tripplanner.sources.lists.tables import Table

MAX_BYTES = MAX_TEXT_BYTES


def read_weights(
    path: Path | str,
    sights: Iterable[Sight],
    bounds: Bounds,
    *,
    encoding: str | None = None,
    job: Job | None = None,
) -> Imported:
    """`sights` are as the user sees them now, edits and own places included.

    A row that cannot be used is one of `problems`; a file that cannot be raises `BadInputError`.
    """
    review = review_file(Path(path), Matcher(sights, bounds), encoding, job or Job())
    return review.imported(first=False)


def import_rows(table: Table, finder: SightFinder, bounds: Bounds, job: Job) -> Imported:
    """The same, for a table that is read already."""
    return review_tables([table], Matcher(finder.by_id.values(), bounds), job).imported(first=False)
