"""Which sight a name means when the list gives no position: in any language, with slips."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from enum import IntEnum
from functools import cached_property

from rapidfuzz import fuzz, process

from tripplanner.city.lookup.folding import fold
from tripplanner.city.places import Sight
from tripplanner.sources.lists.imported import SightFinder
from tripplanner.sources.lists.namesakes import GENERAL, names_of
from tripplanner.sources.lists.place_words import Words, kinds_named, sorts_of_kind, words_of

_REMARK = re.compile(r"\s[-–—]+\s|[–—]|[,;:](?:\s|$)|[(（，：|/\[!?]|\.\s(?=\w+ \w)")
_STATION = re.compile(
    r"\b(?:(?:train |railway )?station|gare|bahnhof|estacao|estacion|stazione|вокзал)\b"
)
_MOST_REMARKS, _MOST_OTHERS = 3, 6
_SLIP_PERCENT, _WORD_PERCENT, _HINT_PERCENT = 90, 80, 78
_LEAST_SHARE = 0.25
_SHORTEST_SLIP = 5
# A word in so many names tells none of them apart; a sight so much better known is the one meant.
_COMMON_COUNT, _DOMINANCE = 5, 2.0


class Fit(IntEnum):
    HINT = 0
    """Worth offering, not worth ticking."""
    PARTLY = 1
    """Enough where the position agrees too."""
    LIKELY = 2


def readings(name: str) -> list[str]:
    """The name, then without its remarks, the last first."""
    cuts = [found.start() for found in _REMARK.finditer(name[:300])][:_MOST_REMARKS]
    parts = (name, *(name[:cut] for cut in reversed(cuts)))
    return list(dict.fromkeys(filter(None, (part.strip()[:200] for part in parts))))


class ByName:
    def __init__(self, finder: SightFinder, town: str, stations: Set[str]) -> None:
        """`stations` are the ids of the sights that are railway stations too."""
        self._stations = stations
        self._finder, self._town = finder, frozenset(fold(town).split())

    def exactly(self, name: str) -> list[Sight]:
        """Those called so, but for a remark or an article; the best known first."""
        for text in readings(name):
            if (
                set(fold(text).split()) == self._town
            ):  # The list's title, not a sign that spells it.
                break
            if found := self._finder.named(text) or self._finder.named(
                text.lower().removeprefix("the ")
            ):
                return sorted(found, key=lambda sight: -sight.popularity)
        return []

    def is_distinctive(self, name: str) -> bool:
        """Whether another city is unlikely to have a place of that name, unlike "Old Church"."""
        return bool(words_of(name).proper - GENERAL) and not kinds_named(name)

    def loosely(self, name: str) -> tuple[bool, list[Sight]]:
        """Whether the likeliest is likely enough to be taken, and the likeliest few."""
        rated, by_id = self._rated(name), self._finder.by_id
        ranked = sorted(rated, key=lambda key: (rated[key], by_id[key].popularity), reverse=True)
        sights = [by_id[key] for key in ranked[:_MOST_OTHERS]]
        if not sights or rated[ranked[0]][0] is not Fit.LIKELY:
            return False, sights
        # A chapel that fits to the letter is in doubt beside a famous church that fits too.
        rivals = [
            sight
            for sight in sights
            if rated[sight.id] == rated[ranked[0]]
            or (rated[sight.id][0] is Fit.LIKELY and stands_out((sight, sights[0])))
        ]
        return stands_out(rivals), sights

    def among(self, name: str, near: Sequence[Sight]) -> Sight | None:
        """The one of these that the name fits best, if it fits at least in part."""
        rated = self._rated(name) if near else {}
        fitting = [sight for sight in near if sight.id in rated and rated[sight.id][0]]
        return max(fitting, key=lambda sight: (rated[sight.id], sight.popularity), default=None)

    def _rated(self, name: str) -> dict[str, tuple[Fit, float]]:
        """By id: how well a sight fits, and the share of the words that agree."""
        best: dict[str, tuple[Fit, float]] = {}
        if set(fold(name).split()) == self._town:
            return best
        aside = re.findall(r"\(([^()]+)\)", name[:300])[:1]
        for text in (*readings(name), *aside):
            for sight, fit, share in (*self._by_words(text), *self._by_spelling(text)):
                # In brackets stands another name of the place, or else a neighbour of it.
                is_neighbour = text in aside and share < 1
                rated = Fit.HINT if is_neighbour else fit, share - (text in aside) / 4
                best[sight.id] = max(best.get(sight.id, rated), rated)
        if _STATION.search(folded := fold("".join(readings(name)[-1:]))):
            for sight, fit, share in self._by_words(_STATION.sub("", folded)):
                if sight.id in self._stations:
                    best[sight.id] = max(best.get(sight.id, (fit, share)), (fit, share))
        return {key: rated for key, rated in best.items() if rated >= (Fit.HINT, _LEAST_SHARE)}

    def _by_spelling(self, text: str) -> Iterator[tuple[Sight, Fit, float]]:
        folded, given = fold(text), words_of(text)
        for name, percent, _ in process.extract(
            folded, self._names, scorer=fuzz.ratio, score_cutoff=_HINT_PERCENT, limit=3
        ):
            its = words_of(name)
            is_slip = name.replace(" ", "") == folded.replace(" ", "") or (
                percent >= _SLIP_PERCENT
                and given.services == its.services
                and _marks(folded) == _marks(name)
                and (not given.sorts or not its.sorts or given.sorts & its.sorts)
            )
            for sight in self._finder.by_name[name]:
                yield (
                    sight,
                    Fit.LIKELY if is_slip else Fit.HINT,
                    percent / (100 if is_slip else 200),
                )

    def _by_words(self, text: str) -> Iterator[tuple[Sight, Fit, float]]:
        given = words_of(text)
        proper = given.proper - self._town
        alike = {word: self._alike(word) for word in sorted(proper)[:12]}
        if (kinds := kinds_named(text, self._town)) and not given.services:
            # "Cathédrale de Porto" has no word of its own, but a city has one great cathedral.
            yield from (
                (s, Fit.LIKELY, 0.9) for s in self._finder.by_id.values() if s.kind in kinds
            )
        holders = (self._holders[other] for others in alike.values() for other in others)
        for key, name in {holder for some in holders for holder in some}:
            sight = self._finder.by_id[key]
            yield sight, *self._fit(given, alike, sight, name)

    def _fit(
        self, given: Words, alike: dict[str, set[str]], sight: Sight, name: str
    ) -> tuple[Fit, float]:
        its = words_of(name)
        its_proper, its_sorts = its.proper - self._town, its.sorts | sorts_of_kind(sight.kind)
        shared = {word for word, others in alike.items() if others & its_proper}
        extra = alike.keys() - shared - GENERAL
        missing = its_proper - {other for word in shared for other in alike[word]}
        agrees = bool(given.sorts & its_sorts)
        share = len(shared) / max(1, len(shared) + len(extra) + len(missing - GENERAL))
        if (given.sorts and its_sorts and not agrees) or given.services != its.services:
            return Fit.HINT, share / 2
        is_rare = any(
            word not in GENERAL and all(self._counts[w] < _COMMON_COUNT for w in alike[word])
            for word in shared
        )
        is_spelt = bool(shared & its_proper)
        if not extra and not missing:
            likely = agrees or (is_spelt and bool(shared - GENERAL))
        elif extra:
            likely = agrees and is_rare and not missing and not _marks(" ".join(extra))
        else:
            is_own = is_rare if len(shared) > 1 else all(self._counts[w] == 1 for w in shared)
            is_short_for = is_own and is_spelt and name in (sight.name, sight.name_in("en"))
            likely = bool(shared - GENERAL) and (agrees or (is_short_for and not given.sorts))
        # The Senate's building is not the Senate Square before it.
        is_other_sort = bool(extra and its.sorts and not given.sorts)
        partly = is_rare and len(shared) > len(extra) and not is_other_sort
        fit = Fit.LIKELY if likely else Fit.PARTLY if partly else Fit.HINT
        return fit, share if agrees or not given.sorts else share * 0.8

    def _alike(self, word: str) -> set[str]:
        """The words of sights' names that are this one, but for an ending or a slip."""
        if len(word) < _SHORTEST_SLIP - 1 or word.isdigit():
            return {word} & self._holders.keys()
        near = process.extract(word, self._words, scorer=fuzz.ratio, score_cutoff=_WORD_PERCENT)
        return {other for other, _, _ in near}

    @cached_property
    def _names(self) -> list[str]:
        return list(self._finder.by_name)

    @cached_property
    def _holders(self) -> dict[str, list[tuple[str, str]]]:
        """By word: the id and the name of each sight that has it."""
        holders = defaultdict(list)
        for sight in self._finder.by_id.values():
            for name in names_of(sight):
                for word in words_of(name).proper - self._town:
                    holders[word].append((sight.id, name))
        return dict(holders)

    @cached_property
    def _words(self) -> list[str]:
        return sorted(self._holders)

    @cached_property
    def _counts(self) -> Counter[str]:
        return Counter({word: len(dict(some)) for word, some in self._holders.items()})


def stands_out(sights: Iterable[Sight]) -> bool:
    """Whether the first is much better known than its namesakes."""
    first, *others = sights
    return all(first.popularity > _DOMINANCE * other.popularity for other in others)


def _marks(folded: str) -> list[str]:
    """The numbers in a name, where one wrong letter makes another place: Nicholas I and II."""
    return re.findall(r"\d+|\b[ivx]{1,4}\b", folded)
