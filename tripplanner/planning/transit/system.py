"""A city's public transport, and all that is kept of it from one plan to the next."""

from datetime import datetime, time, timedelta

from tripplanner.city.model import City
from tripplanner.city.streets.caches import Recent
from tripplanner.city.streets.router import Router
from tripplanner.core.transit.network import network
from tripplanner.core.transit.router import Taste, TransitRouter
from tripplanner.job import Job
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.transit.estimates import Estimates
from tripplanner.planning.transit.rides import Rides, Running
from tripplanner.planning.transit.stops import Stops
from tripplanner.planning.transit.timetable import Timetable
from tripplanner.text import tr

_HOUR_S = 3600
_MOST_DAYS, _MOST_ROUTERS = 16, 7


class TransitSystem:
    """Its feeds, or for want of any the lines on its map."""

    def __init__(self, city: City) -> None:
        self._city = city
        self._sources = city.feeds or tuple(filter(None, [city.map_lines]))
        self._stops: Recent[Stops] = Recent(_MOST_ROUTERS)
        self._running: Recent[Running] = Recent(_MOST_DAYS)
        self._estimates: Recent[Estimates] = Recent(_MOST_DAYS)
        self._rides: Recent[Rides] = Recent(2 * _MOST_DAYS)

    def has_measured(self, router: Router) -> bool:
        return router in self._stops

    def rides(self, router: Router, request: PlanRequest, taste: Taste, job: Job) -> Rides:
        def make() -> Rides:
            running = self._of_dates(router, request, job)
            zero = running.timetable.span[0]
            first, last = (int(end.timestamp()) - zero for end in (request.start, request.deadline))
            hours = first - first % _HOUR_S, last + -last % _HOUR_S + _HOUR_S * (first == last)
            estimates = self._estimates.get(
                (running, hours),
                lambda: Estimates(running.stops, running.timetable.services, hours),
            )
            return Rides(running, estimates, request, taste)

        hours = request.start.timestamp(), request.hours, request.buffer_minutes
        return self._rides.get((router, hours, taste), make)

    def _of_dates(self, router: Router, request: PlanRequest, job: Job) -> Running:
        city, travel = self._city, request.travel
        dates = request.start.date(), request.deadline.date() + timedelta(1)
        first, last = (int(datetime.combine(d, time(), city.zone).timestamp()) for d in dates)

        def make() -> Running:
            job.report(tr("Reading the timetables…"))
            feeds = [source.feed for source in self._sources]
            stops = self._stops.get(router, lambda: Stops(city, feeds, router, travel, job))
            timetable = Timetable(feeds, stops.numbers, (first, last), step_free=travel.step_free)
            net = network(timetable.services, stops.changes, len(stops.stops))
            return Running(stops, timetable, TransitRouter(net))

        return self._running.get((router, first, last), make)
