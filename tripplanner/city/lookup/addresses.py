"""Tells a street or an address from a name."""

import re

from tripplanner.city.lookup.folding import fold
from tripplanner.city.places import Place

_HOUSE_NUMBER = re.compile(r"^\d{1,5}[a-z]?,? \D{4}|\D{4} \d{1,5} ?[a-z]?(?:,|$)|\d号", re.I)
_STREET_WORD = re.compile(
    r"\b(?:street|road|avenue|lane|boulevard|rua|avenida|avinguda|travessa|calle|carrer|rue|via"
    r"|viale|corso|triq|ulica|улица|проспект|переулок)\b"
    r"|(?:strasse|gasse|weg|straat|katu|gata|gatan|gade|veien|路|街)\b"
)


def is_address(text: str) -> bool:
    return has_house_number(text) or bool(_STREET_WORD.search(fold(text)))


def has_house_number(text: str) -> bool:
    return bool(_HOUSE_NUMBER.search(text.strip()))


def only_mentions(place: Place, text: str) -> bool:
    """Whether the text is a street that the name only holds, as "House at 1 High Street" does."""
    if not _STREET_WORD.search(query := fold(text)):
        return False
    names = (place.name, *place.names.values())
    return not any(fold(name).startswith(query.split()[0]) for name in names)
