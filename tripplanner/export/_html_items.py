"""The items of the exported page's timetable: its stops, and the ways between them."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby

from tripplanner.export import google_maps, map_scene
from tripplanner.export._html_stop import stop_item, text, title
from tripplanner.export.measures import Measures
from tripplanner.export.ride_words import Call, RideWords, ride_words
from tripplanner.export.stays import MOVES, Stay
from tripplanner.export.timetable import Row, RowKind
from tripplanner.export.wording import numbered_title
from tripplanner.paths import resource
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr

_MOST_PASSED_SHOWN = 3


def items(day: Sequence[Stay], itinerary: Itinerary, measures: Measures) -> Iterator[str]:
    icons = {kind: icon(path) for kind, path in symbols(itinerary).items()}
    for at, stay in enumerate(day):
        yield from _way_items(stay, _directions(stay, at), measures)
        if stay.row.kind is RowKind.WAIT:
            yield _plain_item(stay.row, "", measures)
        else:
            yield stop_item(stay.row, icons.get(stay.row.kind, ""))


def icon(path: str) -> str:
    return f'<svg viewBox="-12 -12 24 24" aria-hidden="true"><path d="{path}"/></svg>'


def _way_items(stay: Stay, link: str, measures: Measures) -> Iterator[str]:
    """Sights passed one after another share an item, or they would crowd out the visits."""
    first = next((row for row in stay.way if row.kind in MOVES), None)
    for passed, run in groupby(stay.way, key=lambda row: row.kind is RowKind.PASSED):
        if passed:
            yield _passed_item(list(run))
            continue
        for row in run:
            if row.kind is RowKind.RIDE and row.segment:
                yield _ride_item(ride_words(row.segment), link * (row is first))
            else:
                yield _plain_item(row, link * (row is first), measures)


def _directions(stay: Stay, at: int) -> str:
    if stay.doors is None:
        return ""
    label = text(tr("Directions to {name}").format(name=numbered_title(stay.row)))
    url = escape(google_maps.directions_url(stay.doors, stay.mode))
    return (
        f'<a class="leg" data-to="{at}" target="_blank" rel="noopener" href="{url}" '
        f'aria-label="{label}">{text(tr("Directions"))}</a>'
    )


def _plain_item(row: Row, link: str, measures: Measures) -> str:
    time = f"<time>{row.begin:%H:%M}</time>" if row.kind is RowKind.WAIT else ""
    is_travel = row.kind is RowKind.TRAVEL
    length = f" <small>{text(measures.distance_text(row.length_m))}</small>" if is_travel else ""
    return f'<li class="{row.kind}">{time}<i></i><div>{title(row)}{length}</div>{link}</li>'


def _passed_item(passed: list[Row]) -> str:
    titles = " ".join(title(row, with_local=True) for row in passed)
    if len(passed) > _MOST_PASSED_SHOWN:
        summary = tr("Passed on the way: {count}").format(count=len(passed))
        titles = f"<details><summary>{text(summary)}</summary>{titles}</details>"
    ring = f'<i title="{text(tr("Passed on the way"))}"></i>'
    return f'<li class="passed">{ring}<div>{titles}</div></li>'


def _ride_item(ride: RideWords, link: str) -> str:
    def stop(call: Call, end: str) -> str:
        time = call.time and f"<time>{call.time}</time>"
        estimate = call.estimate and f" <small>· <span>{text(call.estimate)}</span></small>"
        return f'{time}<i class="{end}"></i><div><bdi>{text(call.stop)}</bdi>{estimate}</div>'

    towards = ride.towards and f"<bdi>{text(ride.towards)}</bdi> · "
    facts = f"{towards}<span>{text(ride.stops)}</span>"
    return (
        f'<li class="ride" style="--fill:{ride.colours.fill};--lettering:{ride.colours.ink}">'
        f"{stop(ride.on, 'on')}{link}"
        f"<i></i><div><b>{text(ride.line)}</b> <small>{facts}</small></div>"
        f"{stop(ride.off, 'off')}</li>"
    )


def symbols(itinerary: Itinerary) -> dict[RowKind, str]:
    """What the map's pins show, as SVG paths."""
    ends = map_scene.ends(itinerary.origin, itinerary.destination, "")
    names = {
        kind: end["symbol"]
        for kind, end in zip((RowKind.DEPART, RowKind.ARRIVE), ends, strict=True)
        if end is not None
    } | {RowKind.MEAL: "meal"}
    script = resource("map", "symbols.js").read_text(encoding="utf-8")
    paths = {
        name: re.sub(r'"\s*\+\s*"', "", path)
        for name, path in re.findall(r'^  (\w+):\s*"(.*?)",$', script, re.MULTILINE | re.DOTALL)
    }
    return {kind: paths[name] for kind, name in names.items()}
