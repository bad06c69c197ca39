"""Where a guide would eat: each drawback of a place counts as so many minutes of detour."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tripplanner.city.cuisines import serves_only_treats
from tripplanner.city.geo import Projection, distance_m
from tripplanner.city.hours import opening
from tripplanner.city.places import Eatery, Place
from tripplanner.city.travel import Mode
from tripplanner.core.problem import Window
from tripplanner.planning.day import Day
from tripplanner.planning.gates import overlap

LAST_RESORT_MINUTES = 25.0
"""A place whose drawbacks come to this is taken only for want of a better one."""

_OF_KIND = {"restaurant": 0.0, "cafe": 8.0, "pub": 25.0, "fast_food": 30.0, "canteen": 30.0}
_OTHER_KIND, _TREATS, _CHAIN, _NO_CUISINE = 40.0, 25.0, 8.0, 1.0
_UNKNOWN_HOURS = 12.0
_OF_ACCESS = {"yes": 0.0, "limited": 10.0, None: 6.0}
_SHORT_MEAL_MINUTES = 45.0
"""A café serves as well as a restaurant for a meal of up to this length."""
_MOST_DETOUR_MINUTES = 30.0
_KMH_IN_TOWN = {Mode.BIKE: 8.0, Mode.DRIVE: 12.0}
_STREETS_PER_BEELINE = 1.3


class Table(NamedTuple):
    """A place to eat, as it serves one day's meal."""

    place: Eatery
    windows: tuple[Window, ...]
    """When the meal can begin there, in minutes from departure."""
    hours_known: bool
    drawback_minutes: float


class Guide:
    """For a day that has a meal. It reads the hours only of the places that come into question."""

    def __init__(self, day: Day) -> None:
        assert day.meal is not None
        self._day, self._slot, travel = day, day.meal, day.request.travel
        self._places = [
            place for place in day.city.eateries if place.wheelchair != "no" or not travel.step_free
        ]
        kmh = _KMH_IN_TOWN.get(travel.mode, travel.walk_kmh)
        self._minutes_per_m = _STREETS_PER_BEELINE * 60 / 1000 / kmh
        self._to_metres = Projection(*day.city.bounds.centre).to_metres
        self._points = self._to_metres(np.reshape([p.latlon for p in self._places], (-1, 2)))
        self._drawbacks = np.array([self._drawback(place) for place in self._places])
        self._tables: dict[int, Table] = {}

    def between(self, a: Place, b: Place, count: int) -> list[Table]:
        """The best on the way from one to the other, by the beeline. None is known to be shut."""
        ends = self._to_metres([a.latlon, b.latlon])
        by_way_of = sum(np.hypot(*(self._points - end).T) for end in ends)
        detours = (by_way_of - np.hypot(*(ends[0] - ends[1]))) * self._minutes_per_m
        near = np.flatnonzero(detours <= _MOST_DETOUR_MINUTES)
        least = detours + self._drawbacks
        found: list[tuple[float, int]] = []
        for i in near[np.argsort(least[near], kind="stable")].tolist():
            if len(found) == count and least[i] >= found[-1][0]:
                break
            if i not in self._tables:
                self._tables[i] = self._table(self._places[i])
            if (table := self._tables[i]).windows:
                found = sorted([*found, (detours[i] + table.drawback_minutes, i)])[:count]
        return [self._tables[i] for _, i in found]

    def minutes_to_nearest(self, place: Place, tables: Sequence[Table]) -> float:
        """By the beeline, and with the table's drawbacks."""
        minutes = (
            distance_m(place.latlon, table.place.latlon) * self._minutes_per_m
            + table.drawback_minutes
            for table in tables
        )
        return min(minutes, default=math.inf)

    def picked(self) -> Table | None:
        """The traveller's pick as the map now has it. Guessed hours do not hold it back."""
        meal = self._day.request.meal
        wanted = meal.place.id if meal and meal.place else None
        place = next((place for place in self._day.city.eateries if place.id == wanted), None)
        return self._table(place, insisted=True) if place else None

    def serving(self, place: Eatery) -> Table | None:
        """None if it cannot serve this meal, or has left the map."""
        table = next((self._table(each) for each in self._places if each.id == place.id), None)
        return table if table and table.windows else None

    def _table(self, place: Eatery, *, insisted: bool = False) -> Table:
        day = self._day
        found = opening(place.as_stop(), day.span, day.city.zone)
        windows, known = self._windows(found.periods), found.known
        if insisted and not (known and windows):
            periods = found.possible if day.request.respect_hours else (day.span,)
            windows, known = self._windows(periods), False
        return Table(place, windows, known, self._drawback(place) + _UNKNOWN_HOURS * (not known))

    def _windows(self, periods: Sequence[tuple[float, float]]) -> tuple[Window, ...]:
        slot, start = self._slot, self._day.span[0]
        stays = (((a - start) / 60, (b - start) / 60 - slot.minutes) for a, b in periods)
        return overlap(stays, [(slot.earliest_begin, slot.latest_begin)])

    def _drawback(self, place: Eatery) -> float:
        """Of all but its hours."""
        suits = place.kind == "cafe" and self._slot.minutes <= _SHORT_MEAL_MINUTES
        minutes = 0.0 if suits else _OF_KIND.get(place.kind, _OTHER_KIND)
        if self._day.request.travel.step_free:
            minutes += _OF_ACCESS.get(place.wheelchair, 0.0)
        minutes += _TREATS * serves_only_treats(place) + _CHAIN * place.chain
        minutes += LAST_RESORT_MINUTES * (place.name in self._day.eaten_at)
        return minutes + _NO_CUISINE * (not place.cuisine)
