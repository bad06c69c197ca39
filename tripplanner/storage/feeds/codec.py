"""A feed as bytes: a ZIP of JSON and arrays, each array joined over all the patterns."""

import io
import json
import math
import zipfile
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.transit.calendar import Calendar
from tripplanner.city.transit.feed import Feed, Pattern, Transfer
from tripplanner.city.transit.ride import Line, TransitStop, VehicleKind
from tripplanner.errors import StorageError
from tripplanner.storage import archive
from tripplanner.text import tr

VERSION = 1

_BY_CALL = {"stops": "i4", "calls": "i4", "shape_rows": "i4"}
_BY_CALL |= {"boards": "?", "alights": "?", "timed": "?"}
_BY_TRIP = {"services": "i4", "has_steps": "?", "headway_s": "i4", "until_s": "i4"}
_TIMES = {"arrive_s": "i4", "depart_s": "i4"}
_ARRAYS = _BY_CALL | _BY_TRIP | _TIMES | {"shape": "f8"}
_CALENDAR = ("weekdays", "spans", "exceptions", "trips")


class NewerFeedError(StorageError):
    """Sound, but written by a later release."""


def feed_bytes(feed: Feed) -> bytes:
    patterns = feed.patterns
    fields = {
        "version": VERSION,
        "name": feed.name,
        "timezone": feed.timezone,
        "from_map": feed.from_map,
        "stops": [vars(stop) for stop in feed.stops],
        "lines": [vars(line) for line in feed.lines],
        "transfers": feed.transfers,
        "patterns": [(p.line, len(p.shape), p.headsigns, p.trip_ids) for p in patterns],
        "other_lines": [p.other_lines for p in patterns],
    }
    arrays = {f"calendar/{name}": getattr(feed.calendar, name) for name in _CALENDAR}
    for name, dtype in _ARRAYS.items():
        parts = [np.empty(0, dtype), *(np.ravel(getattr(p, name)) for p in patterns)]
        arrays[f"patterns/{name}"] = np.concatenate(parts, dtype=dtype, casting="unsafe")
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as packed:
        packed.writestr(zipfile.ZipInfo("feed.json"), archive.json_bytes(fields))
        for name, array in arrays.items():
            packed.writestr(zipfile.ZipInfo(name), archive.array_bytes(array))
    return stream.getvalue()


def feed_from_bytes(data: bytes) -> Feed:
    """Raises `StorageError` if the bytes are damaged or from a later release."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as packed:
            fields = json.loads(packed.read("feed.json"))
            if fields["version"] > VERSION:
                raise NewerFeedError(tr("The timetable is from a newer version of Trip Planner."))
            return _feed(fields, packed)
    except archive.DAMAGE as error:
        raise StorageError(tr("The timetable is damaged.")) from error


def _feed(fields: dict[str, Any], packed: zipfile.ZipFile) -> Feed:
    calendar = {name: archive.read_array(packed, f"calendar/{name}") for name in _CALENDAR}
    arrays = {name: archive.read_array(packed, f"patterns/{name}") for name in _ARRAYS}
    return Feed(
        name=fields["name"],
        timezone=fields["timezone"],
        from_map=fields["from_map"],
        stops=tuple(TransitStop(**stop) for stop in fields["stops"]),
        lines=tuple(Line(**ln | {"kind": VehicleKind(ln["kind"])}) for ln in fields["lines"]),
        transfers=tuple(Transfer(*transfer) for transfer in fields["transfers"]),
        calendar=Calendar(**calendar),
        patterns=_patterns(fields["patterns"], fields.get("other_lines"), arrays),
    )


def _patterns(
    heads: list[list[Any]], other_lines: list[list[int]] | None, arrays: dict[str, NDArray[Any]]
) -> tuple[Pattern, ...]:
    sizes: list[tuple[int, ...]] = [
        (len(trip_ids), len(headsigns)) for _, _, headsigns, trip_ids in heads
    ]
    shapes: dict[str, list[tuple[int, ...]]] = {"shape": [(head[1], 2) for head in heads]}
    for names, start, end in (_BY_TRIP, 0, 1), (_BY_CALL, 1, 2), (_TIMES, 0, 2):
        shapes |= {name: [size[start:end] for size in sizes] for name in names}
    parts = {name: _split(array, shapes[name]) for name, array in arrays.items()}
    return tuple(
        Pattern(
            line=line,
            other_lines=tuple(other_lines[row]) if other_lines else (),
            headsigns=tuple(headsigns),
            trip_ids=tuple(trip_ids),
            **{name: part[row] for name, part in parts.items()},
        )
        for row, (line, _, headsigns, trip_ids) in enumerate(heads)
    )


def _split(array: NDArray[Any], shapes: list[tuple[int, ...]]) -> list[NDArray[Any]]:
    spans = pairwise(accumulate(map(math.prod, shapes), initial=0))
    return [array[a:b].reshape(shape) for (a, b), shape in zip(spans, shapes, strict=True)]
