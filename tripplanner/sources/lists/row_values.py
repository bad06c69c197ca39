"""What each row of a weights file means for the city's sights."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from tripplanner.city.edits import own_place
from tripplanner.city.geo import Bounds, LatLon, distance_m
from tripplanner.city.hours import check_hours
from tripplanner.city.lookup.place_index import fold
from tripplanner.city.places import Sight
from tripplanner.errors import BadInputError
from tripplanner.sources.lists.csv_cells import decimal_marks, read_degrees, read_number, rounding_m
from tripplanner.sources.lists.imported import (
    SightFinder,
    check_on_map,
    difference,
    tidy_name,
)
from tripplanner.sources.lists.nearby import Nearby
from tripplanner.sources.lists.summary_rows import computed_lines, has_summary_label
from tripplanner.sources.lists.tables import Record, Table
from tripplanner.sources.lists.visit_lengths import VisitLengths
from tripplanner.text import tr

_NUMBER_COLUMNS = ("popularity", "visit_minutes")
_OSM_ID = re.compile(r"(?:.*openstreetmap\.org/)?(n|w|r)(?:ode|ay|elation)?[/ ]?(\d+)(?:[#?].*)?")
_OSM_TYPES = {"n": "node", "w": "way", "r": "relation"}
# A file for another city misses on every row, and looking for near misses is slow.
_MAX_SUGGESTIONS = 50
# A spreadsheet saves coordinates as it shows them, which may be rounded.
_UNMOVED_M = 10.0


class WeightRows:
    def __init__(self, table: Table, finder: SightFinder, bounds: Bounds, nearby: Nearby) -> None:
        self._finder, self._bounds = finder, bounds
        self._separator, self._has_names = table.separator, "name" in table.columns
        self._marks = decimal_marks(
            record.cells.get(column, "") for record in table.records for column in _NUMBER_COLUMNS
        )
        lengths = (
            r.cells.get("visit_minutes", "") for r in table.records if not has_summary_label(r)
        )
        self._lengths = VisitLengths(lengths, table.unit_minutes, self._marks_for)
        self._nearby = nearby
        self._computed = computed_lines(table.records)
        self._misses = 0

    def is_summary(self, record: Record) -> bool:
        """Where the label and the numbers leave a doubt, it raises rather than decide unseen."""
        cells, finder = record.cells, self._finder
        labelled, computed = has_summary_label(record), record.line in self._computed
        if not labelled and not computed:
            return False
        given_id, name = cells.get("id", ""), cells.get("name", "")
        if finder.with_id(tidy_id(given_id)) or given_id.startswith("own/") or finder.named(name):
            return False
        if "lat" not in cells and "lon" not in cells:
            return labelled
        if labelled and computed:
            return True
        message = tr(
            "This row seems to sum up the others. If it is a place, give it a fuller name "
            "and move it to the top."
        )
        raise BadInputError(message)

    def sight(self, cells: Mapping[str, str]) -> tuple[Sight, str]:
        """A known sight, or one's own that is new, moved or renamed. With a note, if a guess."""
        given_id, name = cells.get("id", ""), tidy_name(cells.get("name", ""))
        known = self._finder.with_id(given_id) or self._finder.with_id(tidy_id(given_id))
        if known is not None:
            return self._revised(known, cells) if known.kind == "own" else known, ""
        position = position_in(cells)
        if position is None:
            return self._named(name, given_id), ""
        is_own = given_id.startswith("own/")
        if not is_own and (namesake := self._finder.named_near(name, position)):
            return namesake, ""
        if self._has_names and not name:
            raise BadInputError(tr("A place of your own needs a name. Add one."))
        check_on_map(name or given_id, position, self._bounds)
        place = own_place(name or given_id, *position)
        if is_own:
            return replace(place, id=given_id), ""
        found = self._nearby.find(
            name or given_id, position, rounding_m(cells["lat"], cells["lon"])
        )
        return found.sight or self._finder.by_id.get(place.id, place), found.note

    def _revised(self, place: Sight, cells: Mapping[str, str]) -> Sight:
        place = replace(place, name=cells.get("name", place.name))
        position = position_in(cells)
        if position is None or distance_m(position, place.latlon) <= _UNMOVED_M:
            return place
        check_on_map(place.name, position, self._bounds)
        return replace(place, lat=position[0], lon=position[1])

    def _named(self, name: str, given_id: str) -> Sight:
        # Under "id" a list may have its own row numbers, but a map id must not be second-guessed.
        if given_id and (not name or is_map_id(given_id)):
            message = tr("No sight has the id “{id}”. Export the sights to see their ids.")
            raise BadInputError(message.format(id=given_id[:80]))
        if not name:
            raise BadInputError(tr("The row has no id, name or position. Add one of them."))
        sights = self._finder.named(name)
        if len(sights) > 1:
            message = tr("Several sights are called “{name}”. Give one of these ids: {ids}.")
            ids = ", ".join(f"{s.id} ({s.lat:.4f}, {s.lon:.4f})" for s in sights[:5])
            raise BadInputError(message.format(name=name, ids=ids))
        if not sights:
            raise self._unmatched(name[:80])
        return sights[0]

    def _unmatched(self, name: str) -> BadInputError:
        from rapidfuzz import fuzz, process

        self._misses += 1
        names = self._finder.by_name if self._misses <= _MAX_SUGGESTIONS else {}
        closest = partial(process.extractOne, fold(name), list(names))
        # A slip, or else words more or fewer, as in "Ateneum Art Museum".
        if near := closest(scorer=fuzz.ratio, score_cutoff=80) or closest(
            scorer=fuzz.token_set_ratio, score_cutoff=100
        ):
            message = tr("No sight is called “{name}”. Did you mean “{other}”?")
            return BadInputError(message.format(name=name, other=names[near[0]][0].name))
        message = tr("No sight is called “{name}”. Give its id, or lat and lon to add it.")
        return BadInputError(message.format(name=name))

    def values(self, cells: Mapping[str, str], sight: Sight) -> dict[str, Any]:
        values: dict[str, Any] = {}
        if cell := cells.get("popularity"):
            values["popularity"] = read_number(cell, self._marks_for(cell))
        if cell := cells.get("visit_minutes"):
            values["visit_minutes"] = self._lengths.minutes(cell, sight.visit_minutes)
        if "opening_hours" in cells:
            values["opening_hours"] = cells["opening_hours"]
        # Only a change is checked: the map's own hours need not be valid to be exported.
        if (hours := difference(sight, values).opening_hours) is not None:
            check_hours(hours)
        return values

    def _marks_for(self, cell: str) -> frozenset[str]:
        # No spreadsheet that separates cells with commas separates thousands with points.
        if self._separator == "," and "," not in cell and "," not in self._marks:
            return frozenset(".")
        return self._marks


def is_map_id(text: str) -> bool:
    return bool(_OSM_ID.fullmatch(text.lower()))


def tidy_id(text: str) -> str:
    """way/1 for Way 1, w1 or its page on openstreetmap.org."""
    match = _OSM_ID.fullmatch(text.lower())
    return f"{_OSM_TYPES[match[1]]}/{match[2]}" if match else text.lower()


def position_in(cells: Mapping[str, str]) -> LatLon | None:
    if "lat" not in cells and "lon" not in cells:
        return None
    if "lat" not in cells or "lon" not in cells:
        raise BadInputError(tr("A position needs both lat and lon. Add the one that is missing."))
    return read_degrees(cells["lat"]), read_degrees(cells["lon"])
