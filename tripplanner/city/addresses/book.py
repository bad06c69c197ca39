"""A city's addresses, packed. Opening a city reads them as bytes; the first search unpacks them."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import Projection

Rows = NDArray[np.int32]

_UNITS_PER_DEGREE = 1e7
_Arrays = Mapping[str, NDArray[Any]]


class Spot(NamedTuple):
    """A house or, without a number, a point of the street itself."""

    number: str
    """As mapped, such as "12a", "7-9" or "2;6;8"."""
    lat: float
    lon: float
    postcode: str
    town: str

    @property
    def latlon(self) -> tuple[float, float]:
        return self.lat, self.lon


class Street(NamedTuple):
    name: str
    kind: str
    """One of street, quarter, village and city."""
    names: Mapping[str, str]
    """As `Place.names`."""


class Column(IntEnum):
    """Of the table of spots. Each but the position holds an index into a list of texts."""

    LAT = 0
    LON = 1
    NUMBER = 2
    POSTCODE = 3
    TOWN = 4
    STREET = 5


@dataclass(frozen=True, eq=False)
class AddressBook:
    """A long street has thousands of spots, so they are handled as rows of a table."""

    arrays: _Arrays

    @classmethod
    def of(
        cls,
        streets: Sequence[tuple[Street, Sequence[Spot]]],
        country: str,
        *,
        streetless: bool = False,
    ) -> "AddressBook":
        numbers: dict[str, int] = {"": 0}
        postcodes: dict[str, int] = {}
        towns: dict[str, int] = {}
        table = [
            (
                round(spot.lat * _UNITS_PER_DEGREE),
                round(spot.lon * _UNITS_PER_DEGREE),
                numbers.setdefault(spot.number, len(numbers)),
                postcodes.setdefault(spot.postcode, len(postcodes)),
                towns.setdefault(spot.town, len(towns)),
                street,
            )
            for street, (_, spots) in enumerate(streets)
            for spot in spots
        ]
        texts = {
            "country": country,
            "streetless": streetless,
            "streets": [street for street, _ in streets],
            "numbers": list(numbers),
            "postcodes": list(postcodes),
            "towns": list(towns),
        }
        return cls(
            {
                "texts": np.frombuffer(json.dumps(texts, separators=(",", ":")).encode(), np.uint8),
                "spots": np.array(table, np.int32).reshape(-1, len(Column)),
                "starts": np.cumsum([0, *(len(spots) for _, spots in streets)]),
            }
        )

    @cached_property
    def streets(self) -> list[Street]:
        return [Street(*fields) for fields in self._texts["streets"]]

    @property
    def country(self) -> str:
        """An ISO code, or empty."""
        return str(self._texts["country"])

    @cached_property
    def numbers(self) -> Sequence[str]:
        """The first is the empty one."""
        return list(self._texts["numbers"])

    @cached_property
    def postcodes(self) -> Sequence[str]:
        return list(self._texts["postcodes"])

    @cached_property
    def towns(self) -> Sequence[str]:
        return list(self._texts["towns"])

    @property
    def has_houses(self) -> bool:
        return len(self.numbers) > 1

    def rows(self, streets: Sequence[int]) -> Rows:
        """The spots of the streets at those indices of `streets`."""
        starts, table = self.arrays["starts"], self.arrays["spots"]
        return np.concatenate([table[starts[street] : starts[street + 1]] for street in streets])

    def spot(self, row: Rows) -> Spot:
        lat, lon, number, postcode, town, _ = row.tolist()
        at = lat / _UNITS_PER_DEGREE, lon / _UNITS_PER_DEGREE
        return Spot(self.numbers[number], *at, self.postcodes[postcode], self.towns[town])

    @property
    def has_streetless_houses(self) -> bool:
        """Whether house numbers were left out because the map names no street for them."""
        return bool(self._texts.get("streetless"))

    @cached_property
    def _texts(self) -> dict[str, Any]:
        return dict(json.loads(self.arrays["texts"].tobytes()))


def metres_from(origin: Rows, rows: Rows) -> NDArray[np.float64]:
    """Of each spot, east and north of the one at `origin`."""
    position = slice(Column.LAT, Column.LON + 1)
    centre = origin[position] / _UNITS_PER_DEGREE
    return Projection(*centre).to_metres(rows[:, position] / _UNITS_PER_DEGREE)
