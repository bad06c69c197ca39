"""Refinement: a shrinking population of tours that anneal in turn and borrow from each other."""

import math
from collections.abc import Sequence

import numpy as np

from tripplanner.core.search.anneal import RECENT, anneal, beats, new_workspace
from tripplanner.core.search.insertion import fill_with, new_offers, quote
from tripplanner.core.search.instance import FIRST_SIGHT, START, Instance, with_neighbours
from tripplanner.core.search.reorder import new_agenda, polish
from tripplanner.core.search.ruin import force, trim
from tripplanner.core.search.tour import ABSENT, Tour, clone, measure, new_tour, visits_of

P = dict(
    per=20, pop=200, popend=2, t0=0.3, t1=0.03, price=0.5, steps=250, seeds=3, shape=1.0, solo=0.4
)

_STALE_STEPS_PER_STOP = 100
"""Once everything fits, only travel can improve: give up on that after so many vain steps."""


class Refinement:
    """An anytime search. Its course depends only on the seed and on the calls to `advance`."""

    def __init__(self, instance: Instance, first: Tour, seed: int) -> None:
        self._instance = instance = with_neighbours(instance)
        self._random = np.random.default_rng(seed % 2**64)
        self._work = new_workspace(instance, self._random)
        self._agenda, self._trial = new_agenda(instance), new_tour(instance)
        self._population: list[Tour] = []
        self._turn = self._improved_at = self.steps = 0
        self.best = clone(first)
        self._adopt(clone(first))
        self._calibrate()

    @property
    def finished(self) -> bool:
        stops = len(self._instance.nodes) - 1
        stale = self.steps - self._improved_at > _STALE_STEPS_PER_STOP * stops
        return stale and bool(self.best.totals["last"] == stops)

    def resume(self, visits: Sequence[int], required: Sequence[int]) -> None:
        """Take up an earlier route, which may no longer fit or may lack required visits."""
        tour = new_tour(self._instance, visits)
        self._force_in(tour, sorted(required))
        self._adopt(tour)

    def advance(self, progress: float, most_steps: int | None = None) -> bool:
        """Search for a few milliseconds, with `progress` (0 to 1) of all the effort spent.

        Returns whether `best` has improved.
        """
        before = self.best.totals.item()
        tour = self._next_tour(progress)
        donor = tour
        if progress > P["solo"]:
            donor = self._population[self._random.integers(len(self._population))]
        temperature = self._unit * P["t0"] * (P["t1"] / P["t0"]) ** progress
        steps = int(min(P["steps"], 20 + 40_000 // tour.totals["last"], most_steps or math.inf))
        listed = self._shortlist(tour)
        if anneal(
            self._instance,
            tour,
            donor,
            self.best,
            self._trial,
            self._work,
            self._agenda,
            listed,
            steps,
            temperature,
            self._price,
        ):
            self._polish(self.best)
        self.steps += steps
        if self.best.totals.item() != before:
            self._improved_at = self.steps
        return self._improved_at == self.steps

    def _next_tour(self, progress: float) -> Tour:
        population = self._population
        if self._turn == len(population):
            size = self._population_size(progress)
            if len(population) < size and progress < 0.5:
                self._adopt(self._newcomer())
            else:
                self._turn = 0
                self._calibrate()
                population.sort(key=self._value, reverse=True)
                del population[size:]
        self._turn += 1
        return population[self._turn - 1]

    def _population_size(self, progress: float) -> int:
        """At first as many tours as all the steps can afford, and two in the end."""
        all_steps = self.steps / max(progress, 1e-9)
        affordable = all_steps / (P["per"] * (int(self.best.totals["last"]) + 10))
        founders = min(max(affordable, P["popend"]), P["pop"])
        return round(founders * (P["popend"] / founders) ** (progress ** P["shape"]))

    def _newcomer(self) -> Tour:
        """A tour drawn towards a few random sights."""
        tour = new_tour(self._instance)
        count = 1 + self._random.integers(P["seeds"])
        sights = self._random.integers(FIRST_SIGHT, len(self._instance.nodes), count)
        self._force_in(tour, sights.tolist())
        return tour

    def _force_in(self, tour: Tour, sights: Sequence[int]) -> None:
        for sight in sights:
            if tour.position[sight] == ABSENT:
                force(self._instance, tour, sight)
                trim(self._instance, tour, self._instance.budget, START)

    def _adopt(self, tour: Tour) -> None:
        instance = self._instance
        trim(instance, tour, instance.budget, START)
        fill_with(instance, tour, range(FIRST_SIGHT, len(instance.nodes)))
        self._polish(tour)
        self._population.append(tour)
        if beats(tour, self.best):
            self.best = clone(tour)

    def _polish(self, tour: Tour) -> None:
        measure(self._instance, tour, self._instance.budget)
        polish(self._instance, tour, self._agenda, max(6, 2500 // int(tour.totals["last"])))

    def _calibrate(self) -> None:
        """Set the scales of score and time by the typical stop, which one outlier cannot move."""
        scores = self._instance.nodes["score"][visits_of(self.best)]
        self._unit = float(np.median(scores)) if len(scores) else 0.0
        self._price = P["price"] * self._unit * len(scores) / self._instance.budget

    def _value(self, tour: Tour) -> float:
        return float(tour.totals["worth"] - self._price * tour.totals["busy"])

    def _shortlist(self, tour: Tour) -> int:
        """Rank the sights that the tour lacks by worth for their time, were there room."""
        loose = self._instance._replace(timed=False)
        measure(loose, tour, math.inf)
        offers = new_offers(loose, np.flatnonzero(tour.position == ABSENT))
        quote(loose, tour, offers, len(offers))
        ranked = offers["node"][np.argsort(offers["cost"] / offers["weight"], kind="stable")]
        self._work.shortlist[RECENT : RECENT + len(ranked)] = ranked
        self._work.shortlist[:RECENT] = ranked[0] if len(ranked) else START
        return RECENT + len(ranked)
