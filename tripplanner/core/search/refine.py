"""Refinement: a shrinking population of tours that anneal in turn and borrow from each other."""

import math

import numpy as np

from tripplanner.core.search.anneal import RECENT, anneal, beats, new_workspace
from tripplanner.core.search.insertion import fill_with, new_offers, quote
from tripplanner.core.search.instance import FIRST_SIGHT, START, Instance, with_neighbours
from tripplanner.core.search.reorder import new_agenda, polish
from tripplanner.core.search.ruin import force, trim
from tripplanner.core.search.tour import ABSENT, Tour, clone, measure, new_tour

P = dict(pop=24, popend=2, t0=0.3, t1=0.03, price=0.5, steps=150, seeds=3, shape=1.0, solo=0.15)


class Refinement:
    def __init__(self, instance: Instance, first: Tour, seed: int) -> None:
        self._instance = instance = with_neighbours(instance)
        self._random = np.random.default_rng(seed % 2**64)
        self._work = new_workspace(instance, self._random)
        self._agenda, self._trial = new_agenda(instance), new_tour(instance)
        self._population: list[Tour] = []
        self._turn = 0
        self.best = clone(first)
        self.steps = 0
        self.adopt(clone(first))
        self._calibrate()

    def adopt(self, tour: Tour) -> None:
        trim(self._instance, tour, self._instance.budget, START)
        fill_with(self._instance, tour, range(FIRST_SIGHT, len(self._instance.nodes)))
        self._polish(tour)
        self._population.append(tour)
        if not measure(self._instance, tour, self._instance.budget) and beats(tour, self.best):
            self.best = clone(tour)

    def _polish(self, tour: Tour) -> None:
        measure(self._instance, tour, self._instance.budget)
        polish(self._instance, tour, self._agenda, max(6, 2500 // int(tour.totals["last"])))

    def _calibrate(self) -> None:
        worths = self._instance.nodes["worth"][self.best.order[1 : self.best.totals["last"]]]
        self._unit = float(np.median(worths)) if len(worths) else 0.0
        self._price = P["price"] * self._unit * len(worths) / self._instance.budget

    def _value(self, tour: Tour) -> float:
        return float(tour.totals["worth"] - self._price * tour.totals["busy"])

    def _newcomer(self) -> Tour:
        instance = self._instance
        tour = new_tour(instance)
        count = len(instance.nodes)
        for node in self._random.integers(FIRST_SIGHT, count, 1 + self._random.integers(P["seeds"])).tolist():
            if tour.position[node] == ABSENT:
                force(instance, tour, node)
                trim(instance, tour, instance.budget, START)
        return tour

    def advance(self, progress: float, most_steps: int) -> None:
        population = self._population
        size = round(P["pop"] * (P["popend"] / P["pop"]) ** (progress ** P["shape"]))
        if self._turn >= len(population):
            if len(population) < size:
                self.adopt(self._newcomer())
            else:
                self._turn = 0
                self._calibrate()
                population.sort(key=self._value, reverse=True)
                del population[size:]
        tour = population[self._turn]
        self._turn += 1
        donor = population[self._random.integers(len(population))] if progress > P["solo"] else tour
        temperature = self._unit * P["t0"] * (P["t1"] / P["t0"]) ** progress
        steps = int(min(P["steps"], most_steps))
        listed = self._shortlist(tour)
        if anneal(self._instance, tour, donor, self.best, self._trial, self._work, self._agenda, listed, steps, temperature, self._price):
            self._polish(self.best)
        self.steps += steps

    def _shortlist(self, tour: Tour) -> int:
        loose = self._instance._replace(timed=False)
        measure(loose, tour, math.inf)
        offers = new_offers(loose, np.flatnonzero(tour.position == ABSENT))
        quote(loose, tour, offers, len(offers))
        ranked = offers["node"][np.argsort(offers["cost"] / offers["weight"], kind="stable")]
        self._work.shortlist[RECENT : RECENT + len(ranked)] = ranked
        self._work.shortlist[:RECENT] = np.resize(ranked, RECENT)
        return RECENT + len(ranked)
