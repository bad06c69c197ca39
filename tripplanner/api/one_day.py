"""What `--day` and `day=` can set for one day of several."""

from collections.abc import Iterable, Mapping
from datetime import datetime, time, timedelta
from typing import Annotated, Any, TypedDict

from tripplanner.api import value_types as takes
from tripplanner.api import values
from tripplanner.api.flags import Caller, Flag, Options, ValueType, flags_of, read_options
from tripplanner.api.places import PlaceLike
from tripplanner.city.travel import Mode
from tripplanner.errors import BadInputError
from tripplanner.planning.style import Style
from tripplanner.planning.trip import MAX_DAYS


class OneDayOptions(TypedDict, total=False):
    from_: Annotated[PlaceLike, Flag(takes.PLACE, "where this day begins")]
    to: Annotated[PlaceLike, Flag(takes.PLACE, "where it ends, and the later days begin")]
    start: Annotated[datetime | time | str, Flag(takes.MOMENT, "a time, or a date and time")]
    hours: Annotated[float | str | timedelta, Flag(takes.HOURS, "its length")]
    until: Annotated[datetime | time | str, Flag(takes.TIME_OR_MOMENT, "when it ends")]
    must: Annotated[PlaceLike | Iterable[PlaceLike], Flag(takes.SIGHTS, "visit it on this day")]
    ticket: Annotated[Mapping[str, time | str], Flag(takes.TICKETS, "a must-see at a booked time")]
    meal_at: Annotated[PlaceLike, Flag(takes.PLACE, "its restaurant or café")]
    mode: Annotated[str, Flag(takes.choice(Mode), "how you get about")]
    style: Annotated[str, Flag(takes.choice(Style), "how full it is")]


DAY_WORDS = ", ".join(name.rstrip("_").replace("_", "-") for name in flags_of(OneDayOptions))


def _day_count(value: Any, warn: values.Warn) -> int:
    count = values.integer(value, warn)
    if not 1 <= count <= MAX_DAYS:
        raise values.refusal(value, f"a number from 1 to {MAX_DAYS}")
    return count


def _one_day(value: Any, warn: values.Warn) -> tuple[int, Options]:
    wanted = "a day's number and what to set, as in {2: {“start”: “14:00”}}"
    number, given = values.pair(value, wanted)
    number = _day_count(number, warn)
    if isinstance(given, str):
        given = _typed(given)
    if not isinstance(given, Mapping):
        raise values.refusal(value, wanted)
    named = {"from_" if name == "from" else str(name): each for name, each in given.items()}
    return number, read_options(OneDayOptions, named, Caller(warn))


def _typed(text: str) -> dict[str, Any]:
    word, _, value = text.partition("=")
    name = word.strip().lower().replace("-", "_")
    if not value or not {name, f"{name}_"} & flags_of(OneDayOptions).keys():
        raise values.refusal(text, f"of the form start=14:00; the names are {DAY_WORDS}")
    if name != "ticket":
        return {name: value}
    place, _, booked = value.rpartition("@")
    if not place:
        raise BadInputError(f"“{value}” needs a place and a time, as in ticket=Ateneum@13:30.")
    return {name: {place: booked}}


DAY_COUNT = ValueType(("N",), _day_count)
ONE_DAY = ValueType(("N", "NAME=VALUE"), _one_day, repeated=True)
