"""Popularity on a scale that a person can read."""

from bisect import bisect_right
from collections.abc import Iterable

from tripplanner.city.places import Sight
from tripplanner.text import tr, tr_later

_ENDINGS = {1: tr_later("{number}st"), 2: tr_later("{number}nd"), 3: tr_later("{number}rd")}


def ordinal(number: int) -> str:
    ending = None if number % 100 in (11, 12, 13) else _ENDINGS.get(number % 10)
    return (tr(ending) if ending else tr("{number}th")).format(number=number)


class Ranking:
    """Sights that are equally popular share a place."""

    def __init__(self, sights: Iterable[Sight]) -> None:
        self._values = sorted(sight.popularity for sight in sights)

    def text(self, sight: Sight, popularity: float | None = None) -> str:
        """Such as "3rd of 721"; with `popularity`, where that would put the sight."""
        value = sight.popularity if popularity is None else popularity
        ahead = len(self._values) - bisect_right(self._values, value) - (sight.popularity > value)
        return tr("{nth} of {count}").format(nth=ordinal(ahead + 1), count=len(self._values))
