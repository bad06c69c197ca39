"""What a stored value must satisfy beyond its type and its own checks, and where it fails to."""

import math
from typing import Any
from zoneinfo import ZoneInfo

from tripplanner.city.edits import Edits
from tripplanner.errors import BadInputError
from tripplanner.planning.itinerary import Itinerary, Leg
from tripplanner.text import tr

REFUSALS = (ValueError, TypeError, LookupError, OverflowError, OSError)
"""What reading a wrong value raises. A time zone is looked for on the disk."""

_AMOUNTS = ("popularity", "score", "length_m", "minutes", "visit_minutes", "buffer_minutes")
_RANGES = {"lat": (-90, 90), "lon": (-180, 180)} | dict.fromkeys((*_AMOUNTS, "fee"), (0, math.inf))
_RANGES |= dict.fromkeys(("parking_minutes", "rest_minutes", "every_minutes"), (0, 24 * 60))
"""By field name, in any class."""


class FieldError(ValueError):
    """A JSON value cannot be used. `keys` lead to it."""

    def __init__(self, *keys: str | int, reason: str = "") -> None:
        super().__init__()
        self.keys, self.reason = keys, reason

    @classmethod
    def of(cls, error: BaseException, *keys: str | int) -> "FieldError":
        """For an error that arose at or below `keys`."""
        if isinstance(error, FieldError):
            return cls(*keys, *error.keys, reason=error.reason)
        return cls(*keys, reason=str(error) if isinstance(error, BadInputError) else "")

    def __str__(self) -> str:
        steps = (f"[{key}]" if isinstance(key, int) else f".{key[:40]}" for key in self.keys)
        field = "".join(steps).lstrip(".")
        where = tr("“{field}” is missing or not valid").format(field=field) if field else ""
        return ". ".join(filter(None, (where, self.reason)))


def check(value: Any) -> None:
    """Of a dataclass that was just read. Raises `FieldError`."""
    for name, number in vars(value).items():
        if type(number) is float and name in _RANGES:
            least, most = _RANGES[name]
            _require(least <= number <= most, name)
    match value:
        case Edits(own=own):
            _require(len({place.id for place in own}) == len(own), "own")
        case Leg(passed=passed):
            _require(not any(stop.visited for stop in passed), "passed")
        case Itinerary(visits=visits):
            _require(all(stop.visited and stop.number is not None for stop in visits), "visits")
            ends_somewhere = value.destination is not None or value.ends_with_meal
            _require(len(value.legs) == len(visits) + ends_somewhere, "legs")
            _require(is_zone(value.timezone), "timezone")


def is_zone(key: Any) -> bool:
    try:
        ZoneInfo(key)
    except REFUSALS:
        return False
    return True


def _require(holds: bool, name: str) -> None:
    if not holds:
        raise FieldError(name)
