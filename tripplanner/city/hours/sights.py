"""When a sight is open: by its own hours or, where unknown, by those typical of its kind."""

import functools
import re
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from tripplanner.city.geo import LatLon
from tripplanner.city.hours.parser import Rule, parse
from tripplanner.city.hours.prose import keeps_visitors_out, with_months
from tripplanner.city.hours.spans import State
from tripplanner.city.hours.timeline import Period, periods
from tripplanner.city.kinds import typical_hours
from tripplanner.city.places import Sight
from tripplanner.text import tr

_DAYLIGHT = "sunrise-sunset"
_UNLIT_KINDS = ("park", "garden", "cemetery", "beach", "nature")


@dataclass(frozen=True)
class Opening:
    periods: tuple[Period, ...]
    """When to plan a visit: in order, and apart from each other."""
    possible: tuple[Period, ...]
    """When it is not known to be closed, for a traveller who insists."""
    known: bool
    assumed: str | None = None
    """The hours that stand in for unknown ones, if the sight has a door."""


def opening(sight: Sight, span: Period, zone: ZoneInfo) -> Opening:
    """The sight's open periods, cut to `span`."""
    near = round(sight.lat, 2), round(sight.lon, 2)  # The sun's times hardly differ within that.
    return _opening(sight.opening_hours or "", sight.kind, near, sight.region, span, zone)


@functools.lru_cache(maxsize=20_000)
def _opening(
    text: str, kind: str, near: LatLon, region: str | None, span: Period, zone: ZoneInfo
) -> Opening:
    hours = with_months(text, near[0])
    typical = _DAYLIGHT if kind in ("nature", "beach") else typical_hours(kind)
    if _shut_with_a_remark(hours) or (_only_words(hours) and keeps_visitors_out(hours)):
        return Opening((), (span,), known=False)
    mapped = periods(hours, span, zone, near, region) if hours else None
    if mapped is not None and _states_times(hours):
        # Where some hours are certain, keep to them rather than gamble on the rest.
        if mapped.open or not mapped.likely:
            return Opening(mapped.open, mapped.possible, known=True)
        return Opening(mapped.likely, mapped.possible, known=False, assumed=hours)
    if mapped is None:
        return Opening(within((span,), typical, span, zone, near), (span,), False, typical)
    if not mapped.likely or (mapped.open and not typical):
        return Opening(mapped.open, mapped.possible, known=True)
    # Days without times, such as "Apr-Oct", do not mean that a door is open all night.
    usual = within(mapped.likely, typical, span, zone, near)
    return Opening(usual, mapped.possible, False, typical)


def within(
    found: tuple[Period, ...],
    hours: str | None,
    span: Period,
    zone: ZoneInfo,
    where: LatLon = (0.0, 0.0),
) -> tuple[Period, ...]:
    """The parts of the periods that lie in `hours`, which name no holidays."""
    usual = periods(hours, span, zone, where) if hours else None
    if usual is None:
        return found
    both = ((max(a, c), min(b, d)) for a, b in found for c, d in usual.open)
    return tuple(period for period in both if period[0] < period[1])


def needs_daylight(sight: Sight) -> bool:
    """Whether there is little to see after sunset, even if its gates are open."""
    return sight.kind in _UNLIT_KINDS


def in_daylight(
    found: tuple[Period, ...], sight: Sight, span: Period, zone: ZoneInfo
) -> tuple[Period, ...]:
    return within(found, _DAYLIGHT, span, zone, sight.latlon)


def describe(sight: Sight, day: date, zone: ZoneInfo, assumed: str | None = None) -> str:
    """One line on the sight's hours that day. A stored plan may have `assumed` others."""
    begin, end = whole_day(day, zone)
    found = opening(sight, (begin, end), zone)
    open_in = found.periods
    if assumed and found.assumed not in (None, assumed):
        open_in = opening(replace(sight, opening_hours=assumed), (begin, end), zone).periods
    times = ", ".join(
        f"{_clock(opens, zone)}–{'24:00' if closes == end else _clock(closes, zone)}"
        for opens, closes in open_in
    )
    if found.known:
        if found.periods == ((begin, end),):
            return tr("Open all day")
        if times:
            return tr("Open {times}").format(times=times)
        if found.possible:
            return tr("No regular hours on this day; ask first")
        return tr("Closed on this day")
    if found.assumed is None and found.possible and not found.periods:
        words = (sight.opening_hours or "").rpartition("||")[2].strip(' "')
        return tr("Probably closed: “{hours}”").format(hours=words)
    if found.assumed is None:
        return tr("Hours unknown") if hours_matter(sight) else tr("No set hours")
    if not times:
        return tr("Hours unknown; assumed closed on this day")
    return tr("Hours unknown; assumed {times}").format(times=times)


def hours_matter(sight: Sight) -> bool:
    """Whether it could be found shut: it has hours, or a door. A square or a park has neither."""
    has_door = typical_hours(sight.kind) is not None and sight.kind != "park"
    return has_door or bool(sight.opening_hours)


def names_holidays(sight: Sight) -> bool:
    return any(rule.names("ph") for rule in parse(sight.opening_hours or "") or ())


def silent_on_holiday(sight: Sight, day: date) -> bool:
    """Whether the sight has a door that a holiday could shut, and hours that do not say."""
    rules = parse(sight.opening_hours or "")
    if rules is None:
        return typical_hours(sight.kind) is not None and sight.kind != "park"
    dated = any(rule.names("date") and rule.holds_on(day, lambda *_: False) for rule in rules)
    return not (dated or names_holidays(sight) or rules == parse("24/7"))


def whole_day(day: date, zone: ZoneInfo) -> Period:
    begin, end = (datetime.combine(day + timedelta(n), time(), zone).timestamp() for n in (0, 1))
    return begin, end


def _only_words(hours: str) -> bool:
    """Whether it is a bare comment, or unreadable and without a time of day."""
    rules = parse(hours)
    if rules is None:
        return not re.search(r"\d ?(-|–|to\b|bis\b) ?\d", hours)
    return all(map(_is_remark, rules))


def _is_remark(rule: Rule) -> bool:
    return not (rule.days or rule.spans) and rule.stated is None


def _shut_with_a_remark(hours: str) -> bool:
    """As in `off || "building works"`, where the words only say why, in whatever language."""
    first, *rest = parse(hours) or (None,)
    if first is None or first.days or first.spans or first.stated is not State.CLOSED:
        return False
    return bool(rest) and all(map(_is_remark, rest))


def _states_times(hours: str) -> bool:
    rules = parse(hours) or ()
    return any(rule.spans or (rule.stated is State.OPEN and not rule.days) for rule in rules)


def _clock(timestamp: float, zone: ZoneInfo) -> str:
    return f"{datetime.fromtimestamp(timestamp, zone):%H:%M}"
