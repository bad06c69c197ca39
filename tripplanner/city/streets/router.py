"""Travel times and paths between places."""

from collections.abc import Hashable, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import LatLon
from tripplanner.city.places import Place
from tripplanner.city.streets.arrays import Floats, Ints
from tripplanner.city.streets.caches import PairCache, Recent
from tripplanner.city.streets.doors import Doors, PlaceKey, place_key
from tripplanner.city.streets.journeys import Journeys
from tripplanner.city.streets.network import StreetNetwork
from tripplanner.city.streets.snapping import Door, find_view
from tripplanner.city.travel import Gate, StreetPath, TravelProfile
from tripplanner.errors import NoPlanError
from tripplanner.job import Job
from tripplanner.text import tr

_MOST_PATHS = 400
_MOST_ROWS = 32
"""A day with gates and looks from outside asks for about 12, and again after each edit."""


class Router:
    """Remembers its answers, so keep it. For one thread at a time.

    Times are in minutes from door to door, parking included; infinite where there is no way.
    Ways with hours count as open; `Routers` gives one that keeps to the hours of a trip.
    """

    def __init__(
        self,
        network: StreetNetwork,
        profile: TravelProfile,
        doors: Doors | None = None,
        gates: frozenset[Gate] = frozenset(),
    ) -> None:
        self.gates = gates
        self._network = network
        self._journeys = Journeys(network, profile, gates)
        self._doors = doors or Doors(network)
        self._paths: Recent[StreetPath] = Recent(_MOST_PATHS)
        self._rows: Recent[Floats] = Recent(_MOST_ROWS)
        self._views: Recent[LatLon | None] = Recent(_MOST_PATHS)
        self._pairs = PairCache()

    def minutes_from(
        self, origin: Place, places: Sequence[Place], job: Job | None = None
    ) -> NDArray[np.float64]:
        return self._row([origin], places, job or Job())

    def minutes_to(
        self, destination: Place, places: Sequence[Place], job: Job | None = None
    ) -> NDArray[np.float64]:
        return self._row(places, [destination], job or Job())

    def matrix(self, places: Sequence[Place], job: Job | None = None) -> NDArray[np.float64]:
        """From each place to each. No detour is quicker than the direct way."""

        def compute(rows: Ints, columns: Ints) -> Floats:
            sources, targets = ([places[i] for i in side.tolist()] for side in (rows, columns))
            return self._between(sources, targets, job or Job())

        return self._pairs.matrix([place_key(place) for place in places], compute)

    def doors(self, places: Sequence[Place], job: Job) -> Floats:
        """A row for each, for `table`."""
        doors = self._doors.of_all(places, job)
        return np.array(doors, dtype=np.float64).reshape(-1, len(Door._fields))

    def table(self, sources: Floats, targets: Floats, job: Job) -> Floats:
        """From each of some `doors` to each of others. This answer is not remembered."""
        if not (len(sources) and len(targets)):
            return np.empty((len(sources), len(targets)))
        return self._journeys.minutes(sources, targets, job)

    def minutes_on_foot(self, places: Sequence[Place], job: Job) -> NDArray[np.float64]:
        """The part of `matrix` that is walked: with a vehicle, to and from where it is parked."""
        return self._journeys.on_foot(self._doors.of_all(places, job), self.matrix(places, job))

    def path(self, a: Place, b: Place) -> StreetPath:
        """The way that the matrix has timed; `NoPlanError` if there is none."""
        return self._paths.get((place_key(a), place_key(b)), partial(self._trace, a, b))

    def reaches(self, place: Place) -> bool:
        """Whether the place joins a main part of the network."""
        link = self._doors.of(place).link
        return link >= 0 and bool(self._network.main[link])

    def connects(self, a: Place, b: Place) -> bool:
        """Whether paths join the two at all, whatever their hours and directions."""
        links = [self._doors.of(place).link for place in (a, b)]
        return min(links) >= 0 and len(set(self._network.land[links].tolist())) == 1

    def is_beside_street(self, place: Place) -> bool:
        return self._doors.of(place).link >= 0

    def has_steps(self, place: Place) -> bool:
        """On a step-free trip: whether the last metres to the place may have steps."""
        return self._doors.has_steps(place)

    def is_gated(self, place: Place) -> bool:
        """Whether every way to the place leads through a gate, or along a way, with hours."""
        link = self._doors.of(place).link
        return link >= 0 and bool(self._network.surroundings.gated[link])

    def view_of(self, place: Place) -> LatLon | None:
        """Where to see the place from, on a street that no gate shuts; None if none is near."""
        around = self._network.surroundings
        return self._views.get(
            place_key(place), lambda: find_view(around, place, self._network.main & ~around.gated)
        )

    def sides(self, places: Sequence[Place]) -> list[Hashable]:
        """Equal for places that have the same gates between them and any other place."""
        return self._journeys.sides(self._doors.of_all(places, Job()))

    def _row(
        self, sources: Sequence[Place], targets: Sequence[Place], job: Job
    ) -> NDArray[np.float64]:
        key = tuple(map(place_key, sources)), tuple(map(place_key, targets))
        row = self._rows.get(key, partial(self._between, sources, targets, job))
        return row.ravel().astype(np.float64)

    def _between(self, sources: Sequence[Place], targets: Sequence[Place], job: Job) -> Floats:
        if not (sources and targets):
            return np.empty((len(sources), len(targets)))
        minutes = self._journeys.minutes(
            self._doors.of_all(sources, job), self._doors.of_all(targets, job), job
        )
        numbers: dict[PlaceKey, int] = {}
        source, target = (
            np.array([numbers.setdefault(place_key(place), len(numbers)) for place in side])
            for side in (sources, targets)
        )
        minutes[source[:, None] == target] = 0
        return minutes

    def _trace(self, a: Place, b: Place) -> StreetPath:
        source, target = self._doors.of(a), self._doors.of(b)
        if place_key(a) == place_key(b):
            return StreetPath(np.array([(source.lat, source.lon)] * 2), np.zeros(2), 0.0)
        if (path := self._journeys.path(source, target)) is None:
            message = tr("No street leads from {origin} to {destination}.")
            raise NoPlanError(message.format(origin=a.name, destination=b.name))
        return path
