"""Which country's public holidays hold in a time zone."""

import functools
from importlib import resources

from opening_hours import OpeningHours


@functools.cache
def holiday_country(timezone: str) -> str | None:
    """The ISO code to look holidays up by; None where no calendar is known.

    opening-hours-py can find the country from coordinates, but loading its borders holds the
    GIL for a third of a second, which would freeze the window.
    """
    table = (resources.files("tzdata") / "zoneinfo" / "zone.tab").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if not line.startswith("#"))
    country = next((row[0] for row in rows if row[2:3] == [timezone]), None)
    try:
        OpeningHours("PH", country=country)
    except Exception:  # The library exports no type for its errors.
        return None
    return country
