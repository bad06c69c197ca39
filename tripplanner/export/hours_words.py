"""A place's hours on the day of the visit, in words. Unknown hours never read as open."""

import re
from datetime import datetime
from textwrap import shorten
from zoneinfo import ZoneInfo

from tripplanner.city.hours import describe
from tripplanner.city.hours.parser import parse
from tripplanner.city.places import Sight
from tripplanner.planning.itinerary import Stop
from tripplanner.text import tr

_LONGEST_REMARK = 60


def hours_on(sight: Sight, moment: datetime, assumed: str | None = None) -> str:
    """Such as "Open 10:00–17:00". `moment` is in the city's zone."""
    return describe(sight, moment.date(), ZoneInfo(str(moment.tzinfo)), assumed)


def hours_text(stop: Stop) -> str:
    """With what the mapper wrote in words, such as "ask the porter"."""
    hours = hours_on(stop.sight, stop.begin, stop.assumed_hours)
    remark = _remark(stop.sight.opening_hours or "")
    # Among several rules, it may be about another day.
    is_beside = not stop.assumed_hours and len(parse(stop.sight.opening_hours or "") or ()) > 1
    if is_beside or not remark or remark in hours:
        return hours
    remark = shorten(remark, _LONGEST_REMARK, placeholder="…")
    return tr(". ").join((hours, tr("The map says “{remark}”").format(remark=remark)))


def _remark(mapped: str) -> str:
    """The part that is written for people."""
    if comments := re.findall('"([^"]+)"', mapped):
        return "; ".join(dict.fromkeys(comments))
    return mapped if parse(mapped) is None and not re.search(r"\d", mapped) else ""
