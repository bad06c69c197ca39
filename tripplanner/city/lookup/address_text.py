"""Which words of a text are the street, which the house number, and which are left over."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

from tripplanner.city.lookup.house_numbers import SUFFIX, Number
from tripplanner.city.lookup.street_words import Token, is_optional, plain, street_key

_LONGEST_NAME = 9
_LONGEST_NUMBER = 6
_BEFORE_NUMBER = frozenset(plain("n no nr nro num numero number д дом house haus").split())
_UNITS = frozenset(
    plain(
        "apt apto apartment apartamento appartement app flat unit suite ste room floor fl level "
        "andar esq esquerdo dto dir direito frente tras sala loja piso planta pta puerta etage "
        "stock og eg dg top wohnung whg links rechts hinterhaus vorderhaus seitenflügel "
        "etasje etg krs as кв квартира корп корпус "
        "лит литера стр этаж 号 院"
    ).split()
)
_POSTCODE = re.compile(r"\d{5,}.*|\d{4}-\d{3}|0\d{3}")

StreetKeys = Mapping[str, Mapping[str, Sequence[int]]]
"""By the core of a name, then by its type: the streets."""


class Reading(NamedTuple):
    streets: Sequence[int]
    name: Sequence[str]
    """The words that were taken for the street."""
    number: Number | None
    before: Sequence[Token]
    after: Sequence[Token]
    typed: str
    """How the street's type was given: "same", "none" or "other"."""
    touching: Sequence[str]
    """Words that no comma or number parts from the name, and so may belong to it."""


def readings(words: Sequence[Token], keys: StreetKeys, postcodes: Container[str]) -> list[Reading]:
    """Every way to find a street in the words, the likeliest first."""

    def likelihood(reading: Reading) -> tuple[bool, bool, bool, bool, int]:
        has_type = bool(street_key(reading.name).type)
        whole, numbered = not reading.touching, reading.number is not None
        same = reading.typed == "same"
        return whole and numbered, same and has_type, whole, numbered, len(reading.name) + same

    found = []
    for start, end in _spans(words):
        key = street_key([word.text for word in words[start:end]])
        if (by_type := keys.get(key.core)) is None:
            continue
        if key.type in by_type:
            found.append(read_around(words, start, end, by_type[key.type], postcodes))
        elif len(key.core) > 2 and not key.core.isdigit():
            streets = [street for some in by_type.values() for street in some]
            reading = read_around(words, start, end, streets, postcodes)
            found.append(reading._replace(typed="other" if key.type else "none"))
    return sorted(found, key=likelihood, reverse=True)


def read_around(
    words: Sequence[Token], start: int, end: int, streets: Sequence[int], postcodes: Container[str]
) -> Reading:
    """With the words from `start` to `end` as the street, and the number on either side."""
    options = [
        found
        for found in (_after(words, end, postcodes), _before(words, start, postcodes))
        if found is not None
    ]
    # In "Flat 2, High Street 5", the number that no comma parts from the street is the house's.
    options.sort(key=lambda found: words[found[1]].part != words[start].part)
    number, first, last = options[0] if options else (None, start, end)
    beside = [at for at in (start - 1, end) if 0 <= at < len(words) and not first <= at < last]
    touching = [words[at] for at in beside if words[at].part == words[start].part]
    return Reading(
        streets,
        [word.text for word in words[start:end]],
        number,
        words[: min(first, start)],
        words[max(last, end) :],
        "same",
        [word.text for word in touching if not word.is_number and not is_filler(word.text)],
    )


def is_filler(word: str) -> bool:
    """Whether a word says nothing of where the house is."""
    return word in _UNITS or word in _BEFORE_NUMBER or is_optional(word)


def is_postcode(word: Token, known: Container[str]) -> bool:
    return word.is_number and (word.text in known or bool(_POSTCODE.fullmatch(word.text)))


def _spans(words: Sequence[Token]) -> Iterator[tuple[int, int]]:
    for start, first in enumerate(words):
        # In "11 D Sognsveien" the D is the house's, and no article.
        is_letter = start and words[start - 1].is_number and len(first.text) == 1
        if first.is_suffix or (is_letter and is_optional(first.text)):
            continue
        for end in range(start + 1, min(start + _LONGEST_NAME, len(words)) + 1):
            if words[end - 1].part != first.part:
                break
            if end > start + 1 or not first.text.isdigit():
                yield start, end


def _after(
    words: Sequence[Token], end: int, postcodes: Container[str]
) -> tuple[Number, int, int] | None:
    at = end
    while at < len(words) and words[at].text in _BEFORE_NUMBER:
        at += 1
    if at == len(words) or not words[at].is_number or is_postcode(words[at], postcodes):
        return None
    letter = next((word for word in words[at + 1 : at + 2] if word.part == words[at].part), None)
    if letter is None or not _is_letter(letter):
        return _number(words[at], ""), end, at + 1
    return _number(words[at], letter.text), end, at + 2


def _before(
    words: Sequence[Token], start: int, postcodes: Container[str]
) -> tuple[Number, int, int] | None:
    lettered = start > 1 and _is_letter(words[start - 1])
    at = start - 1 - lettered
    if at < 0 or not words[at].is_number:
        return None
    if at and words[at - 1].text in _UNITS and words[at - 1].part == words[at].part:
        return None
    # American house numbers may have five digits.
    is_first = at == 0 and words[at].part == words[start].part and words[at].text not in postcodes
    if is_postcode(words[at], postcodes) and not is_first:
        return None
    return _number(words[at], words[start - 1].text if lettered else ""), at, start


def _is_letter(word: Token) -> bool:
    return word.is_suffix or bool(SUFFIX.fullmatch(word.text))


def _number(word: Token, letter: str) -> Number:
    value = int(re.split(r"\D", word.text)[0][:_LONGEST_NUMBER])
    return Number(value, re.sub(r"^[\d/-]+", "", word.text) + letter, word.text + letter)
