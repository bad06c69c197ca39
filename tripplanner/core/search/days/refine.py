"""A shrinking population of plans that anneal in turn and borrow from each other."""

import math

import numpy as np

from tripplanner.core.search.candidates import new_candidates, set_shortlist
from tripplanner.core.search.days.anneal import MOST_FINE, anneal
from tripplanner.core.search.days.day_by_day import Visits
from tripplanner.core.search.days.fill import TASTE, quote_all
from tripplanner.core.search.days.plan import Plan, clone, extend, new_plan, visits_of
from tripplanner.core.search.days.step import CLIMATE, Workspace
from tripplanner.core.search.days.trip import prepare_trip
from tripplanner.core.search.insertion import new_offers
from tripplanner.core.search.instance import Instance
from tripplanner.core.search.refine import fade
from tripplanner.core.search.reorder import new_agenda
from tripplanner.core.search.tour import ABSENT
from tripplanner.core.team import TeamProblem

# As shares of a typical stop's score, and of its score for each unit of time.
_FIRST_TEMPERATURES = (0.4, 2.0)
_STOPS_PER_DEGREE = 40
"""A longer day needs more heat to move to another part of the map."""
_COOLING = 0.1
_PRICE = 0.5
_TIMED_PRICE = 0.03  # Among windows or limits, most of the time that is set free cannot be used.
_FIRST_FINE = 5.0

_MOST_PLANS, _FEWEST_PLANS = 200, 2
_STEPS_PER_PLAN_AND_STOP = 40
_APART_UNTIL = 0.4
"""Until this progress no plan borrows from another, or all would soon be alike."""
_TIDY_FROM = 0.95
_LONG_PLAN_STOPS = 50
_STALE_STEPS_PER_STOP = 200


class TeamRefinement:
    """An anytime search. Its course depends only on the seed and on the calls to its methods."""

    def __init__(self, team: TeamProblem, seed: int) -> None:
        self._trip = trip = prepare_trip(team)
        self._random = np.random.default_rng(int(seed) % 2**64)
        self._sights = every = Instance(
            trip.layers[0], trip.nodes[-1], trip.gaps, trip.near, 0, False
        )
        origins = every.nodes["origin"].tolist()
        self._numbers = {origin: n for n, origin in enumerate(origins) if n >= 2 * len(team.days)}
        self._orders = [day.order for day in team.days]
        self._climate = climate = np.zeros(1, CLIMATE)[0]
        self._space = Workspace(
            *(new_plan(trip), new_plan(trip), new_candidates(every, self._random)),
            *(new_agenda(every), climate, np.zeros(1, TASTE)[0], new_offers(every, [0])[0]),
        )
        self._population: list[Plan] = []
        self._turn = self._improved_at = self.steps = 0
        climate["worth"] = -1.0
        self._calibrate()

    @property
    def best(self) -> list[list[int]]:
        """In the problem's numbers. No day is late, but a required visit may still be lacking."""
        origins = self._sights.nodes["origin"]
        return [origins[visits].tolist() for visits in visits_of(self._space.best)]

    @property
    def finished(self) -> bool:
        stale = self.steps - self._improved_at > _STALE_STEPS_PER_STOP * (self._stops + 1)
        return stale and self._everything_fits

    def adopt(self, visits: Visits = ()) -> None:
        """Take up a plan, which may no longer fit or may lack required visits, and fill it."""
        plan = new_plan(self._trip)
        for day, order in enumerate(self._orders):
            wanted = list(visits[day]) if day < len(visits) else []
            if tuple(node for node in wanted if node in order) != order:
                wanted = list(order)
            nodes = [self._numbers[node] for node in wanted if node in self._numbers]
            extend(self._trip, plan, day, np.array(nodes, np.uint32))
        self._climate["fresh"] = True
        anneal(self._trip, plan, plan, self._space, 1)
        self._population.append(plan)
        self._calibrate()

    def restart(self) -> None:
        """Count steps from now, and go on from the best plan alone."""
        self._population, self._turn = [clone(self._space.best)], 0
        self._improved_at = self.steps = 0

    def advance(self, progress: float, most_steps: float = math.inf) -> bool:
        """Search for a few milliseconds, with `progress` (0 to 1) of all the effort spent.

        Returns whether `best` has improved.
        """
        climate = self._climate
        climate["improved"] = False
        if climate["worth"] >= 0 and (progress > _TIDY_FROM or self._everything_fits):
            plan = donor = self._tidy_plan()
        else:
            progress = min(progress / _TIDY_FROM, 1.0)
            plan = donor = self._next_plan(progress)
            if progress > _APART_UNTIL:
                donor = self._population[self._random.integers(len(self._population))]
            climate["tidy"], climate["price"] = False, self._price
            climate["temperature"] = self._heat * _COOLING**progress
        steps = int(min(most_steps, 500, 20 + 200_000 // (self._stops + 1)))
        self._draw_up_shortlist(plan)
        climate["fresh"], climate["grafts"] = False, donor is not plan
        anneal(self._trip, plan, donor, self._space, steps)
        self.steps += steps
        if climate["improved"]:
            self._improved_at = self.steps
        return bool(climate["improved"])

    @property
    def _stops(self) -> int:
        return int(self._space.best.totals["last"].sum()) - len(self._orders)

    @property
    def _everything_fits(self) -> bool:
        return self._stops == len(self._numbers)

    def _tidy_plan(self) -> Plan:
        """The best plan, in a climate where no score is given up and only strain can fall."""
        climate = self._climate
        climate["tidy"], climate["price"] = True, 1e-4 * climate["rate"]
        climate["fine"] = MOST_FINE * climate["rate"]
        leg = self._space.best.totals["travel"].sum() / (self._stops + 1)
        climate["temperature"] = climate["price"] * leg * 0.3 * self._random.random()
        return clone(self._space.best)

    def _next_plan(self, progress: float) -> Plan:
        """Each plan in turn. After a round, a newcomer joins or the worst are dropped."""
        population = self._population
        if self._turn == len(population):
            affordable = (
                self.steps / max(progress, 1e-9) / (_STEPS_PER_PLAN_AND_STOP * (self._stops + 10))
            )
            founders = min(max(affordable, _FEWEST_PLANS), _MOST_PLANS)
            size = round(fade(founders, _FEWEST_PLANS, progress))
            if len(population) < size and progress < _APART_UNTIL:
                self.adopt(self._random_seeds())
            else:
                self._turn = 0
                self._calibrate()
                population.sort(key=self._demerit)
                del population[size:]
        self._turn += 1
        return population[self._turn - 1]

    def _demerit(self, plan: Plan) -> float:
        spent = self._price * plan.totals["busy"] + self._climate["fine"] * plan.days["late"]
        return float((spent - plan.totals["worth"]).sum())

    def _random_seeds(self) -> Visits:
        """A random sight or two for each day, which draw it to another part of the map."""
        origins = list(self._numbers)
        if not origins:
            return ()
        return [
            self._random.choice(origins, self._random.integers(1, 3)).tolist() for _ in self._orders
        ]

    def _draw_up_shortlist(self, plan: Plan) -> None:
        """Rank the sights that `plan` lacks by score for their time and toll, as if all fitted."""
        offers = new_offers(self._sights, np.flatnonzero(plan.day_of == ABSENT))
        taste = np.zeros(1, TASTE)[0]
        taste["thrift"], taste["nearby"] = self._climate["stop_cost"], self._climate["long"]
        quote_all(self._trip, plan, offers, taste)
        order = np.argsort(offers["cost"] / offers["weight"], kind="stable")
        ranked = offers["node"][order]
        # The members of required groups outrank all others, and must not crowd them out.
        demanded = offers["weight"][order] > self._sights.nodes["score"][ranked]
        if demanded.any():
            turns = np.where(demanded, 6 * demanded.cumsum(), (~demanded).cumsum())
            ranked = ranked[np.argsort(turns, kind="stable")]
        set_shortlist(self._space.candidates, ranked)

    def _calibrate(self) -> None:
        """Set the scales of score and time by the median stop, which one outlier cannot move."""
        trip, climate, score = self._trip, self._climate, self._sights.nodes["score"]
        scores = score[(self._space.best.day_of != ABSENT) & (score > 0)]
        gain = float(np.median(scores)) if len(scores) else float(score.max()) or 1.0
        degrees = self._stops / len(trip.days) / _STOPS_PER_DEGREE
        self._heat = gain * float(np.clip(degrees, *_FIRST_TEMPERATURES))
        climate["long"] = self._stops > _LONG_PLAN_STOPS
        climate["stop_cost"] = trip.days["budget"].sum() / (self._stops + len(trip.days))
        severity = climate["fine"] / climate["rate"] if climate["rate"] else _FIRST_FINE
        climate["rate"] = gain / climate["stop_cost"]
        climate["fine"] = severity * climate["rate"]
        share = _TIMED_PRICE if trip.timed or len(trip.most) else _PRICE
        self._price = share * climate["rate"]
