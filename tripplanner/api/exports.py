"""Writing a trip, or a city's sights, for other programs."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tripplanner.errors import BadInputError
from tripplanner.export import formats
from tripplanner.export.formats import FORMATS, Format
from tripplanner.export.measures import Measures, regional_measures
from tripplanner.files import write_atomic
from tripplanner.planning.trip import Trip
from tripplanner.storage.trips import save_trip

if TYPE_CHECKING:
    from tripplanner.city.model import City
    from tripplanner.city.places import Sight
    from tripplanner.export.days import Days
    from tripplanner.planning.itinerary import Itinerary

__all__ = [
    "FORMATS",
    "Format",
    "draws_streets",
    "export_day",
    "export_sights",
    "format_of",
    "write_outputs",
]


def format_of(path: Path) -> str:
    """The key of the first format that has the file's suffix."""
    for kind in FORMATS.values():
        if kind.suffix == path.suffix.lower():
            return kind.key
    suffixes = ", ".join(dict.fromkeys(kind.suffix for kind in FORMATS.values()))
    raise BadInputError(f"The name “{path.name}” tells no format. End it in one of: {suffixes}.")


def draws_streets(keys: Container[str]) -> bool:
    """Whether any of these formats shows more with the city than without."""
    return any(kind.draws_streets and key in keys for key, kind in FORMATS.items())


def export_day(
    key: str,
    path: Path,
    itinerary: Days,
    city: City | None,
    measures: Measures | None = None,
    passed: str = "notable",
) -> None:
    """One itinerary, or all of a trip's.

    Whole or not at all, and not cancellable: who exports and quits expects to find the file.
    """
    measures = measures or regional_measures()
    formats.export(key, path, itinerary, city, measures=measures, passed=passed)


def export_sights(path: Path, sights: Sequence[Sight]) -> None:
    """As a table that can be edited and imported again."""
    from tripplanner.export.weights import render

    write_atomic(path, render(sights))


def write_outputs(trip: Trip, city: City | None, options: Mapping[str, Any]) -> None:
    """The files that `OutputOptions` ask for."""
    measures = regional_measures().chosen(options.get("paper"), options.get("units"))
    for key in FORMATS:
        if path := options.get(key.replace("-", "_")):
            export_day(
                key, path, trip.itineraries, city, measures, options.get("passed", "notable")
            )
    if path := options.get("qr"):
        _write_qr_codes(path, trip.itineraries)
    if path := options.get("save"):
        save_trip(path, trip)


def _write_qr_codes(first: Path, days: Sequence[Itinerary]) -> None:
    from tripplanner.export import google_maps

    for number, link in enumerate((link for day in days for link in google_maps.links(day)), 1):
        path = first.with_stem(f"{first.stem}-{number}") if number > 1 else first
        write_atomic(path, google_maps.qr_png(link.url))
