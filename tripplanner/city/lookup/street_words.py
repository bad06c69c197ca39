"""The words of an address, reduced so that the ways of writing one street come out alike."""

import functools
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from tripplanner.city.lookup.folding import fold

_LATIN = str.maketrans(
    dict(zip("абвгдезиіклмнопрстуфхыэ", "abvgdeziiklmnoprstufhie", strict=True))
    | {"ж": "zh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "iu", "я": "ia"}
    | {"ь": "", "ъ": ""}
)


def plain(text: str) -> str:
    """Folded, and Cyrillic in Latin letters, as bookings write it."""
    return fold(text).translate(_LATIN)


def _classes(*lines: str) -> dict[str, str]:
    """Each word of a line stands for the line's first."""
    return {word: line.split()[0] for line in lines for word in plain(line).split()}


# A line holds a word's abbreviations and its translations: a map seldom has both in one name.
_TYPES = _classes(
    "street st str strasse straat strada rua r rue calle c cl carrer via triq ulitsa ulica ul "
    "gate gata gatan gade gt g katu",
    "avenue av ave avd avda avenida avinguda avinida avn viale vle prospekt prospect pr prosp",
    "road rd weg vei veien veg vegen vej vagen vn tie estrada estr carretera ctra route rte",
    "boulevard bd blvd bld boul bv bvd bulevar bulvar",
    "square sq place pl platz plass plassen plein praca pc pca plaza pza placa piazza pjazza "
    "misrah ploshchad ploschad",
    "lane ln gasse travessa tv trav travessia pereulok per kuja sqaq",
    "embankment emb naberezhnaya naberezhnaia nab quai quay cais ufer",
    "alley aly allee alle alameda al",
    *("largo lg lgo", "calcada cc", "drive", "court ct", "terrace ter", "crescent cres"),
    *("passeig pg paseo", "chemin chem ch", "impasse imp", "corso cso", "highway hwy"),
    *("parkway pkwy", "passatge ptge passage pasaje", "escadas esc", "viela", "beco"),
)
_ENDING = re.compile(
    r"(.{3,}?)(strasse|str|straat|gasse|weg|platz|plein|allee|ufer|gatan|gata|gaten|gate|gade|gt"
    r"|katu|kuja|veien|vegen|vei|vej|vagen|vn|plassen|plass|pl)"
)
_ALIKE = _classes(
    "s south sao san sant santa santo sta sto saint sainte ste sankt",
    *("n north", "e east", "w west", "ne northeast", "nw northwest", "sw southwest"),
    *("bolshaya bolshaia bol b", "malaya malaia mal m", "kanala kan canal", "mount mt"),
    *("fort ft", "senhora sra", "nossa nsa"),
    *(
        f"{number} {word}"
        for number, word in enumerate(
            ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"),
            start=1,
        )
    ),
    *("10 tenth", "11 eleventh", "12 twelfth"),
)
# Articles and titles, which people leave out as often as they shorten them.
_OPTIONAL = frozenset(
    plain(
        "de da do das dos du des del dels della di d la le les l el il ix is it ir iz id in ic "
        "the of tal ta dom dona doutor doctor docteur prof professor professora eng engenheiro "
        "general gen padre pe coronel cel reki river"
    ).split()
)
_ELIDED = re.compile(r"\b([dl])['’`´]", re.I)
# Russian numbers name a building in the yard: "21, лит. Б" is 21б, and "28 корпус 2" is 28к2.
_LETTERED = re.compile(r"(?<=\d)[, ]*лит(?:ера?)?\.? ?([а-я]{1,2})\b", re.I)
_BLOCK = re.compile(r"(?<=\d)[, ]*(?:(к)(?:орп(?:ус)?)?|(с)(?:тр(?:оение)?)?)\.? ?(?=\d)", re.I)
_GROUND_FLOOR = re.compile(r"\br/c\b", re.I)
_APARTMENT = re.compile(r"# ?\w+")  # Where the house number does not come first, "#" marks that.
_TOKEN = re.compile(
    r"(?P<gap>[,;\n|()·•、]| [-–—] )"
    r"|(?P<ordinal>\d+)(?:(?:st|nd|rd|th|er|[eè]me|-?[яйе]|-ya)\b|\.?[ºª°])"
    r"|(?P<number>\d+(?:[-–/]\d+)*(?:[кс]\d+)*)(?P<letter>(?:[a-z]|[а-я]{1,2})(?![\w'’]))?"
    r"|(?P<code>\b(?!n[or]?\d)[a-z]{1,2}\d+[a-z]?\b)"
    r"|[\u2e80-\ua4cf\uac00-\ud7a3]"
    r"|(?:[^\W\d_\u2e80-\ua4cf\uac00-\ud7a3]|['’`´\u0300-\u036f])+",
    re.I,
)
_SPELLINGS = re.compile(r"(?<=[aou])e|(?<=k)h|([a-z])(?=\1)")
_ROMAN = re.compile("[ivx]+")
_AS_I = str.maketrans("yj", "ii")


class Token(NamedTuple):
    text: str
    """As `plain` gives it."""
    part: int
    """How many commas come before it."""
    is_number: bool
    """Not for an ordinal, which is a floor or belongs to the street's name."""
    is_suffix: bool = False
    """A letter that touches its number, and so is no short word such as the "C" for Calle."""


class StreetKey(NamedTuple):
    core: str
    type: str
    """Such as "street" or "avenue"; empty for a name like Broadway."""


def tokens(text: str) -> list[Token]:
    found, part = [], 0
    text = _ELIDED.sub(r"\1 ", unicodedata.normalize("NFC", text).replace("，", ","))
    if text.lstrip()[:1].isdigit():
        text = _APARTMENT.sub(",", text)
    for match in _TOKEN.finditer(compact_numbers(text)):
        if match["gap"]:
            part += 1
        elif match["number"]:
            found.append(Token(number_text(match["number"]), part, True))
            found += [Token(plain(match["letter"]), part, False, True)] if match["letter"] else []
        elif word := match["ordinal"] or _plain_word(match[0]):
            found.append(Token(word, part, False))
    return found


def compact_numbers(text: str) -> str:
    """With each house number in one piece."""
    return _BLOCK.sub(r"\1\2", _LETTERED.sub(r"\1", _GROUND_FLOOR.sub(",", text)))


def number_text(number: str) -> str:
    """One spelling for a house number, be it typed or mapped."""
    compact = compact_numbers(unicodedata.normalize("NFKC", number)).lower()
    return compact.replace(" ", "").replace("–", "-").translate(_LATIN)


def street_key(words: Sequence[str]) -> StreetKey:
    """The word for the street's type may stand anywhere, or end another word."""
    core: list[str] = []
    types: list[str] = []
    for at, word in enumerate(words):
        last = at == len(words) - 1
        if word in ("st", "dr") and not last and (at == 0 or words[at - 1] in _TYPES):
            word = "saint" if word == "st" else "doctor"
        stem, kind = _reduced("drive" if word == "dr" else word)
        if kind and types:  # As in "Court Street".
            core.append(max(kind, types[0]))
            types[0] = min(kind, types[0])
        elif kind:
            types.append(kind)
        core.append(stem)
    joined = "".join(core)
    return StreetKey(joined, "".join(types)) if joined else StreetKey("".join(words), "")


def is_optional(word: str) -> bool:
    return word in _OPTIONAL


_plain_word = functools.lru_cache(1 << 16)(plain)


@functools.lru_cache(1 << 16)
def _reduced(word: str) -> tuple[str, str]:
    if word in _TYPES:
        return "", _TYPES[word]
    if word in _OPTIONAL:
        return "", ""
    kind = ""
    if compound := _ENDING.fullmatch(word):
        word, kind = compound[1], _TYPES.get(compound[2], "street")
    word = _ALIKE.get(word, word)
    return word if _ROMAN.fullmatch(word) else _SPELLINGS.sub("", word.translate(_AS_I)), kind
