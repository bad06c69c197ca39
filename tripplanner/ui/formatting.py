"""Times, dates, distances and sizes as the user's locale writes them."""

import functools
import math
import re
from datetime import date, datetime, time

from PySide6.QtCore import QDate, QLocale, QTime

from tripplanner.text import tr

METRES_PER_MILE = 1609.344
_METRES_PER_FOOT = 0.3048
_METRES_PER_YARD = 0.9144


def time_format() -> str:
    """Qt's pattern for hours and minutes; some locales' short pattern has seconds too."""
    return QLocale().timeFormat(QLocale.FormatType.ShortFormat).replace(":ss", "")


def time_text(moment: datetime | time) -> str:
    """The wall-clock time as given: never moved into the computer's zone."""
    return _time_text(QLocale().name(), moment.hour, moment.minute)


@functools.cache
def _time_text(_locale: str, hour: int, minute: int) -> str:
    return QLocale().toString(QTime(hour, minute), time_format())


def with_local_times(text: str) -> str:
    """A line such as "Open 09:00–18:00", on a 12-hour clock if the locale has one."""
    if "a" not in time_format().lower():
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
