"""The types of value that an option can take."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from tripplanner.api import values
from tripplanner.api.flags import ValueType
from tripplanner.api.places import read_place
from tripplanner.api.values import Warn

__all__ = [
    "CLOCK_RANGE",
    "CLOCK_TIME",
    "COUNT",
    "EPSILON",
    "FILE",
    "FILES",
    "HOURS",
    "INTEGER",
    "INTERESTS",
    "KM",
    "KMH",
    "MINUTES",
    "MOMENT",
    "MONEY",
    "NAME",
    "OFF_SWITCH",
    "PLACE",
    "SECONDS",
    "SIGHTS",
    "SWITCH",
    "TICKETS",
    "TIME_OR_MOMENT",
    "choice",
]


def choice(names: Iterable[str]) -> ValueType:
    choices = tuple(map(str, names))
    return ValueType(("|".join(choices),), partial(values.choice, choices), choices)


def _place(value: Any, _warn: Warn) -> object:
    return read_place(value)


def _ticket(value: Any, warn: Warn) -> object:
    place, booked = values.pair(value, "a place and a time, as in {“Ateneum”: “13:30”}")
    return read_place(place), values.clock_time(booked, warn)


EPSILON = ValueType(("E",), values.number)
INTEGER = ValueType(("N",), values.integer)
COUNT = ValueType(("N",), values.count)
HOURS = ValueType(("H",), values.hours)
MINUTES = ValueType(("MINUTES",), values.minutes)
SECONDS = ValueType(("S",), values.seconds)
KM = ValueType(("KM",), values.kilometres)
KMH = ValueType(("KMH",), values.speed_kmh)
MONEY = ValueType(("AMOUNT",), values.number)
MOMENT = ValueType(("WHEN",), values.moment)
CLOCK_TIME = ValueType(("HH:MM",), values.clock_time)
TIME_OR_MOMENT = ValueType(("HH:MM",), values.time_or_moment)
CLOCK_RANGE = ValueType(("HH:MM-HH:MM",), values.clock_range)
NAME = ValueType(("NAME",), values.text)
FILE = ValueType(("FILE",), lambda value, _: values.file_path(value))
FILES = ValueType(FILE.metavar, FILE.read, repeated=True)
SWITCH = ValueType((), values.switch)
OFF_SWITCH = ValueType((), values.switch, to_field=lambda given, _: not given)
PLACE = ValueType(("PLACE",), _place)
SIGHTS = ValueType(
    ("PLACE",), _place, repeated=True, to_field=lambda named, on: frozenset(map(on.sight_id, named))
)
TICKETS = ValueType(("PLACE", "HH:MM"), _ticket, repeated=True)
INTERESTS = ValueType(
    ("NAME=FACTOR",), values.interest, repeated=True, to_field=lambda pairs, _: dict(pairs)
)
