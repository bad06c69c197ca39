"""What the exports share to tell a trip of several days."""

from collections.abc import Sequence

from tripplanner.export.wording import credit_lines, day_title
from tripplanner.plain import one_line
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.several.fees import trip_fees_text
from tripplanner.text import tr, tr_later

Days = Itinerary | Sequence[Itinerary]
"""One day, or all of a trip's in order."""
_WEEKDAYS = (
    tr_later("Monday"),
    tr_later("Tuesday"),
    tr_later("Wednesday"),
    tr_later("Thursday"),
    tr_later("Friday"),
    tr_later("Saturday"),
    tr_later("Sunday"),
)


def each_day(days: Days) -> tuple[Itinerary, ...]:
    return (days,) if isinstance(days, Itinerary) else tuple(days)


def trip_title(days: Sequence[Itinerary]) -> str:
    if len(days) == 1:
        return day_title(days[0])
    first, last = days[0].depart.date(), days[-1].depart.date()
    title = tr("{city}, {first} to {last}")
    return one_line(title.format(city=days[0].city_name, first=first, last=last))


def of_day(text: str, number: int, days: Sequence[Itinerary]) -> str:
    """The text with its day's number, unless that is the only day."""
    return text if len(days) == 1 else tr("Day {number}: {text}").format(number=number, text=text)


def day_titles(days: Sequence[Itinerary]) -> list[str]:
    return [of_day(day_title(day), number, days) for number, day in enumerate(days, 1)]


def day_headings(days: Sequence[Itinerary]) -> list[str]:
    """As `day_titles`, with the weekdays."""
    form = tr("{city}, {weekday} {date}")
    dates = [day.depart.date() for day in days]
    texts = (
        form.format(city=day.city_name, weekday=tr(_WEEKDAYS[date.weekday()]), date=date)
        for day, date in zip(days, dates, strict=True)
    )
    return [of_day(one_line(text), number, days) for number, text in enumerate(texts, 1)]


def trip_facts(days: Sequence[Itinerary]) -> list[str]:
    """What is true of several days together."""
    return [one_line(text)] if (text := trip_fees_text(days)) else []


def trip_credits(days: Sequence[Itinerary]) -> list[str]:
    return list(dict.fromkeys(line for day in days for line in credit_lines(day)))
