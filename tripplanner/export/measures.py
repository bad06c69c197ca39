"""The paper and the units of distance that a traveller is used to."""

import os
import re
import sys
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from tripplanner.text import tr, tr_later

PAPERS = ("a4", "letter")
UNITS = ("km", "miles")

# As the Unicode CLDR has them.
_LETTER_REGIONS = frozenset(
    ("BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE")
)


class ShortUnit(StrEnum):
    """What short distances are given in. Feet and yards go with miles."""

    METRE = "m"
    FOOT = "ft"
    YARD = "yd"


class Unit(NamedTuple):
    metres: float
    pattern: str

    def text(self, number: str) -> str:
        return tr(self.pattern).format(number=number)


_MILE = Unit(1609.344, tr_later("{number} mi"))
_UNITS = {
    ShortUnit.METRE: (Unit(1, tr_later("{number} m")), Unit(1000, tr_later("{number} km"))),
    ShortUnit.FOOT: (Unit(0.3048, tr_later("{number} ft")), _MILE),
    ShortUnit.YARD: (Unit(0.9144, tr_later("{number} yd")), _MILE),
}
_SHORT_UNIT_OF = {"US": ShortUnit.FOOT, "GB": ShortUnit.YARD}


@dataclass(frozen=True)
class Measures:
    paper: str = "a4"
    short_unit: ShortUnit = ShortUnit.METRE

    def __post_init__(self) -> None:
        if self.paper not in PAPERS:
            raise ValueError(f"paper must be one of {PAPERS}, not {self.paper!r}")

    @property
    def units(self) -> str:
        return "km" if self.short_unit is ShortUnit.METRE else "miles"

    def chosen(self, paper: str | None, units: str | None) -> "Measures":
        """With the traveller's choices from `PAPERS` and `UNITS`. Anything else is no choice."""
        short_unit = self.short_unit
        if units in UNITS and units != self.units:
            short_unit = ShortUnit.METRE if units == "km" else ShortUnit.FOOT
        return Measures(paper if paper in PAPERS else self.paper, short_unit)

    def distance_text(self, metres: float) -> str:
        """Such as "350 m" and "5.2 km", or "300 ft" and "3.2 mi"."""
        short, long = _UNITS[self.short_unit]
        if metres >= (995 if self.units == "km" else long.metres / 10):
            return long.text(f"{metres / long.metres:.1f}")
        return short.text(str(max(round(metres / short.metres / 10), 1) * 10 if metres else 0))

    def short_and_long(self) -> list[tuple[float, str]]:
        """Each unit in metres, with its words around "{number}": for a page's script."""
        return [(unit.metres, tr(unit.pattern)) for unit in _UNITS[self.short_unit]]

    def round_distance(self, most_m: float) -> tuple[float, str]:
        """The longest round distance within `most_m`, in metres and in words: for a scale bar."""
        short, long = _UNITS[self.short_unit]
        unit = long if most_m >= long.metres else short
        counts = [step * 10**power for power in range(5) for step in (1, 2, 5)]
        count = max((count for count in counts if count * unit.metres <= most_m), default=1)
        return count * unit.metres, unit.text(str(count))


METRIC = Measures()


def regional_measures(region: str = "") -> Measures:
    """By the locale's variables where they name a region, else by `region`, such as "US"."""
    region = region or _windows_region()
    return Measures(
        "letter" if (_region_for("LC_PAPER") or region) in _LETTER_REGIONS else "a4",
        _SHORT_UNIT_OF.get(_region_for("LC_MEASUREMENT") or region, ShortUnit.METRE),
    )


def _region_for(category: str) -> str:
    return _region_in(next(filter(None, map(os.environ.get, ("LC_ALL", category, "LANG"))), ""))


def _region_in(locale_name: str) -> str:
    found = re.search(r"[-_]([A-Z]{2})(?![A-Za-z])", locale_name)
    return found[1] if found else ""


def _windows_region() -> str:
    if sys.platform == "win32":
        import ctypes

        name = ctypes.create_unicode_buffer(85)
        ctypes.windll.kernel32.GetUserDefaultLocaleName(name, len(name))
        return _region_in(name.value)
    return ""
