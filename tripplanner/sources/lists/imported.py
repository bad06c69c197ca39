"""What the importers of a user's own lists share."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from tripplanner.city.edits import Edits, SightEdit
from tripplanner.city.geo import Bounds, LatLon, distance_m
from tripplanner.city.lookup.place_index import fold
from tripplanner.city.places import Sight
from tripplanner.errors import BadInputError
from tripplanner.plain import decimal_text, harmless, one_line
from tripplanner.sources.lists.limits import too_large
from tripplanner.sources.reading import read_start
from tripplanner.text import tr

# Guidebooks and other maps put one sight up to about a block apart.
NAMESAKE_M = 150.0


@dataclass(frozen=True)
class Imported:
    edits: Edits
    """Only what differs from the sights that were passed in; merge it into the user's edits."""
    problems: tuple[str, ...] = ()
    """One for each row or point that was left out, beginning with its line."""
    matched: tuple[str, ...] = ()
    """Ids of the known sights that the file names, whether or not it changes them."""
    notes: tuple[str, ...] = ()
    """What was guessed or passed over, which needs no correcting if it is right."""


class SightFinder:
    def __init__(self, sights: Iterable[Sight]) -> None:
        self.by_id = {sight.id: sight for sight in sights}

    @cached_property
    def by_name(self) -> dict[str, list[Sight]]:
        """By folded name, in every language."""
        found = defaultdict(list)
        for sight in self.by_id.values():
            for name in {
                fold(name) for name in (sight.name, *";".join(sight.names.values()).split(";"))
            } - {""}:
                found[name].append(sight)
        return dict(found)

    @cached_property
    def _by_merged_id(self) -> dict[str, Sight]:
        return {other: sight for sight in self.by_id.values() for other in sight.merged_ids}

    def with_id(self, sight_id: str) -> Sight | None:
        """Also by the id of a part that was merged into it."""
        return self.by_id.get(sight_id) or self._by_merged_id.get(sight_id)

    def named(self, name: str) -> list[Sight]:
        """A local name beats a translation, and its exact spelling beats a loose one."""
        sights = self.by_name.get(fold(name), [])
        exact = [sight for sight in sights if sight.name.casefold() == name.casefold()]
        return exact or [sight for sight in sights if fold(sight.name) == fold(name)] or sights

    def named_near(self, name: str, position: LatLon) -> Sight | None:
        near = [sight for sight in self.by_name.get(fold(name), []) if _is_near(sight, position)]
        return min(near, key=lambda sight: distance_m(sight.latlon, position), default=None)


def _is_near(sight: Sight, position: LatLon) -> bool:
    lats, lons = zip(
        sight.latlon, *(point for ring in sight.outline for point in ring), strict=True
    )
    return Bounds(min(lats), min(lons), max(lats), max(lons)).grown(NAMESAKE_M).contains(*position)


def read_limited(path: Path, max_bytes: int) -> bytes:
    content = read_start(path, max_bytes + 1, BadInputError)
    if len(content) > max_bytes:
        raise too_large(path, max_bytes)
    if not content.strip():
        raise BadInputError(tr("{path} is empty. Choose another file.").format(path=path))
    return content


def tidy_name(name: str) -> str:
    """On one line, and with each accent joined to its letter, which macOS may store apart."""
    return unicodedata.normalize("NFC", " ".join(one_line(name).split()))


def check_on_map(name: str, position: LatLon, bounds: Bounds) -> None:
    if bounds.contains(*position):
        return
    if bounds.contains(position[1], position[0]):
        message = tr("“{name}” at {lat}, {lon} is outside the map. Swap latitude and longitude.")
    else:
        message = tr("“{name}” at {lat}, {lon} is outside the map. Open a map that covers it.")
    lat, lon = map(decimal_text, position)
    raise BadInputError(message.format(name=name[:80], lat=lat, lon=lon))


def difference(sight: Sight, values: Mapping[str, Any]) -> SightEdit:
    """Values that are as they were stay the map's, and so follow its updates."""
    return SightEdit(
        **{
            field: value
            for field, value in values.items()
            if not _same(value, getattr(sight, field))
        }
    )


def _same(value: str | float, current: Any) -> bool:
    if value == "":
        return bool(current == "")
    if isinstance(value, str):
        return harmless(value).split() == harmless(current or "").split()
    return math.isclose(value, current, rel_tol=1e-8)


def at_line(line: int, problem: object) -> str:
    return tr("Line {line}: {problem}").format(line=line, problem=one_line(str(problem)))
