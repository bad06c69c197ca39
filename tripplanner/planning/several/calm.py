"""Planning a trip again so that each sight stays on its day, unless a change is worth it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from tripplanner.job import Job
from tripplanner.planning import dining
from tripplanner.planning.arranging.pacing import as_arranged
from tripplanner.planning.calm import NEWS_SHARE, Anchor
from tripplanner.planning.closeness import closest_trip
from tripplanner.planning.day import Day
from tripplanner.planning.forms import OtherForm
from tripplanner.planning.request import Algorithm, SearchOptions
from tripplanner.planning.search import shortlist
from tripplanner.planning.seating import Seating
from tripplanner.planning.several.finishing import among, as_trip
from tripplanner.planning.several.stay import Shares, Stay, stop_of
from tripplanner.planning.trip import Trip

Listener = Callable[[Trip], None]

_NEW_DAY_SHARE = 0.2
"""Of a day's time for the search."""


class TripAnchor:
    """The trip on screen is the one that `stay` was made from."""

    def __init__(self, stay: Stay, options: SearchOptions, job: Job) -> None:
        self._stay, self._options, self._job = stay, options, job
        self._shown = [day.itinerary for day in stay.trip.days[stay.trip.past_days :]]
        self._near: Trip | None = None

    @property
    def holds(self) -> bool:
        """With a new day all are dealt out anew, unless the traveller has shaped one."""
        shaped = any(day.request.arrangement.around for day in self._stay.days)
        return self._options.algorithm is Algorithm.BEST and (all(self._shown) or shaped)

    def begin(self, musts: Shares, show: Listener | None) -> Listener | None:
        """Show the trip as mended. Returns what shows another only if that is much better."""
        told = self._near = self._mended(musts)
        if show is None or told is None:
            return show
        show(told)

        def tell(found: Trip) -> None:
            nonlocal told
            assert told is not None
            if found.score > told.score * (1 + NEWS_SHARE) and self._closest(told, found) is found:
                told = found
                show(found)

        return tell

    def settle(self, best: Sequence[Seating]) -> Trip:
        """The mended trip if it is nearly as good, or else the best in the order on screen."""
        stay, near = self._stay, self._near
        if near and self._closest(near, as_trip(stay, best)) is near:
            return near
        # What one day has let go of may suit an earlier one, and a new must-see another day.
        again = self._mended([[stop_of(s.day, i) for i in s.visits] for s in best], near)
        tidied = [
            self._anchor(at, found.plain, found.visits).tidied(found) if self._shown[at] else found
            for at, found in enumerate(best)
        ]
        return self._closest(*filter(None, (near, again)), as_trip(stay, tidied))

    def _closest(self, *trips: Trip) -> Trip:
        return trips[closest_trip(trips, self._stay.trip)]

    def _anchor(self, at: int, day: Day, keep: Sequence[int]) -> Anchor:
        shown = self._shown[at]
        assert shown is not None
        return Anchor(day, shortlist(day, keep), shown, self._options, self._job)

    def _mended(self, musts: Shares, start: Trip | None = None) -> Trip | None:
        """Each day in turn, without the others' sights. New must-sees go where `musts` has them."""
        stay, held, seatings = self._stay, self._shares(musts, start), list[Seating]()
        for at, share in enumerate(held):
            others = [stop for other, stops in enumerate(held) if other != at for stop in stops]
            day = among(stay, at, share, others, seatings, self._job)
            visits = [day.in_form(*stop) for stop in share]
            if self._shown[at]:
                found = self._anchor(at, day, visits).mended()
            else:
                brief = replace(self._options, seconds=self._options.seconds * _NEW_DAY_SHARE)
                found = dining.best_day(day, shortlist(day, visits), brief, visits, self._job)
            if found is None:
                return None
            seatings.append(found)
            held[at] = [stop_of(day, i) for i in found.visits]
        return as_trip(stay, seatings)

    def _shares(self, musts: Shares, start: Trip | None) -> list[list[OtherForm]]:
        """A sight is on the day that requires it, or else was chosen with it, or else has it."""
        stay = self._stay
        required = [[stop_of(day, i) for i in day.must] for day in stay.days]
        chosen = [
            [stop_of(day, i) for i in as_arranged(day) if day.request.arrangement.chosen]
            for day in stay.days
        ]
        shown = stay.shares_of(start)
        loose = [[stop for stop in share if stop.whole in stay.loose] for share in musts]
        homes: dict[int, tuple[int, OtherForm]] = {}
        for shares in (required, *([loose] if start else []), chosen, shown, loose):
            for at, share in enumerate(shares):
                for stop in share:
                    homes.setdefault(stop.whole, (at, stop))
        return [[stop for home, stop in homes.values() if home == at] for at in range(len(shown))]
