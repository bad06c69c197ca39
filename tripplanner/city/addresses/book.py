"""A city's addresses, packed. Opening a city reads them as bytes; the first search unpacks them."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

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


@dataclass(frozen=True, eq=False)
class AddressBook:
    arrays: _Arrays

    @classmethod
    def of(cls, streets: Sequence[tuple[Street, Sequence[Spot]]], country: str) -> "AddressBook":
        spots = [spot for _, some in streets for spot in some]
        postcodes = {code: row for row, code in enumerate({s.postcode: 0 for s in spots})}
        towns = {town: row for row, town in enumerate({s.town: 0 for s in spots})}
        texts = {
            "country": country,
            "streets": [street for street, _ in streets],
            "numbers": ["\n".join(spot.number for spot in some) for _, some in streets],
            "postcodes": list(postcodes),
            "towns": list(towns),
        }
        table = np.array([(s.lat, s.lon, postcodes[s.postcode], towns[s.town]) for s in spots])
        table = table.reshape(-1, 4) * (_UNITS_PER_DEGREE, _UNITS_PER_DEGREE, 1, 1)
        return cls(
            {
                "texts": np.frombuffer(json.dumps(texts, separators=(",", ":")).encode(), np.uint8),
                "spots": table.round().astype(np.int32),
                "starts": np.cumsum([0, *(len(some) for _, some in streets)]),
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
    def has_houses(self) -> bool:
        return any(numbers.strip() for numbers in self._texts["numbers"])

    @property
    def postcodes(self) -> Sequence[str]:
        return list(self._texts["postcodes"])

    @property
    def towns(self) -> Sequence[str]:
        return list(self._texts["towns"])

    def spots(self, street: int) -> list[Spot]:
        """Those of the street at that index of `streets`."""
        start, end = self.arrays["starts"][street : street + 2]
        postcodes, towns, unit = self._texts["postcodes"], self._texts["towns"], _UNITS_PER_DEGREE
        numbers = self._texts["numbers"][street].split("\n")
        return [
            Spot(number, lat / unit, lon / unit, postcodes[postcode], towns[town])
            for number, (lat, lon, postcode, town) in zip(
                numbers, self.arrays["spots"][start:end].tolist(), strict=True
            )
        ]

    @cached_property
    def _texts(self) -> dict[str, Any]:
        return dict(json.loads(self.arrays["texts"].tobytes()))
