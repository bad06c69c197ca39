"""The street network as it is stored with a city.

Streets are cut into *links*, each running from one junction to the next. Times are whole
*ticks*, so that sums are exact and do not depend on the order in which a search finds them.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.streets.arrays import Floats, Ints, Mask
from tripplanner.city.streets.lines import Lines

TICKS_PER_MINUTE = 6000
STORED_WALK_KMH = 4.5
"""The pace that walking times are stored for."""
CLOSED = 2.0**60
"""The ticks of a direction that may not be taken. Unlike infinity, it can be split into parts."""

_Part = TypeVar("_Part")


class Spots(NamedTuple):
    """Positions on links, each a fraction of the way from the link's first end to its second."""

    link: Ints
    fraction: Floats

    def take(self, which: Ints | Mask | slice) -> "Spots":
        return Spots(self.link[which], self.fraction[which])


@dataclass(frozen=True, eq=False)
class Hierarchy:
    """A directed graph from which junctions were taken out level by level, leaving a core.

    An arc is a link, or a shortcut made of two arcs through a junction of a lower level.
    """

    level: Ints
    """By junction. The core has the highest."""
    tail: Ints
    head: Ints
    ticks: Floats
    parts: Ints
    """For a shortcut its two arcs; for a link -1, and twice the link plus 1 if it runs back."""


@dataclass(frozen=True, eq=False)
class Graph:
    """The links as one mode of travel finds them."""

    ends: Ints
    """By link, its two junctions. A barrier is a separate junction for each link that meets it."""
    ticks: Floats
    """By link, forwards and backwards."""
    hierarchy: Hierarchy


@dataclass(frozen=True, eq=False)
class Nearest:
    """By junction on foot, the nearest of some link ends."""

    end: Ints
    """Twice the link, plus 1 for its second end; -1 if none can be reached."""
    ticks: Floats


@dataclass(frozen=True, eq=False)
class Vehicle:
    graph: Graph
    parkable: Mask
    """By link."""
    parking: Nearest
    shared_parking: Nearest
    """Spots from which several sights are seen on foot."""


@dataclass(frozen=True, eq=False)
class Surroundings:
    """What decides where a place joins the network."""

    links: Lines
    penalty_m: Floats
    """By link: how much nearer than a plain street it must be to be chosen. Infinite for never."""
    raised: Mask
    """By link: a bridge or a pier, which only what is right beside it can join."""
    obstacles: Lines
    obstacle_kind: Ints


@dataclass(frozen=True, eq=False)
class StoredDoors:
    """The doors of the city's own places, found when it was built."""

    ids: NDArray[np.str_]
    latlon: Floats
    doors: Floats
    """Rows of `snapping.Door`."""


@dataclass(frozen=True, eq=False)
class StreetNetwork:
    surroundings: Surroundings
    main: Mask
    """By link: whether it belongs to a main part of the network, rather than an island."""
    walk: Graph
    bike: Vehicle
    drive: Vehicle
    stored: StoredDoors

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        return _flattened(self, "")

    @classmethod
    def from_arrays(cls, mapping: Mapping[str, NDArray[Any]]) -> "StreetNetwork":
        """The inverse of `to_arrays`; raises `KeyError` if an array is missing."""
        return _assembled(cls, mapping, "")


def _flattened(part: Any, prefix: str) -> dict[str, NDArray[Any]]:
    arrays: dict[str, NDArray[Any]] = {}
    for field in fields(part):
        value, name = getattr(part, field.name), prefix + field.name
        arrays |= _flattened(value, f"{name}.") if is_dataclass(value) else {name: value}
    return arrays


def _assembled(kind: type[_Part], arrays: Mapping[str, NDArray[Any]], prefix: str) -> _Part:
    return kind(
        **{
            name: _assembled(inner, arrays, f"{prefix}{name}.")
            if isinstance(inner, type) and is_dataclass(inner)
            else arrays[prefix + name]
            for name, inner in kind.__annotations__.items()
        }
    )
