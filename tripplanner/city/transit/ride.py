"""Lines, stops and rides, as a traveller is told of them."""

from dataclasses import dataclass
from enum import StrEnum

from tripplanner.city.geo import LatLon
from tripplanner.plain import harmless


class VehicleKind(StrEnum):
    BUS = "bus"
    TRAM = "tram"
    METRO = "metro"
    RAIL = "rail"
    FERRY = "ferry"
    FUNICULAR = "funicular"
    CABLE_CAR = "cable-car"


class Timing(StrEnum):
    """What a ride's times rest on. All but the first are estimates."""

    SCHEDULED = "scheduled"
    INTERPOLATED = "interpolated"
    """The feed has no time for one of the two stops, only for some before and after."""
    OTHER_WEEK = "other-week"
    """The feed does not cover the date, and another day's timetable stands in."""
    FREQUENCY = "frequency"
    """The feed says only how often the line runs."""
    MAP = "map"
    """There is no feed, only the line on the map."""


@dataclass(frozen=True, kw_only=True)
class Line:
    name: str
    """What the vehicle shows, such as "2" or "M1"; for want of that, a longer name."""
    kind: VehicleKind
    colour: str | None = None
    """As #rrggbb, like `text_colour`."""
    text_colour: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", harmless(self.name))


@dataclass(frozen=True, kw_only=True)
class TransitStop:
    id: str
    """As in the feed; from the map, such as node/1."""
    name: str
    lat: float
    lon: float
    platform: str = ""
    station: str = ""
    """The id of the station that it is a part of, if any."""
    has_steps: bool = False
    """Known not to be for wheelchairs."""

    def __post_init__(self) -> None:
        for field in ("name", "platform"):
            object.__setattr__(self, field, harmless(getattr(self, field)))

    @property
    def latlon(self) -> LatLon:
        return self.lat, self.lon


@dataclass(frozen=True, kw_only=True)
class Ride:
    line: Line
    headsign: str
    """May be empty."""
    from_stop: TransitStop
    to_stop: TransitStop
    stops: int
    """How many it goes: 1 to the very next."""
    trip_id: str | None = None
    """As in the feed; None from the map."""
    timing: Timing = Timing.SCHEDULED
    every_minutes: float | None = None
    """About how often it runs, if it has no times. The segment's then allow for a long wait."""
    other_lines: tuple[str, ...] = ()
    """The names of those that go the same way, if `every_minutes` is of them all together."""
    feed_name: str = ""
    """Whose timetable it is, for the credits."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "headsign", harmless(self.headsign))
        object.__setattr__(self, "other_lines", tuple(map(harmless, self.other_lines)))

    @property
    def estimated(self) -> bool:
        return self.timing is not Timing.SCHEDULED
