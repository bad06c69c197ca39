"""How the traveller gets about, and one stretch of doing so."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.errors import BadInputError
from tripplanner.text import tr

MIN_WALK_KMH, MAX_WALK_KMH = 1.0, 10.0


class Mode(StrEnum):
    WALK = "walk"
    BIKE = "bike"
    DRIVE = "drive"
    TRANSIT = "transit"
    """Of a day, walking and riding; of a segment, a ride."""


STREET_MODES = (Mode.WALK, Mode.BIKE, Mode.DRIVE)
"""Those that have a graph of the streets, in the order of its arrays."""


@dataclass(frozen=True)
class TravelProfile:
    mode: Mode = Mode.WALK
    walk_kmh: float = 4.5
    """The pace on foot, which also holds between the parking place and the door."""
    step_free: bool = False
    """For a wheelchair or a pram."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "mode", Mode(self.mode))
        if not MIN_WALK_KMH <= self.walk_kmh <= MAX_WALK_KMH:
            message = tr("The walking pace must be from {least:g} to {most:g} km/h, not {value}.")
            raise BadInputError(
                message.format(least=MIN_WALK_KMH, most=MAX_WALK_KMH, value=self.walk_kmh)
            )

    @property
    def on_streets(self) -> "TravelProfile":
        """Whoever rides public transport uses the streets on foot."""
        return replace(self, mode=Mode.WALK) if self.mode is Mode.TRANSIT else self


class StreetGap(NamedTuple):
    """Something that a city's source does not say, though one mode needs it."""

    mode: Mode
    text: str
    """What is lacking, and what follows from it."""
    bars: bool = False
    """Whether the mode cannot be planned at all. Otherwise the text is a note on each day."""


def check_mode(gaps: Iterable[StreetGap], mode: Mode) -> None:
    for gap in gaps:
        if gap.mode is mode and gap.bars:
            raise BadInputError(gap.text)


class Gate(NamedTuple):
    """A point of the streets that one mode can pass only at certain times."""

    link: int
    mode: Mode
    passage: str
    """Its rules, as `streets.passages` reads them."""


class Stage(NamedTuple):
    """The part of a path that is travelled in one mode, in minutes from the path's start."""

    mode: Mode
    begin: float
    end: float
    parking_minutes: float = 0.0
    """The last of these minutes, which are spent in one spot."""


@dataclass(frozen=True, eq=False)
class StreetPath:
    """The quickest way from the door of one place to the door of another."""

    latlon: NDArray[np.float64]
    """Two or more rows of lat, lon."""
    minutes: NDArray[np.float64]
    """Time elapsed at each row, parking included: from 0 to the travel matrix's entry."""
    length_m: float
    stages: tuple[Stage, ...] = ()
    gates: tuple[tuple[Gate, float], ...] = ()
    """In order, each with the minutes after which it is passed."""

    @property
    def on_foot(self) -> bool:
        """Walked all the way, as it is in any mode between places that share a parking spot."""
        return all(stage.mode is Mode.WALK for stage in self.stages)
