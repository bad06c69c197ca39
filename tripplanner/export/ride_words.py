"""A ride in words. Only here is it decided which of its times may be shown, and how."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime

from tripplanner.city.lookup.folding import fold
from tripplanner.city.transit.ride import Line, Ride, Timing, TransitStop, VehicleKind
from tripplanner.export.line_colours import LineColours, line_colours
from tripplanner.export.row import span_text
from tripplanner.plain import one_line
from tripplanner.planning.itinerary import Segment
from tripplanner.text import duration_text, tr, tr_later

Clock = Callable[[datetime], str]

_VEHICLES = {
    VehicleKind.BUS: tr_later("Bus {line}"),
    VehicleKind.TRAM: tr_later("Tram {line}"),
    VehicleKind.METRO: tr_later("Metro {line}"),
    VehicleKind.RAIL: tr_later("Train {line}"),
    VehicleKind.FERRY: tr_later("Ferry {line}"),
    VehicleKind.FUNICULAR: tr_later("Funicular {line}"),
    VehicleKind.CABLE_CAR: tr_later("Cable car {line}"),
}
_MOST_LETTERS_ON_A_MAP = 8
_LEADING_TO = re.compile("^([Tt]o|TO|[Tt]owards?) +")
_PLAIN_CLOCK: Clock = "{:%H:%M}".format


@dataclass(frozen=True, kw_only=True)
class Call:
    """Where one gets on or off."""

    stop: str
    time: str = ""
    """Only from a timetable for that very day."""
    estimate: str = ""
    """In place of a time: "about 10:42", "about every 10 min" or "about 8 min"."""

    @property
    def text(self) -> str:
        when = self.time or self.estimate
        return f"{self.stop} ({when})" if when else self.stop


@dataclass(frozen=True, kw_only=True)
class RideWords:
    line: str
    """Such as "Tram 2"."""
    colours: LineColours
    towards: str
    stops: str
    on: Call
    off: Call

    @property
    def title(self) -> str:
        return f"{self.line} {self.towards}".strip()

    @property
    def way(self) -> str:
        """All but the title."""
        way = tr("from {start} to {end}").format(start=self.on.text, end=self.off.text)
        return f"{way} · {self.stops}"

    @property
    def text(self) -> str:
        return f"{self.title} · {self.way}"


def ride_words(segment: Segment, clock: Clock = _PLAIN_CLOCK) -> RideWords:
    ride = segment.ride
    assert ride is not None
    start, end = _stop_text(ride.from_stop), _stop_text(ride.to_stop)
    if not has_times(ride):
        takes = span_text(segment.depart, segment.arrive, least=1)
        on = Call(stop=start, estimate=_how_often(ride))
        off = Call(stop=end, estimate=tr("about {duration} on board").format(duration=takes))
    elif ride.estimated:
        on = Call(stop=start, estimate=tr("about {time}").format(time=clock(segment.depart)))
        off = Call(stop=end, estimate=tr("about {time}").format(time=clock(segment.arrive)))
    else:
        on = Call(stop=start, time=clock(segment.depart))
        off = Call(stop=end, time=clock(segment.arrive))
    return RideWords(
        line=line_text(ride.line),
        colours=line_colours(ride.line),
        towards=_towards(ride),
        stops=tr("1 stop") if ride.stops == 1 else tr("{count} stops").format(count=ride.stops),
        on=on,
        off=off,
    )


def has_times(ride: Ride) -> bool:
    """Whether a timetable stands behind its times. Otherwise they only allow for a wait."""
    return ride.timing not in (Timing.FREQUENCY, Timing.MAP)


def line_text(line: Line) -> str:
    """Such as "Tram 2", but never "Ferry Staten Island Ferry"."""
    name, vehicle = one_line(line.name), _vehicle(line)
    says_it = f" {fold(vehicle)} " in f" {fold(name)} "
    return name if says_it else tr(_VEHICLES[line.kind]).format(line=name).strip()


def line_sign(line: Line) -> str:
    """What fits on a map: a short name, or else the kind of vehicle."""
    name = one_line(line.name)
    return name if 0 < len(name) <= _MOST_LETTERS_ON_A_MAP else _vehicle(line)


def fallback_text(missed: Ride, fallback: Sequence[Segment], clock: Clock = _PLAIN_CLOCK) -> str:
    """Such as "If you miss it: Tram 2 at 15:48. You then finish at 16:02"."""
    rides = [(part.ride, part.depart) for part in fallback if part.ride]
    if rides:
        (first, depart), *others = rides
        way = _next_ride(first, clock(depart), missed)
        if first.from_stop.id != missed.from_stop.id:
            stop = _stop_text(first.from_stop)
            way = tr("walk to {stop} for {ride}").format(stop=stop, ride=way)
        if others or first.to_stop.name != missed.to_stop.name:
            way = _as_far_as(way, first)
        for ride, _ in others:
            then = _as_far_as(line_text(ride.line), ride)
            way = tr("{ride}, then {line}").format(ride=way, line=then)
    else:
        takes = span_text(fallback[0].depart, fallback[-1].arrive, least=1)
        way = tr("walk {duration}").format(duration=takes)
    if missed.estimated or any(ride.estimated for ride, _ in rides):
        pattern = tr("If you miss it: {way}. You then finish at about {time}")
    else:
        pattern = tr("If you miss it: {way}. You then finish at {time}")
    return pattern.format(way=way, time=clock(fallback[-1].arrive))


def _next_ride(ride: Ride, time: str, missed: Ride) -> str:
    line = line_text(ride.line)
    if (ride.line, ride.from_stop.id) != (missed.line, missed.from_stop.id):
        line = f"{line} {_towards(ride)}".strip()
    if not has_times(ride):
        return tr("the next {line}").format(line=line)
    pattern = tr("{line} at about {time}") if ride.estimated else tr("{line} at {time}")
    return pattern.format(line=line, time=time)


def _as_far_as(way: str, ride: Ride) -> str:
    return tr("{ride}, off at {stop}").format(ride=way, stop=_stop_name(ride.to_stop))


def _towards(ride: Ride) -> str:
    headsign = _LEADING_TO.sub("", one_line(ride.headsign))
    return headsign and tr("towards {headsign}").format(headsign=headsign)


def _stop_name(stop: TransitStop) -> str:
    return one_line(stop.name) or tr("Unnamed stop")


def _vehicle(line: Line) -> str:
    return tr(_VEHICLES[line.kind]).format(line="").strip()


def _how_often(ride: Ride) -> str:
    if not ride.every_minutes:
        return tr("times unknown")
    often = tr("about every {duration}").format(duration=duration_text(max(ride.every_minutes, 1)))
    if not ride.other_lines:
        return often
    *some, last = map(one_line, (ride.line.name, *ride.other_lines))
    return tr("take {some} or {last}, {often}").format(some=", ".join(some), last=last, often=often)


def _stop_text(stop: TransitStop) -> str:
    name, platform = _stop_name(stop), one_line(stop.platform)
    pattern = tr("{stop}, platform {platform}") if platform else "{stop}"
    return pattern.format(stop=name, platform=platform)
