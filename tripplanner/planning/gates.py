"""Keeping a day to the hours of the gates that it must pass.

The solvers know only time windows, so a place behind a gate gets the gate's hours, less the way in
and out. The schedule then checks every passage at its real time.
"""

import math
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tripplanner.city.model import City
from tripplanner.city.places import Place, Sight
from tripplanner.city.streets.passages import Occasion, passability
from tripplanner.city.streets.router import Router
from tripplanner.city.travel import Gate, StreetPath
from tripplanner.core.problem import Window
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.segments import Pause, elapsed

_MARGIN_MINUTES = 1.0
"""A visit ends in time to be at the gate this long before it shuts."""
_ROUNDING_MINUTES = 1e-3
ALWAYS: tuple[Window, ...] = ((-math.inf, math.inf),)

_Passes = tuple[tuple[Gate, float], ...]


class _Rows(NamedTuple):
    """Minutes, by sight."""

    to_anchor: list[float]
    from_anchor: list[float]
    to_origin: list[float]
    from_origin: list[float]


def occasion(city: City, request: PlanRequest) -> Occasion:
    span = request.start.timestamp(), request.deadline.timestamp()
    return Occasion(
        span, city.zone, city.bounds.centre, next((s.region for s in city.sights), None)
    )


class Gates:
    """Times are minutes from the request's start. A sight is known by its index, an end by None."""

    def __init__(
        self, city: City, router: Router, request: PlanRequest, sights: Sequence[Sight]
    ) -> None:
        self._router, self._request, self._sights = router, request, sights
        self._occasion = occasion(city, request)
        self._between: dict[tuple[int | None, int | None], _Passes] = {}

    def stays(self, i: int) -> tuple[Window, ...]:
        """When one can be at the sight, having come in and able to get out."""
        if not self._router.gates or not self._reachable[i]:
            return ALWAYS
        stays, out = ALWAYS, dict(self._way_out(i))
        for gate, to_gate in out.items():
            if gate in self._first_gates:
                last = max((closes for _, closes in self._in_time(gate)), default=-math.inf)
                stays = overlap(stays, [(-math.inf, _last_moment(last) - to_gate)])
            else:
                stays = overlap(stays, _less(self._periods(gate), self._way_in(i, gate), to_gate))
        for gate in self._first_gates.keys() - out.keys():
            # Beyond a gate that the day begins behind: once it has opened for the last time,
            # nothing leads back.
            periods = self._in_time(gate)
            periods[-1:] = [(opens, math.inf) for opens, _ in periods[-1:]]
            there = self._rows.from_origin[i] - self._first_gates[gate]
            stays = overlap(stays, _less(periods, there, self._way_back(i, gate)))
        return stays

    def waits(
        self, source: int | None, target: int | None, depart: float, meal: Pause | None = None
    ) -> list[Pause] | None:
        """The waits at gates on a leg, with `meal` among them; None if it cannot be made.

        `meal` comes that many minutes after setting off, however far the traveller has got.
        """
        pauses: list[Pause] = []
        for gate, after in self._passes(source, target):
            if meal and meal.after_minutes < elapsed(after, pauses):
                pauses, meal = _with_meal(pauses, meal), None
            at = depart + after + sum(pause.minutes for pause in pauses)
            opens = next((a for a, b in self._periods(gate) if at < b), None)
            if opens is None or (opens > at and self._locks_in(source, gate)):
                return None
            if opens > at:
                if meal and depart + meal.after_minutes < opens:
                    return None  # The meal can as well be taken before setting off.
                pauses.append(Pause(after, opens - at))
        return _with_meal(pauses, meal) if meal else pauses

    def let_pass(self, depart: float, path: StreetPath) -> bool:
        """Whether every gate on a path is open when it is reached."""
        return all(
            any(a <= depart + after < b for a, b in self._periods(gate))
            for gate, after in path.gates
        )

    def _locks_in(self, source: int | None, gate: Gate) -> bool:
        """A gate may be waited at to get in, or to set off, but not to get out of a sight."""
        if source is None or gate in self._first_gates:
            return False
        return not self._reachable[source] or gate in dict(self._way_out(source))

    def _passes(self, source: int | None, target: int | None) -> _Passes:
        destination = self._request.destination
        if not self._router.gates or (target is None and destination is None):
            return ()
        if (source, target) not in self._between:
            a = self._request.origin if source is None else self._sights[source]
            b = self._anchor if target is None else self._sights[target]
            if all(self._reachable[i] for i in (source, target) if i is not None):
                before = self._first_gates if source is None else self._way_out(source)
                gated = bool(before or (target is not None and self._way_out(target)))
            else:  # Across the water, where only a ferry leads.
                gated = any(map(self._router.is_gated, (a, b))) and self._leads(a, b)
            self._between[source, target] = self._router.path(a, b).gates if gated else ()
        return self._between[source, target]

    def _leads(self, a: Place, b: Place) -> bool:
        return math.isfinite(self._router.minutes_from(a, [b])[0])

    def _periods(self, gate: Gate) -> list[Window]:
        start, end = self._occasion.span
        found = passability(gate.passage, gate.mode, self._occasion).periods
        return [((a - start) / 60, math.inf if b == end else (b - start) / 60) for a, b in found]

    def _in_time(self, gate: Gate) -> list[Window]:
        """The periods of a gate on the direct way that leave time for the rest of it."""
        request, after = self._request, self._first_gates[gate]
        last = request.hours * 60 - request.buffer_minutes
        if request.destination:
            last -= self._router.path(request.origin, self._anchor).minutes[-1] - after
        return [(a, b) for a, b in self._periods(gate) if a <= last and after < b]

    def _way_out(self, i: int) -> _Passes:
        """The gates from a sight to the anchor. One path is traced for all sights alike."""
        like = self._alike[i]
        more = float(self._rows.to_anchor[i] - self._rows.to_anchor[like])
        gates = self._router.path(self._sights[like], self._anchor).gates
        return tuple((gate, after + more) for gate, after in gates)

    def _way_in(self, i: int, gate: Gate) -> float:
        if math.isinf(self._rows.from_anchor[self._alike[i]]):
            return self._rows.from_origin[i]
        path = self._router.path(self._anchor, self._sights[self._alike[i]])
        return float(self._rows.from_anchor[i]) - dict(path.gates).get(gate, 0.0)

    def _way_back(self, i: int, gate: Gate) -> float:
        if math.isinf(self._rows.to_origin[self._alike[i]]):
            return 0.0
        path = self._router.path(self._sights[self._alike[i]], self._request.origin)
        rest = path.minutes[-1] - dict(path.gates).get(gate, path.minutes[-1])
        return float(self._rows.to_origin[i] - rest)

    @cached_property
    def _anchor(self) -> Place:
        """Where the day ends; if anywhere, then outside every gate."""
        origin, router = self._request.origin, self._router
        if self._request.destination or not router.is_gated(origin):
            return self._request.destination or origin
        minutes = router.minutes_from(origin, self._sights)
        nearest = (self._sights[i] for i in np.argsort(minutes) if np.isfinite(minutes[i]))
        return next((sight for sight in nearest if not router.is_gated(sight)), origin)

    @cached_property
    def _first_gates(self) -> dict[Gate, float]:
        """Those on the direct way, each with the minutes to it."""
        origin = self._request.origin
        if math.isinf(self._router.minutes_from(origin, [self._anchor])[0]):
            return {}
        return dict(self._router.path(origin, self._anchor).gates)

    @cached_property
    def _rows(self) -> _Rows:
        router, ends = self._router, (self._anchor, self._request.origin)
        ways = router.minutes_to, router.minutes_from
        return _Rows(*(way(end, self._sights).tolist() for end in ends for way in ways))

    @cached_property
    def _reachable(self) -> list[bool]:
        rows = self._rows
        return list(np.isfinite(np.add(rows.from_origin, rows.to_anchor)).tolist())

    @cached_property
    def _alike(self) -> list[int]:
        """For each sight, the first that has the same gates before it."""
        first: dict[Hashable, int] = {}
        sides = zip(self._router.sides(self._sights), self._reachable, strict=True)
        return [first.setdefault(side, i) for i, side in enumerate(sides)]


def overlap(these: Iterable[Window], those: Sequence[Window]) -> tuple[Window, ...]:
    both = ((max(a, c), min(b, d)) for a, b in these for c, d in those)
    return tuple(window for window in both if window[0] <= window[1])


def _less(periods: Sequence[Window], way_in: float, way_out: float) -> list[Window]:
    return [
        (a + way_in + _ROUNDING_MINUTES if a > 0 else -math.inf, _last_moment(b) - way_out)
        for a, b in periods
    ]


def _last_moment(closes: float) -> float:
    return closes - _MARGIN_MINUTES


def _with_meal(pauses: list[Pause], meal: Pause) -> list[Pause]:
    waited = sum(pause.minutes for pause in pauses)
    return [*pauses, Pause(meal.after_minutes - waited, meal.minutes)]
