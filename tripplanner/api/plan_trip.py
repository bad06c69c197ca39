"""`plan_trip`: the library's way to what `tripplanner plan` does."""

import inspect
from typing import Unpack

from tripplanner.api.edits import edits_for
from tripplanner.api.flags import Caller, describe, read_options
from tripplanner.api.open_city import OpenCity, parts_of
from tripplanner.api.options import AllOptions, PlanOptions
from tripplanner.api.places import PlaceLike
from tripplanner.api.planned_trip import PlannedTrip, finish
from tripplanner.api.trips import trip_from


def plan_trip(
    city: OpenCity, from_: PlaceLike, to: PlaceLike | None = None, **options: Unpack[PlanOptions]
) -> PlannedTrip:
    """Plan the most popular day that fits between two places, or several `days`.

    A PLACE is a name, an id such as "node/123", "lat,lon", a (lat, lon) pair, a place or a stop.
    Give one of `to`, `return_` and `end_anywhere`, and one of `hours` and `until`. A `start` or an
    `until` without a time zone is the city's local time.

    Raises `BadInputError` for a value that cannot be used, and `NoPlanError` if no day fits.

    The options are those of `tripplanner plan`. Each takes the text that its flag takes, or a
    number, time, timedelta, Path or mapping:
    """
    data, _ = parts_of(city)
    warnings: list[str] = []
    caller = Caller(warnings.append)
    read = read_options(AllOptions, {"from_": from_, "to": to, **options}, caller)
    edits = edits_for(data, read, caller.warn)
    return finish(city, trip_from(read, data, edits, caller), read, warnings)


plan_trip.__doc__ = f"{inspect.getdoc(plan_trip)}\n\n{describe(PlanOptions)}\n"
