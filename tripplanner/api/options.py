"""Every option of planning, declared once.

A line here makes a flag of `tripplanner plan`, a keyword of `plan_trip`, and the help of both.
With `sets`, its value also reaches that field of the request.
"""

from collections.abc import Iterable, Mapping
from datetime import datetime, time, timedelta
from typing import Annotated, TypedDict

from tripplanner.api import one_day
from tripplanner.api import value_types as takes
from tripplanner.api.flags import Flag
from tripplanner.api.places import PlaceLike
from tripplanner.api.solver import BRIEF_PROOF_SECONDS
from tripplanner.api.values import FileName
from tripplanner.city.places import Interest
from tripplanner.city.travel import Mode
from tripplanner.export.measures import PAPERS, UNITS
from tripplanner.export.passed import PASSED
from tripplanner.planning.alternatives import MAX_ALTERNATIVES
from tripplanner.planning.request import Algorithm, Meal
from tripplanner.planning.style import Style

Amount = float | str
Duration = float | str | timedelta
ClockTime = time | str
Places = PlaceLike | Iterable[PlaceLike]
Tickets = Mapping[str, ClockTime] | Iterable[tuple[PlaceLike, ClockTime]]


class EndOptions(TypedDict, total=False):
    from_: Annotated[PlaceLike, Flag(takes.PLACE, "the hotel", one_of="first place")]
    to: Annotated[PlaceLike | None, Flag(takes.PLACE, "the station", one_of="end")]


class DayOptions(TypedDict, total=False):
    from_name: Annotated[str, Flag(takes.NAME, "what to call the start, such as 'Our flat'")]
    to_name: Annotated[str, Flag(takes.NAME, "what to call the end")]
    return_: Annotated[bool, Flag(takes.SWITCH, "end where the day began", one_of="end")]
    end_anywhere: Annotated[bool, Flag(takes.SWITCH, "end at the last sight", one_of="end")]
    hours: Annotated[Duration, Flag(takes.HOURS, "hours until the train", one_of="length")]
    until: Annotated[
        datetime | ClockTime, Flag(takes.TIME_OR_MOMENT, "the train's time", one_of="length")
    ]
    start: Annotated[
        datetime | ClockTime,
        Flag(takes.MOMENT, "such as 2026-06-03T09:00 or 'tomorrow 9am', city time (default: now)"),
    ]
    buffer: Annotated[Duration, Flag(takes.MINUTES, "time to spare at the end", "buffer_minutes")]


class SeveralDaysOptions(TypedDict, total=False):
    days: Annotated[int, Flag(one_day.DAY_COUNT, "plan that many days, each with the same hours")]
    last_until: Annotated[
        datetime | ClockTime, Flag(takes.TIME_OR_MOMENT, "when the last of them ends")
    ]
    day: Annotated[
        Mapping[int, one_day.OneDayOptions],
        Flag(one_day.ONE_DAY, f"set for that day alone one of: {one_day.DAY_WORDS}"),
    ]


class ListOptions(TypedDict, total=False):
    weights: Annotated[
        FileName, Flag(takes.FILE, "a list of places or weights, such as CSV or KML")
    ]
    encoding: Annotated[str, Flag(takes.NAME, "the list's code page, where it cannot be told")]
    waypoints: Annotated[FileName, Flag(takes.FILE, "a GPX file of places")]


class StoredEditOptions(TypedDict, total=False):
    no_edits: Annotated[bool, Flag(takes.SWITCH, "leave out your stored edits")]


class EditOptions(StoredEditOptions, ListOptions, total=False):
    """Whose edits a command, or `plan_trip`, goes by."""


class WishOptions(TypedDict, total=False):
    style: Annotated[str, Flag(takes.choice(Style), "how full the day is", "style")]
    mode: Annotated[str, Flag(takes.choice(Mode), "how you get about", "travel.mode")]
    pace: Annotated[Amount, Flag(takes.KMH, "walking speed", "travel.walk_kmh")]
    max_walk: Annotated[Amount, Flag(takes.KM, "the most to walk in the day", "max_walk_km")]
    step_free: Annotated[
        bool, Flag(takes.SWITCH, "avoid steps and inaccessible sights", "travel.step_free")
    ]
    must: Annotated[Places, Flag(takes.SIGHTS, "visit it")]
    skip: Annotated[Places, Flag(takes.SIGHTS, "do not visit it", "skip")]
    seen: Annotated[Places, Flag(takes.SIGHTS, "seen already", "seen")]
    inside: Annotated[Places, Flag(takes.SIGHTS, "visit it in full, or not at all", "inside")]
    outside: Annotated[Places, Flag(takes.SIGHTS, "only look at it from outside", "outside")]
    ticket: Annotated[Tickets, Flag(takes.TICKETS, "a must-see at a booked time")]
    first: Annotated[PlaceLike, Flag(takes.PLACE, "visit it first")]
    last: Annotated[PlaceLike, Flag(takes.PLACE, "visit it last")]
    order: Annotated[Places, Flag(takes.SIGHTS, "visit these in the order given, with any between")]
    meal: Annotated[Duration, Flag(takes.MINUTES, "take a meal break, at a place near the route")]
    meal_between: Annotated[
        str | tuple[ClockTime, ClockTime],
        Flag(
            takes.CLOCK_RANGE,
            f"when to take it (default {Meal.earliest:%H:%M}-{Meal.latest:%H:%M}); "
            f"given alone, it adds a meal of {Meal.minutes:g} minutes",
        ),
    ]
    meal_at: Annotated[
        PlaceLike,
        Flag(takes.PLACE, "the restaurant or café, or 'anywhere' for none; alone, it adds a meal"),
    ]
    money: Annotated[
        Amount, Flag(takes.MONEY, "the most for known entrance fees; 0 for a free day", "money")
    ]
    interest: Annotated[
        Mapping[str, float] | Iterable[str],
        Flag(takes.INTERESTS, f"scale the popularity of {', '.join(Interest)}", "interests"),
    ]
    ignore_hours: Annotated[
        bool, Flag(takes.OFF_SWITCH, "take every sight as open", "respect_hours")
    ]


class FeedOptions(TypedDict, total=False):
    gtfs: Annotated[
        FileName | Iterable[FileName],
        Flag(takes.FILES, "a GTFS timetable for this run; alone, it sets the mode to transit"),
    ]


class AlgorithmOptions(TypedDict, total=False):
    algorithm: Annotated[str, Flag(takes.choice(Algorithm), "how to search", "search.algorithm")]
    epsilon: Annotated[Amount, Flag(takes.EPSILON, "PSScaling's ε", "search.epsilon")]
    seconds: Annotated[Duration, Flag(takes.SECONDS, "time for the search", "search.seconds")]
    seed: Annotated[int, Flag(takes.INTEGER, "of the search's random choices", "search.seed")]
    iterations: Annotated[
        int,
        Flag(
            takes.COUNT,
            "limit the search by steps, so that a seed gives the same route everywhere",
            "search.iterations",
        ),
    ]


class ProofOptions(TypedDict, total=False):
    alternatives: Annotated[
        int, Flag(takes.COUNT, f"add up to {MAX_ALTERNATIVES} other, clearly different plans")
    ]
    why_not: Annotated[Places, Flag(takes.SIGHTS, "say why it is left out")]
    proof_seconds: Annotated[
        Duration,
        Flag(
            takes.SECONDS,
            f"time for the upper bound; 0 for none (default {BRIEF_PROOF_SECONDS:g}, "
            "or none with over 1,000 sights in reach)",
        ),
    ]


class MeasureOptions(TypedDict, total=False):
    paper: Annotated[str, Flag(takes.choice(PAPERS), "of the PDF (default: your region's)")]
    units: Annotated[
        str,
        Flag(
            takes.choice(UNITS),
            "of distances (default: km, but your region's in the page and the PDF)",
        ),
    ]


class ExportOptions(MeasureOptions, total=False):
    passed: Annotated[
        str, Flag(takes.choice(PASSED), "sights along the way to tell of (default: notable)")
    ]


class OutputOptions(ExportOptions, total=False):
    save: Annotated[FileName, Flag(takes.FILE, "save the trip")]
    # Each of these is named after its key in `export.formats`.
    gpx: Annotated[FileName, Flag(takes.FILE, "write GPX with waypoints and a track")]
    gpx_route: Annotated[FileName, Flag(takes.FILE, "write GPX with a route instead of the track")]
    kml: Annotated[FileName, Flag(takes.FILE, "write KML")]
    ics: Annotated[FileName, Flag(takes.FILE, "write an iCalendar file")]
    html: Annotated[FileName, Flag(takes.FILE, "write one page that works offline")]
    pdf: Annotated[FileName, Flag(takes.FILE, "write a printable map and timetable")]
    links: Annotated[bool, Flag(takes.SWITCH, "add Google Maps links")]
    qr: Annotated[FileName, Flag(takes.FILE, "write each link's QR code: FILE, FILE-2, …")]


class ReplanOptions(FeedOptions, ProofOptions, OutputOptions, total=False):
    """The keywords of `PlannedTrip.replan`."""


class PlanOptions(
    DayOptions,
    SeveralDaysOptions,
    EditOptions,
    WishOptions,
    AlgorithmOptions,
    ReplanOptions,
    total=False,
):
    """The keywords of `plan_trip`."""


class AllOptions(EndOptions, PlanOptions, total=False):
    """With the two ends, which `plan_trip` also takes by position."""
