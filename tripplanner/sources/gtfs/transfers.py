"""A feed's rules for changing vehicles."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import product

from tripplanner.city.transit.feed import Transfer
from tripplanner.city.transit.ride import TransitStop
from tripplanner.sources.gtfs.cells import BAD, BLANK, whole
from tripplanner.sources.gtfs.limits import MOST_ENTITIES
from tripplanner.sources.gtfs.tables import Tables

_IMPOSSIBLE, _IN_SEAT, _NOT_IN_SEAT = 3, 4, 5
_COLUMNS = (
    "from_stop_id to_stop_id transfer_type min_transfer_time "
    "from_route_id to_route_id from_trip_id to_trip_id"
)


def read_transfers(
    tables: Tables,
    stops: Sequence[TransitStop],
    *,
    all_stops: Collection[str],
    routes: Collection[str],
    trips: Collection[str],
) -> tuple[Transfer, ...]:
    """One rule for a pair of `stops`, where the feed forbids the change or gives it a time.

    A platform's rule overrides its station's. Rules for particular routes or trips can only make
    the pair's stricter.
    """
    platforms = defaultdict(list)
    for number, stop in enumerate(stops):
        for key in {stop.id, stop.station} - {""}:
            platforms[key].append(number)
    general: dict[tuple[int, int], tuple[int, float]] = {}
    strictest: dict[tuple[int, int], float] = {}
    for line, start, end, kind_text, time, *only in tables.rows("transfers", "", _COLUMNS):
        kind, least_s = whole(kind_text), whole(time)
        if kind in (_IN_SEAT, _NOT_IN_SEAT):
            continue
        if BAD in (kind, least_s) or kind > _NOT_IN_SEAT:
            tables.tally.add("transfers", "value", line)
        elif start not in all_stops or end not in all_stops:
            tables.tally.add("transfers", "stop", line)
        elif all(
            k in ours for k, ours in zip(only, (routes, routes, trips, trips), strict=True) if k
        ):
            needs_s = math.inf if kind == _IMPOSSIBLE else least_s
            for pair in product(platforms.get(start, ()), platforms.get(end, ())):
                if any(only):
                    strictest[pair] = max(needs_s, strictest.get(pair, BLANK))
                else:
                    rule = (stops[pair[0]].id == start) + (stops[pair[1]].id == end), needs_s
                    general[pair] = max(rule, general.get(pair, rule))
                tables.hold_to("transfers", len(general) + len(strictest), MOST_ENTITIES)
    for pair, (_, needs_s) in general.items():
        strictest[pair] = max(needs_s, strictest.get(pair, BLANK))
    return tuple(
        Transfer(*pair, None if needs_s == math.inf else int(needs_s))
        for pair, needs_s in sorted(strictest.items())
        if needs_s != BLANK
    )
