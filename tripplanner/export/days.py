"""What the exports share to tell a trip of several days."""

from collections.abc import Sequence

from tripplanner.export.wording import credit_lines, day_title
from tripplanner.plain import one_line
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.several.fees import trip_fees_text
from tripplanner.text import tr

Days = Itinerary | Sequence[Itinerary]
"""One day, or all of a trip's in order."""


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


def trip_facts(days: Sequence[Itinerary]) -> list[str]:
    """What is true of several days together."""
    return [one_line(text)] if (text := trip_fees_text(days)) else []


def trip_credits(days: Sequence[Itinerary]) -> list[str]:
    return list(dict.fromkeys(line for day in days for line in credit_lines(day)))
