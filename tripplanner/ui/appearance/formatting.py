"""Times, dates, distances and sizes as the user's locale writes them."""

import functools
import math
import re
from collections.abc import Callable
from datetime import date, datetime, time

from PySide6.QtCore import QDate, QLocale, QTime

from tripplanner.text import tr
from tripplanner.typed.reading import Conventions, DateOrder

METRES_PER_MILE = 1609.344
_METRES_PER_FOOT = 0.3048
_METRES_PER_YARD = 0.9144


def _locale_key() -> str:
    """A locale's name leaves out its script, which may bring another order of day and month."""
    return QLocale().bcp47Name()


def conventions() -> Conventions:
    """What reading typed text needs to know of the locale."""
    return _conventions(_locale_key())


@functools.cache
def _conventions(_locale: str) -> Conventions:
    locale, sizes = QLocale(), (QLocale.FormatType.LongFormat, QLocale.FormatType.ShortFormat)

    def numbered(count: int, *namers: Callable[[int, QLocale.FormatType], str]) -> dict[str, int]:
        return {name(n, size): n for name in namers for size in sizes for n in range(1, count + 1)}

    orders: dict[str, DateOrder] = {"d": "dmy", "M": "mdy", "y": "ymd"}
    return Conventions(
        decimal_mark="," if locale.decimalPoint() == "," else ".",
        twelve_hour="a" in time_format().lower(),
        am_text=locale.amText(),
        pm_text=locale.pmText(),
        date_order=next((orders[letter] for letter in date_format() if letter in orders), None),
        months=numbered(12, locale.monthName, locale.standaloneMonthName),
        weekdays=numbered(7, locale.dayName, locale.standaloneDayName),
        time_text=time_text,
        date_text=lambda day: locale.toString(QDate(day.year, day.month, day.day), "d MMM yyyy"),
    )


def time_format() -> str:
    """Qt's pattern for hours and minutes, without the seconds or words that some locales add."""
    pattern = QLocale().timeFormat(QLocale.FormatType.ShortFormat)
    pattern = re.sub(r"[:.]ss", "", re.sub(r"\bm\b", "mm", pattern))
    if re.fullmatch(r"(?:[HhmAaPp:.\s]|'h')+", pattern):
        return pattern
    return "h:mm Ap" if "a" in re.sub("'.*?'", "", pattern).lower() else "H:mm"


def time_text(moment: datetime | time) -> str:
    """The wall-clock time as given: never moved into the computer's zone."""
    return _time_text(_locale_key(), moment.hour, moment.minute)


@functools.cache
def _time_text(_locale: str, hour: int, minute: int) -> str:
    return QLocale().toString(QTime(hour, minute), time_format())


def with_local_times(text: str) -> str:
    """A line such as "Open 09:00–18:00", on a 12-hour clock if the locale has one."""
    if not conventions().twelve_hour:
        return text
    return re.sub(
        r"\b(\d\d):([0-5]\d)\b", lambda m: time_text(time(int(m[1]) % 24, int(m[2]))), text
    )


def date_format() -> str:
    """Qt's short date pattern, with the century spelt out."""
    pattern = QLocale().dateFormat(QLocale.FormatType.ShortFormat)
    return pattern if "yyyy" in pattern else pattern.replace("yy", "yyyy")


def date_text(day: date, *, long: bool = False) -> str:
    pattern = QLocale().dateFormat(QLocale.FormatType.LongFormat) if long else date_format()
    return QLocale().toString(QDate(day.year, day.month, day.day), pattern)


def day_text(day: date) -> str:
    """A day of a trip, such as "Fri 4 Jun"."""
    month_first = conventions().date_order == "mdy"
    pattern = tr("{weekday} {month} {day}") if month_first else tr("{weekday} {day} {month}")
    month = QLocale().monthName(day.month, QLocale.FormatType.ShortFormat)
    return pattern.format(weekday=weekday_text(day), day=day.day, month=month)


def weekday_text(day: date) -> str:
    """Such as "Fri"."""
    return QLocale().standaloneDayName(day.isoweekday(), QLocale.FormatType.ShortFormat)


def number_text(value: float, decimals: int = 0) -> str:
    return QLocale().toString(float(value), "f", decimals)


def uses_miles() -> bool:
    return QLocale().measurementSystem() != QLocale.MeasurementSystem.MetricSystem


def distance_text(metres: float) -> str:
    """Such as "350 m" and "5.2 km", or "300 ft" and "3.2 mi"."""
    if not uses_miles():
        if metres < 995:
            return tr("{number} m").format(number=_to_tens(metres))
        return tr("{number} km").format(number=number_text(metres / 1000, 1))
    if metres >= METRES_PER_MILE / 10:
        return tr("{number} mi").format(number=number_text(metres / METRES_PER_MILE, 1))
    if QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUKSystem:
        return tr("{number} yd").format(number=_to_tens(metres / _METRES_PER_YARD))
    return tr("{number} ft").format(number=_to_tens(metres / _METRES_PER_FOOT))


def size_text(size_bytes: int) -> str:
    return QLocale().formattedDataSize(size_bytes, 1, QLocale.DataSizeFormat.DataSizeSIFormat)


def _to_tens(value: float) -> str:
    return number_text(max(round(value, -1), 10) if value > 5 else math.ceil(value))
