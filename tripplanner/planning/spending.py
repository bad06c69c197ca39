"""What a day spends on entrance fees, and what to say of it."""

from collections.abc import Iterator, Sequence

from tripplanner.city.fees import amount_text, currency_of, fee_of, usually_charges
from tripplanner.core.problem import TOLERANCE
from tripplanner.planning.day import Day
from tripplanner.planning.notes import names_text
from tripplanner.text import tr

_SOMETHING = 1.0
"""What an unknown fee is charged where there is no money at all."""


def money_left(day: Day) -> float | None:
    """None if there is no limit."""
    if day.request.money is None:
        return None
    return max(0.0, round(day.request.money - _known(day, _entered_earlier(day)), 6))


def charge(day: Day, i: int, left: float) -> float:
    """An unknown fee counts as nothing, but keeps a sight out of a free day."""
    sight = day.sights[i]
    if (fee := fee_of(sight)) is not None:
        return fee
    chosen = sight.id in day.request.must or sight.id in day.favoured
    paid = sight.charges_fee or (usually_charges(sight) and not chosen)
    return _SOMETHING if paid and left == 0 else 0.0


def fee_notes(day: Day, visits: Sequence[int]) -> Iterator[str]:
    if day.request.money is None:
        return
    whole_day = [*_entered_earlier(day), *visits]
    unknown = sum(fee_of(day.sights[i]) is None for i in whole_day)
    total = _text(day, _known(day, whole_day))
    if unknown:
        message = tr("Entrance fees: at least {total}; unknown at {count} of the stops.")
        if not _known(day, whole_day):
            message = tr("Entrance fees: unknown at {count} of the stops.")
        text = message.format(total=total, count=unknown)
        if any(fee_of(day.sights[i]) is None and day.sights[i].charges_fee for i in visits):
            text += " " + tr("Some of those do charge, so you may go over your limit.")
        yield text
    else:
        yield tr("Entrance fees: {total}.").format(total=total)


def too_dear_text(day: Day, i: int) -> str:
    sight, left = day.sights[i], money_left(day) or 0.0
    if (fee := fee_of(sight)) is not None:
        message = tr("Its fee of {fee} would take the day over your limit of {money}. Allow more.")
        return message.format(fee=_text(day, fee), money=_text(day, day.request.money or left))
    if sight.charges_fee:
        return tr("It charges a fee, and the day has no money for one. Allow some.")
    return tr(
        "Sights of its kind usually charge a fee, and the day has no money for one. "
        "If it is free, set its fee to 0."
    )


def must_sees_too_dear(day: Day) -> str | None:
    left = money_left(day)
    if left is None or sum(charge(day, i, left) for i in day.must) <= left + TOLERANCE:
        return None
    paid = [i for i in day.must if charge(day, i, left)]
    names, total = names_text([day.sights[i] for i in paid]), _known(day, paid)
    if not total:
        message = tr("The day has no money for the fee at {names}. Allow some, or drop a must-see.")
        return message.format(names=names)
    message = tr(
        "The fees for {names} come to {total}, and you have {left} for them. "
        "Allow {more} more, or drop a must-see."
    )
    amounts = {"total": total, "left": left, "more": total - left}
    return message.format(names=names, **{key: _text(day, each) for key, each in amounts.items()})


def _entered_earlier(day: Day) -> list[int]:
    return [i for i in day.earlier_visits if day.sights[i].id not in day.request.earlier.looks]


def _known(day: Day, sights: Sequence[int]) -> float:
    return sum(day.sights[i].fee or 0.0 for i in sights)


def _text(day: Day, amount: float) -> str:
    return amount_text(amount, currency_of(day.sights))
