"""What rules say of each minute of a day, and of a stretch of real time."""

import bisect
import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from tripplanner.city.geo import LatLon
from tripplanner.city.hours import holidays
from tripplanner.city.hours.parser import Rule, parse
from tripplanner.city.hours.selectors import IsHoliday
from tripplanner.city.hours.spans import DAY, State
from tripplanner.city.hours.sun import sun_minutes

Period = tuple[float, float]
"""(opens, closes) as POSIX timestamps, which a change of the clocks cannot confuse."""

_ONE_DAY = timedelta(1)


@dataclass(frozen=True)
class Periods:
    """Each in order, and apart from each other."""

    open: tuple[Period, ...]
    likely: tuple[Period, ...]
    """Open, or stated with a reservation such as a comment or a missing closing time."""
    possible: tuple[Period, ...]
    """Not known to be closed."""
    doubtful: tuple[Period, ...]
    """Neither known to be open nor known to be closed."""


def periods(
    text: str, span: Period, zone: ZoneInfo, where: LatLon, region: str | None = None
) -> Periods | None:
    """What `text` says of `span`; None if it cannot be read. `region` is as in `Sight`."""
    rules = parse(text)
    if rules is None:
        return None
    # Sun times hardly differ within a kilometre, and places that share hours share the cache.
    by_sun = any(t and t.event for r in rules for s in r.spans for t in (s.begin, s.end))
    near = (round(where[0], 2), round(where[1], 2)) if by_sun else (0.0, 0.0)
    return _periods(text, span, zone, near, region or holidays.country_of(zone.key))


@functools.lru_cache(maxsize=20_000)
def _periods(text: str, span: Period, zone: ZoneInfo, where: LatLon, region: str | None) -> Periods:
    first, last = (datetime.fromtimestamp(moment, zone).date() for moment in span)
    days = (first + timedelta(n) for n in range((last - first).days + 1))
    minutes = b"".join(minute_states(parse(text) or (), day, zone, where, region) for day in days)
    midnight = datetime.combine(first, time())

    def runs(*states: State) -> tuple[Period, ...]:
        cut = (
            (
                max(span[0], _timestamp(midnight + timedelta(minutes=run.start()), zone, fold=1)),
                min(span[1], _timestamp(midnight + timedelta(minutes=run.end()), zone, fold=0)),
            )
            for run in re.finditer(b"[%s]+" % bytes(states), minutes)
        )
        return tuple(period for period in cut if period[0] < period[1])

    return Periods(
        open=runs(State.OPEN),
        likely=runs(State.OPEN, State.LIKELY),
        possible=runs(State.OPEN, State.LIKELY, State.UNLIKELY),
        doubtful=runs(State.LIKELY, State.UNLIKELY),
    )


def minute_states(
    rules: Sequence[Rule], day: date, zone: ZoneInfo, where: LatLon, region: str | None
) -> bytes:
    """A `State` for each minute on the clock. A holiday in doubt is read both ways."""
    doubts: set[str] = set()

    def reading(**guesses: bool) -> bytes:
        def is_holiday(kind: str, when: date) -> bool:
            found = (holidays.is_public if kind == "ph" else holidays.is_school)(when, region)
            if found is None:
                doubts.add(kind)
            return guesses.get(kind, False) if found is None else found

        return _painted(rules, day, zone, where, is_holiday)

    ordinary = reading()
    if not doubts:
        return ordinary
    # A day that may be a holiday is rare, and better avoided. School terms that are not known
    # are never known, and would shut such a sight out for good.
    in_term, in_break = (_either(reading(sh=sh), reading(sh=sh, ph=True)) for sh in (False, True))
    return _either(in_term, in_break, first_is_likely=True)


def ordinary_states(rules: Sequence[Rule], day: date, zone: ZoneInfo, where: LatLon) -> bytes:
    """As `minute_states`, were there no holidays."""
    return _painted(rules, day, zone, where, lambda *_: False)


def _either(one: bytes, other: bytes, *, first_is_likely: bool = False) -> bytes:
    if one == other:
        return one
    most = State.LIKELY if first_is_likely else State.UNLIKELY
    return bytes(
        a if a == b else min(a, b) or max(min(a, most), State.UNLIKELY)
        for a, b in zip(one, other, strict=True)
    )


def _painted(
    rules: Sequence[Rule], day: date, zone: ZoneInfo, where: LatLon, is_holiday: IsHoliday
) -> bytes:
    minutes = bytearray(DAY)
    states_times = any(rule.spans for rule in rules)
    for rule, days_ago in _in_force(rules, day, is_holiday):
        sun = functools.partial(sun_minutes, day - days_ago * _ONE_DAY, zone, where)
        pieces = [piece for span in rule.spans for piece in span.pieces(sun)]
        # Among stated times, the surest wins where they overlap.
        for begin, end, most in sorted(pieces, key=lambda p: p[2]) or [(0, DAY, State.OPEN)]:
            stretch = slice(max(0, begin - days_ago * DAY), max(0, end - days_ago * DAY))
            state = min(rule.state, most)
            after = [state] * len(State)
            if state is not State.OPEN and state and not rule.spans and states_times:
                # A bare remark casts doubt on the times that are given, and adds none.
                after = [State.UNLIKELY, State.UNLIKELY, State.LIKELY, State.LIKELY]
            if rule.joint == "||":
                after[1:] = list(State)[1:]
            minutes[stretch] = minutes[stretch].translate(bytes(after).ljust(256))
    return bytes(minutes)


def _in_force(rules: Sequence[Rule], day: date, is_holiday: IsHoliday) -> list[tuple[Rule, int]]:
    """Each rule that bears on the day, with 1 if it does so by running on from the day before."""
    found: list[tuple[Rule, int]] = []
    for before, rule in zip((None, *rules), rules, strict=False):
        if rule.holds_on(day, is_holiday):
            follows_like = before is not None and not before.days and rule.state is State.OPEN
            if rule.joint == ";" and rule.state and (rule.days or follows_like):
                found.clear()
            found.append((rule, 0))
        if rule.spans and rule.holds_on(day - _ONE_DAY, is_holiday):
            found.append((rule, 1))
    return found


def _timestamp(wall: datetime, zone: ZoneInfo, *, fold: int) -> float:
    """`fold` chooses among a repeated time's two moments. A skipped one is when the clocks jump."""
    early, late = (wall.replace(tzinfo=zone, fold=n).timestamp() for n in (0, 1))
    if early <= late:
        return late if fold else early
    moments = range(int(late), int(early) + 1, 60)

    def shown(moment: int) -> datetime:
        return datetime.fromtimestamp(moment, zone).replace(tzinfo=None)

    return float(moments[bisect.bisect_left(moments, wall, key=shown)])
