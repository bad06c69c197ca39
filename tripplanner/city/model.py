"""A city, ready to plan in and to draw."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from tripplanner.city.geo import Bounds
from tripplanner.city.places import Eatery, Place, Sight
from tripplanner.city.travel import StreetGap

if TYPE_CHECKING:
    from tripplanner.city.addresses.book import AddressBook
    from tripplanner.city.basemap import Basemap
    from tripplanner.city.streets import StreetNetwork
    from tripplanner.city.transit.feed import LazyFeed


@dataclass(frozen=True, eq=False, kw_only=True)
class City:
    key: str
    """Names the city in storage. It outlives updates, so edits and trips refer to it."""
    name: str
    timezone: str
    """An IANA name, such as "Europe/Helsinki"."""
    bounds: Bounds
    data_date: date | None
    sights: tuple[Sight, ...]
    """Most popular first."""
    places: tuple[Place, ...]
    """Hotels, stations and other places to start or end at; the most important of a kind first."""
    streets: StreetNetwork
    basemap: Basemap
    street_gaps: tuple[StreetGap, ...] = ()
    eateries: tuple[Eatery, ...] = ()
    addresses: AddressBook | None = None
    feeds: tuple[LazyFeed, ...] = ()
    """The timetables that were added to it."""
    map_lines: LazyFeed | None = None
    """Its public transport as estimated from the map, for want of a feed."""

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)
