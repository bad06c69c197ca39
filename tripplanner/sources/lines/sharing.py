"""Where lines run together, a rider takes whichever comes first."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from tripplanner.city.transit.feed import MAP_WAIT_SHARE, Pattern
from tripplanner.city.transit.ride import Line

_MOST_OTHERS = 3
"""More would hardly shorten the wait, and nobody could keep them in mind."""
_VARIANT = re.compile(r"(?<=\d) ?[A-Za-z]$")

_Stretch = tuple[Pattern, int]
"""A pattern, from one of its calls."""


def shared_stretches(patterns: Sequence[Pattern], lines: Sequence[Line]) -> list[Pattern]:
    """For patterns of one kind of vehicle, all with the same hours and headways."""
    stops = {pattern: pattern.stops.tolist() for pattern in patterns}
    # 6 and 6T share their vehicles.
    family = {pattern: _VARIANT.sub("", lines[pattern.line].name) for pattern in patterns}
    making = defaultdict[tuple[int, int], list[_Stretch]](list)
    for pattern in patterns:
        for call, hop in enumerate(pairwise(stops[pattern])):
            making[hop].append((pattern, call))

    def companions(pattern: Pattern) -> Iterator[tuple[int, list[tuple[int, _Stretch]]]]:
        """By call: for how many hops the other lines go the same way, the farthest first."""
        hops: dict[_Stretch, int] = {}
        for call, hop in reversed(list(enumerate(pairwise(stops[pattern])))):
            hops = {(other, at): 1 + hops.get((other, at + 1), 0) for other, at in making[hop]}
            farthest: dict[str, tuple[int, _Stretch]] = {}
            for stretch in sorted(hops, key=hops.__getitem__, reverse=True):
                if (name := family[stretch[0]]) and name != family[pattern]:
                    farthest.setdefault(name, (hops[stretch], stretch))
            yield call, list(farthest.values())[:_MOST_OTHERS]

    found: dict[tuple[int, ...], Pattern] = {}
    for pattern in filter(family.get, patterns):
        longest: dict[tuple[int, int], tuple[int, list[_Stretch]]] = {}
        for call, others in companions(pattern):
            for count, (length, _) in enumerate(others, 1):
                if count == len(others) or others[count][0] < length:
                    longest[count, call + length] = call, [other for _, other in others[:count]]
        for (count, last), (first, stretches) in longest.items():
            if (key := (count, *stops[pattern][first : last + 1])) not in found:
                found[key] = _together([(pattern, first), *stretches], last - first + 1)
    return list(found.values())


def _together(stretches: Sequence[_Stretch], length: int) -> Pattern:
    """Under the first one's sign, and as slow and as strict as any of them."""
    parts = [(pattern, slice(call, call + length)) for pattern, call in stretches]
    (lead, calls), *others = parts
    hops_s = np.max([np.diff(p.depart_s[0, part]) for p, part in parts], axis=0)
    before_s = [int(p.depart_s[0, part][0] - p.depart_s[0, 0]) for p, part in parts]
    times_s = (lead.depart_s[:, :1] + max(before_s) + np.append(0, hops_s.cumsum())).astype("i4")
    # The lines are not timed to alternate. The wait allowed covers as many cases as for one line.
    share = (1 - (1 - MAP_WAIT_SHARE) ** (1 / len(parts))) / MAP_WAIT_SHARE
    rows = lead.shape_rows[calls]
    return replace(
        lead,
        other_lines=tuple(pattern.line for pattern, _ in others),
        stops=lead.stops[calls],
        calls=lead.calls[calls],
        boards=np.all([p.boards[part] for p, part in parts], axis=0),
        alights=np.all([p.alights[part] for p, part in parts], axis=0),
        timed=lead.timed[calls],
        headsigns=lead.headsigns[calls],
        shape_rows=rows - rows[0],
        shape=lead.shape[rows[0] : rows[-1] + 1],
        has_steps=np.any([pattern.has_steps for pattern, _ in parts], axis=0),
        headway_s=(60 * np.ceil(share * lead.headway_s / 60 - 1e-9)).astype(np.int32),
        until_s=np.maximum(lead.until_s + min(before_s), times_s[:, 0]),
        arrive_s=times_s,
        depart_s=times_s,
    )
