"""A planned trip as the library hands it out, and as the commands print it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING, Any, Unpack

from tripplanner.api import exports, report, value_types, values
from tripplanner.api.arranging import other_trips
from tripplanner.api.cities import Cities, other_map_note
from tripplanner.api.days import planned_trip
from tripplanner.api.edits import ranked_sights
from tripplanner.api.feeds import with_given_feeds
from tripplanner.api.flags import Caller, Options, read_options, read_value
from tripplanner.api.open_city import OpenCity, parts_of, with_feeds_of
from tripplanner.api.options import ClockTime, ExportOptions, ReplanOptions
from tripplanner.api.places import PlaceFinder, PlaceLike
from tripplanner.api.planning import plan_whole_trip
from tripplanner.api.requests import rest_of_day
from tripplanner.city.model import City
from tripplanner.errors import BadInputError
from tripplanner.export.measures import regional_measures
from tripplanner.job import Job
from tripplanner.planning.itinerary import Itinerary, Stop
from tripplanner.planning.trip import Trip
from tripplanner.storage.notices import take_notices
from tripplanner.storage.trips import save_trip

if TYPE_CHECKING:
    import folium

    from tripplanner.planning.why_not import Explanation


class PlannedTrip:
    """From `plan_trip` or `load_trip`. `print` gives its timetable, and a notebook shows it."""

    def __init__(
        self,
        trip: Trip,
        city: OpenCity | None,
        output: Options | None = None,
        answers: report.Answers | None = None,
        warnings: Sequence[str] = (),
    ) -> None:
        self._trip, self._city = trip, city
        self._output, self._answers = output or {}, answers or {}
        self.warnings = tuple(warnings)
        """Arguments that may not be meant as they were taken, and rows of a list left out."""

    @property
    def days(self) -> tuple[Itinerary, ...]:
        return report.days_of(self._trip)

    @property
    def visits(self) -> tuple[Stop, ...]:
        """In order, without the sights that are only passed."""
        return tuple(stop for day in self.days for stop in day.visits)

    @property
    def score(self) -> float:
        """The popularity of the visited sights."""
        return sum(day.score for day in self.days)

    @property
    def upper_bound(self) -> float | None:
        """No trip scores more; None if that was not proved."""
        return self._trip.bound

    @property
    def alternatives(self) -> tuple[PlannedTrip, ...]:
        """If `alternatives` were asked for: for each, this trip with that day in its place."""
        return tuple(
            PlannedTrip(trip, self._city, self._output) for trip in other_trips(self._trip)
        )

    def to_dict(self) -> dict[str, Any]:
        """What `tripplanner plan --json` prints."""
        return report.trip_json(self.days, self._output, self._answers, self.upper_bound)

    def to_folium(self, *, tiles: str | None = "OpenStreetMap") -> folium.Map:
        """A map that a notebook shows, with a layer each for the route, visited and passed sights.

        Several days have a layer and a colour each.
        `tiles` is as for `folium.Map`. With None, the city's own streets are drawn in their place.
        """
        from tripplanner.export.folium_map import to_folium

        if city := self._streets():
            city = replace(city, sights=tuple(ranked_sights(city, self._trip.edits)))
        return to_folium(self.days, city, tiles=tiles)

    def save(self, path: values.FileName) -> None:
        """Write a file for `load_trip`, the window and the command line."""
        save_trip(values.file_path(path), self._trip)

    def export(
        self, path: values.FileName, format: str | None = None, **options: Unpack[ExportOptions]
    ) -> None:
        """Write "gpx", "gpx-route", "kml", "ics", "html" or "pdf"; by default as the suffix says.

        `paper` is "a4" or "letter", and `units` "km" or "miles"; by default your region's.
        `passed` is "notable" or "all": which of the sights along the way the file tells of.
        """
        file, caller = values.file_path(path), Caller(lambda _: None)
        key = exports.format_of(file) if format is None else format
        key = read_value("format", value_types.choice(exports.FORMATS), key, caller)
        chosen = {**self._output, **read_options(ExportOptions, options, caller)}
        measures = regional_measures().chosen(chosen.get("paper"), chosen.get("units"))
        city = self._streets() if exports.draws_streets([key]) else None
        exports.export_day(key, file, self.days, city, measures, chosen.get("passed", "notable"))

    def why_not(self, place: PlaceLike) -> Explanation:
        """Why a sight is not visited: its `text`, a `reason`, and the ids of those `pushed_out`.

        Of several days, `day` is the number of the one that visits it, or that would.
        """
        city, solver = parts_of(self._needed_city())
        trip = self._trip
        sight_id = PlaceFinder(city, trip.edits).sight_id(place)
        return solver.explain_days(city, trip, sight_id, Job())

    def replan(
        self, from_: PlaceLike, at: datetime | ClockTime, **options: Unpack[ReplanOptions]
    ) -> PlannedTrip:
        """The rest of the day, leaving one of its stops `at` a time, for the same deadline.

        Of several days, the earlier ones stay as they are, and the later ones are planned anew.
        It takes the options of `tripplanner replan`, as `plan_trip` does those of `plan`.
        """
        warnings: list[str] = []
        caller, city, trip = Caller(warnings.append), self._needed_city(), self._trip
        if note := other_map_note(trip, parts_of(city)[0]):
            caller.warn(note)
        read = read_options(ReplanOptions, options, caller)
        leave = read_value("at", value_types.TIME_OR_MOMENT, at, caller)
        return finish(
            city, rest_of_day(trip, parts_of(city)[0], from_, leave, caller), read, warnings
        )

    def __str__(self) -> str:
        notes, bound = self.warnings, self.upper_bound
        return report.trip_text(self.days, self._output, self._answers, notes, bound)

    def __repr__(self) -> str:
        first, count = self.days[0], len(self.visits)
        days = f" in {len(self.days)} days" if len(self.days) > 1 else ""
        return f"<PlannedTrip {first.city_name} {first.depart:%Y-%m-%d}: {count} visits{days}>"

    def _repr_html_(self) -> str:
        notes, bound = self.warnings, self.upper_bound
        return report.trip_html(self.days, self._output, self._answers, notes, bound)

    def _streets(self) -> City | None:
        """The city under a map, which does without if it is not stored."""
        if self._city is None:
            stored = Cities().open_for(self._trip, Job()).city
            self._city = OpenCity(stored) if stored else None
        return parts_of(self._city)[0] if self._city else None

    def _needed_city(self) -> OpenCity:
        self._streets()
        if self._city is None:
            raise BadInputError(
                f"{self._trip.city_name} is not among your cities. "
                "Open its map, and pass it as load_trip(path, city)."
            )
        return self._city


def load_trip(path: values.FileName, city: OpenCity | None = None) -> PlannedTrip:
    """A saved trip, exactly as it was saved. `city` is its map, if no stored city covers it."""
    if city is not None:
        parts_of(city)
    return PlannedTrip(planned_trip(values.file_path(path)), city)


def finish(city: OpenCity, asked: Trip, options: Options, warnings: Sequence[str]) -> PlannedTrip:
    """Plan, and write the files that the options ask for."""
    warnings = list(warnings)
    data, asked = with_given_feeds(parts_of(city)[0], asked, options, Caller(warnings.append))
    city = with_feeds_of(city, data)
    data, solver = parts_of(city)
    trip, answers = plan_whole_trip(solver, data, asked, options, Job())
    exports.write_outputs(trip, data, options)
    return PlannedTrip(trip, city, options, answers, [*warnings, *take_notices()])
