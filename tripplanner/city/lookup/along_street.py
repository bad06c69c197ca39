"""Choosing among the spots of the streets that have one name."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.addresses.book import AddressBook, Column, Rows, metres_from
from tripplanner.city.lookup import house_numbers
from tripplanner.city.lookup.house_numbers import Number

_SAME_HOUSE_M = 250.0
_CELL_M = 600.0
_NEIGHBOURS = 24


def gaps(book: AddressBook, spots: Rows, number: Number | None) -> NDArray[np.float64]:
    """How far each spot's number is from the wanted one; infinite where either has none."""
    if number is None:
        return np.full(len(spots), np.inf)
    distinct, which = np.unique(spots[:, Column.NUMBER], return_inverse=True)
    found = (house_numbers.distance(book.numbers[each], number) for each in distinct.tolist())
    return np.array([np.inf if gap is None else gap for gap in found])[which]


def apart(spots: Rows) -> Iterator[Rows]:
    """A house and the shops in it are one address."""
    while len(spots):
        yield spots[0]
        spots = spots[np.hypot(*metres_from(spots[0], spots).T) > _SAME_HOUSE_M]


def nearest(spots: Rows, gaps: NDArray[np.float64]) -> Rows:
    """The houses with the nearest numbers, in that order; without any, the street's middle."""
    if np.isfinite(gaps.min()):
        firsts = np.unique(spots[:, Column.NUMBER], return_index=True)[1]
        return spots[firsts[np.argsort(gaps[firsts], kind="stable")[:_NEIGHBOURS]]]
    on_street = spots[spots[:, Column.NUMBER] == 0]
    spots = on_street if len(on_street) else spots
    points = metres_from(spots[0], spots)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    return spots[[np.hypot(*(points - middle).T).argmin()]]


def stretches(spots: Rows) -> list[NDArray[np.intp]]:
    """The indices of each street of that name, the largest first: villages share names."""
    east, north = (metres_from(spots[0], spots) // _CELL_M).T
    distinct, cell_of = np.unique(east + 1j * north, return_inverse=True)
    cells = {cell: at for at, cell in enumerate(distinct.tolist())}
    by_town: dict[int, list[NDArray[np.intp]]] = defaultdict(list)
    while cells:
        edge, joined = [next(iter(cells))], np.zeros(len(distinct), bool)
        while edge:
            if (cell := edge.pop()) in cells:
                joined[cells.pop(cell)] = True
                edge += [cell + complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]
        stretch = np.flatnonzero(joined[cell_of])
        # One town has one street of a name, though a park or a river may cut it.
        by_town[int(np.bincount(spots[stretch, Column.TOWN]).argmax())].append(stretch)
    return sorted(map(np.concatenate, by_town.values()), key=len, reverse=True)
