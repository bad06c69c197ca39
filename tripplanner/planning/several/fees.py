"""What a whole trip spends on entrance fees."""

from collections.abc import Sequence

from tripplanner.city.fees import amount_text, currency_of, fee_of
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr


def trip_fees_text(days: Sequence[Itinerary]) -> str | None:
    """None unless there are several days, and a limit."""
    if len(days) < 2 or (limit := days[-1].money) is None:
        return None
    sights = [stop.sight for day in days for stop in day.visits]
    fees, currency = [fee_of(sight) for sight in sights], currency_of(sights)
    message = (
        tr("Entrance fees of all days: at least {total} of your {money}.")
        if None in fees
        else tr("Entrance fees of all days: {total} of your {money}.")
    )
    if None in fees and not any(fees):
        message = tr("Entrance fees of all days: unknown. Your limit is {money}.")
    total, money = (amount_text(each, currency) for each in (sum(filter(None, fees)), limit))
    return message.format(total=total, money=money)
