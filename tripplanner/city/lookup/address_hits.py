"""What a house, a guess at one, a street and a quarter are called."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tripplanner.city.addresses.book import Spot, Street
from tripplanner.city.lookup.hits import Hit
from tripplanner.city.lookup.house_numbers import Number, between
from tripplanner.city.lookup.street_words import number_text
from tripplanner.city.places import point_at
from tripplanner.text import tr, tr_later

_NUMBER_FIRST = ("US", "CA", "GB", "IE", "AU", "NZ", "FR", "MC", "LU", "MT", "ZA", "IN", "SG", "HK")
_LABELS = {"street": tr_later("Street"), "quarter": tr_later("Quarter")}


@dataclass(frozen=True)
class Wording:
    country: str

    def house(self, street: Street, spot: Spot, number: Number) -> Hit:
        same = number_text(spot.number) == number.text
        address = self._written(street, spot.number if same else number.text)
        where = f"{spot.postcode} {_town(street, spot)}".strip()
        return Hit(point_at(*spot.latlon, address), _joined(tr("Address"), where))

    def near(self, street: Street, spots: Sequence[Spot], number: Number | None) -> Hit:
        """The street or quarter itself, or a guess at a number that the map lacks.

        `spots` are the nearest numbers in order, or else the middle of the street.
        """
        spot = spots[0]
        at = spot.latlon
        if number is None or street.kind != "street":
            label = tr(_LABELS[street.kind]) if street.kind in _LABELS else tr("Town")
            place = point_at(*at, street.name)
            return Hit(place, _joined(label, _town(street, spot)), is_area=street.kind != "street")
        if neighbours := between(spots, number):
            at, low, high = neighbours
            where = tr("between numbers {low} and {high}").format(low=low, high=high)
        elif spot.number:
            where = tr("at number {number}, the nearest on the map").format(number=spot.number)
        else:
            where = tr("the middle of the street")
        address = self._written(street, number.text)
        guess = tr("The map has no {address}. This is a guess: {where}.")
        return Hit(
            point_at(*at, tr("Near {address}").format(address=address)),
            tr("A guess: {where}").format(where=where),
            guess.format(address=address, where=where),
        )

    def _written(self, street: Street, number: str) -> str:
        name = street.name
        if self.country in _NUMBER_FIRST:
            return f"{number} {name}"
        return f"{name}{number}" if name[-1] >= "\u2e80" else f"{name} {number}"


def with_town(hit: Hit, town: str) -> Hit:
    name = ", ".join(dict.fromkeys(filter(None, (hit.place.name, town))))
    return replace(hit, place=replace(hit.place, name=name))


def _town(street: Street, spot: Spot) -> str:
    return spot.town if spot.town != street.name else ""


def _joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))
