"""A way or a gate with hours: how fast it is passed during a trip, and when it is open."""

import functools
import json
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from tripplanner.city.geo import LatLon
from tripplanner.city.hours import Period, periods
from tripplanner.city.osm import Tags
from tripplanner.city.streets import rules
from tripplanner.city.streets.access import invited
from tripplanner.city.streets.arrays import Floats
from tripplanner.city.streets.barriers import blocks
from tripplanner.city.streets.conditions import Clause, read_clauses, with_clauses
from tripplanner.city.travel import STREET_MODES, Mode


class Occasion(NamedTuple):
    """When and where hours are read."""

    span: Period
    zone: ZoneInfo
    where: LatLon
    region: str | None = None


class Passability(NamedTuple):
    """Speeds are km/h forwards and backwards, and 0 where shut."""

    steady: Floats
    """What can be relied on for the whole trip."""
    periods: tuple[Period, ...]
    """When it is open; if that is never certain, when it may be."""
    while_open: Floats


@dataclass(frozen=True)
class Passage:
    tags: tuple[tuple[str, str], ...]
    """While no clause holds."""
    clauses: tuple[Clause, ...]
    is_gate: bool

    @classmethod
    def of(cls, tags: Tags, *, is_gate: bool, southern: bool) -> "Passage | None":
        """None if time makes no difference to it."""
        usual, clauses = read_clauses(tags, southern=southern)
        if not clauses:
            return None
        passage = cls(rules.essentials(usual), clauses, is_gate)
        return passage if np.ptp(passage.variants(), axis=0).any() else None

    def to_text(self) -> str:
        return json.dumps([self.tags, self.clauses, self.is_gate], ensure_ascii=False)

    @classmethod
    def from_text(cls, text: str) -> "Passage":
        tags, clauses, is_gate = json.loads(text)
        read = (Clause(key, value, tuple(times), *flags) for key, value, times, *flags in clauses)
        return cls(tuple(map(tuple, tags)), tuple(read), is_gate)

    def speeds_kmh(self, holding: Sequence[Clause] = ()) -> Floats:
        """By mode and direction, while these clauses hold. An open gate has 1."""
        tags = with_clauses(dict(self.tags), holding)
        if self.is_gate:
            # A gate that shuts out walkers for the night lets no bike or car through either.
            shut = blocks(tags, Mode.WALK) and any(clause.key == "foot" for clause in self.clauses)
            passes = (
                not blocks(tags, mode) and (not shut or invited(tags, mode))
                for mode in STREET_MODES
            )
            return np.array([[float(each)] * 2 for each in passes])
        return np.array(rules.speeds_kmh(tags))

    def variants(self) -> Floats:
        """Its speeds under no clause, under each, and under all."""
        choices = [(), *((clause,) for clause in self.clauses), self.clauses]
        return np.array([self.speeds_kmh(choice) for choice in choices])


@functools.lru_cache(maxsize=10_000)
def passability(text: str, mode: Mode, occasion: Occasion) -> Passability:
    """`text` is that of a `Passage`."""
    passage = Passage.from_text(text)
    moments = {*occasion.span}
    for times in {times for clause in passage.clauses for times in clause.times}:
        sure, possible = _times(times, occasion)
        moments.update(moment for period in (*sure, *possible) for moment in period)
    slots, index = list(pairwise(sorted(moments))), STREET_MODES.index(mode)
    # By slot: the speeds if only what is certain holds, and if all that is in doubt does too.
    both = np.array(
        [
            [
                passage.speeds_kmh(_holding(passage, sum(slot) / 2, occasion, surely))[index]
                for surely in (True, False)
            ]
            for slot in slots
        ]
    )
    safe = both.min(axis=1)
    speeds = safe if safe.any() else both.max(axis=1)
    is_open = speeds.any(axis=1)
    while_open = speeds[is_open].min(axis=0) if is_open.any() else np.zeros(2)
    if not while_open.any():
        # It runs one way at some times and the other way at others: keep to the commoner way.
        lengths = np.diff(slots).ravel()
        is_open = speeds[:, (lengths @ (speeds > 0)).argmax()] > 0
        while_open = speeds[is_open].min(axis=0) if is_open.any() else while_open
    joined: list[Period] = []
    for begin, end in (slot for slot, kept in zip(slots, is_open, strict=True) if kept):
        joined.append((joined.pop()[0] if joined and joined[-1][1] == begin else begin, end))
    return Passability(safe.min(axis=0), tuple(joined), while_open)


def _holding(passage: Passage, moment: float, occasion: Occasion, surely: bool) -> list[Clause]:
    def holds(clause: Clause) -> bool:
        certain = surely != clause.inverted
        inside = all(
            any(begin <= moment < end for begin, end in _times(times, occasion)[not certain])
            for times in clause.times
        )
        return inside != clause.inverted and not (surely and clause.doubtful)

    return [clause for clause in passage.clauses if holds(clause)]


def _times(text: str, occasion: Occasion) -> tuple[Sequence[Period], Sequence[Period]]:
    """When the text surely holds, and when it may."""
    found = periods(text, *occasion)
    return (found.open, found.possible) if found else ((), (occasion.span,))
