"""Entrance fees: reading them from a map's tags, and saying what is known of them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from tripplanner.city.kinds import typical_hours
from tripplanner.city.osm import Tags
from tripplanner.city.places import Sight
from tripplanner.text import tr

MAX_FEE = 100_000_000.0

_USUALLY_PAID = ("museum", "zoo", "aquarium", "theme_park", "castle", "palace", "tower", "baths")
_FREE_WITH_HOURS = ("park", "market", "cemetery", "library")
_AMOUNT_KEYS = ("charge:adult", "charge", "fee:amount", "fee:price", "fee", "charge:conditional")
_SIGNS = {"€": "EUR", "eur": "EUR", "£": "GBP", "₽": "RUB", "руб": "RUB", "yuan": "CNY"}
"""Others, such as $ and kr, stand for the local currency, whichever that is."""
_UNIT = r"(?:(?<![^\W\d])(?:[A-Z]{3}|(?i:eur(?:os?)?|yuans?|kr|руб))(?![^\W\d])|[€£₽$¥￥元円])"
_NUMBER = r"(?<![\d.,])(?:\d{1,3}(?:[ .,]\d{3})+|\d+)(?:[.,]\d\d?)?(?!\d)"
_PRICE = re.compile(rf"({_NUMBER})(?:[.,]-)? ?({_UNIT})|({_UNIT})\.? ?({_NUMBER})|^({_NUMBER})$")
_NOT_ONE_ADULT = re.compile(
    r"child|student|senior|reduc|famil|group|guide|tour|annual|season|night|\bcar\b|/year", re.I
)
_FREE = re.compile(r"(no|free|donation)\b", re.I)


def fee_fields(tags: Tags) -> dict[str, Any]:
    """The fields of a `Sight`. Of several prices the highest is taken, as an adult's."""
    stated = tags.get("fee", "").strip()
    if _FREE.match(stated):
        return {"fee": 0.0}
    for key in _AMOUNT_KEYS:
        if prices := list(_prices(tags.get(key, ""))):
            amount, currency = max(prices, key=lambda price: price[0])
            if amount > 0:
                return {"fee": amount, "currency": currency, "charges_fee": True}
            if key != "charge:conditional" and not stated.startswith("yes"):
                return {"fee": 0.0}
    free_at_times = not stated and tags.get("fee:conditional", "").startswith("no")
    return {"charges_fee": stated.startswith("yes") or free_at_times}


def in_one_currency(sights: Sequence[Sight]) -> tuple[Sight, ...]:
    """Amounts in any but the commonest currency become unknown, since they cannot be added."""
    local = currency_of(sights)
    return tuple(
        sight if sight.currency in (None, local) else replace(sight, fee=None, currency=None)
        for sight in sights
    )


def currency_of(sights: Sequence[Sight]) -> str | None:
    counts = Counter(sight.currency for sight in sights if sight.currency)
    return max(counts, key=counts.__getitem__, default=None)


def fee_of(sight: Sight) -> float | None:
    """None if it is unknown. What has no door, such as a square, is free unless the map says."""
    if sight.fee is not None:
        return sight.fee
    has_door = typical_hours(sight.kind) is not None and sight.kind not in _FREE_WITH_HOURS
    return None if has_door or sight.charges_fee else 0.0


def usually_charges(sight: Sight) -> bool:
    return sight.kind in _USUALLY_PAID


def amount_text(amount: float, currency: str | None) -> str:
    return f"{amount:.2f}".removesuffix(".00") + (f" {currency}" if currency else "")


def fee_text(sight: Sight) -> str:
    fee = fee_of(sight)
    if fee is None:
        return tr("Charges a fee") if sight.charges_fee else tr("May charge a fee")
    if not fee:
        return tr("Free")
    return tr("Fee {amount}").format(amount=amount_text(fee, sight.currency))


def _prices(text: str) -> Iterator[tuple[float, str | None]]:
    for part in re.split(r";|, |\(", text):
        part = part.partition("@")[0].strip()
        if _NOT_ONE_ADULT.search(part) or "://" in part:
            continue
        for match in _PRICE.finditer(part):
            amount = _amount(match[1] or match[4] or match[5])
            if amount <= MAX_FEE:
                yield amount, _currency(match[2] or match[3] or "")


def _amount(number: str) -> float:
    whole, *cents = re.split(r"[.,](?=\d\d?$)", number)
    return float(".".join([re.sub(r"\D", "", whole), *cents]))


def _currency(unit: str) -> str | None:
    named = (code for sign, code in _SIGNS.items() if unit.lower().startswith(sign))
    return next(named, unit if re.fullmatch("[A-Z]{3}", unit) else None)
