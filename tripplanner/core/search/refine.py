"""Refinement: a shrinking population of tours that anneal in turn and borrow from each other."""

import math
from collections.abc import Sequence

import numpy as np

from tripplanner.core.search.anneal import Workspace, anneal, beats
from tripplanner.core.search.candidates import draw_up_shortlist, new_candidates
from tripplanner.core.search.insertion import fill_with
from tripplanner.core.search.instance import (
    FIRST_SIGHT,
    START,
    Instance,
    ordered_sights,
    with_neighbours,
)
from tripplanner.core.search.limits import Limits, tally
from tripplanner.core.search.reorder import new_agenda, polish
from tripplanner.core.search.ruin import force, trim
from tripplanner.core.search.tour import ABSENT, Tour, clone, in_order, measure, new_tour, visits_of

# As shares of a typical stop's score, and of its score for each unit of time.
_FIRST_TEMPERATURE, _LAST_TEMPERATURE = 0.3, 0.03
_PRICE = 0.7
_TIMED_PRICE = 0.1  # Among windows or limits, much of the time that is set free cannot be used.

_MOST_TOURS, _FEWEST_TOURS = 200, 2
_STEPS_PER_TOUR_AND_STOP = 10
_APART_UNTIL = 0.4
"""Until this progress no tour borrows from another, or all would soon be alike."""
_ALIKE = 0.7
"""A tour with more than this share of a better one's legs is among the first to be dropped."""
_STALE_STEPS_PER_STOP = 100
"""Once everything fits, only travel can improve: give up on that after so many vain steps."""


class Refinement:
    """An anytime search. Its course depends only on the seed and on the calls to `advance`."""

    def __init__(self, instance: Instance, limits: Limits, first: Tour, seed: int) -> None:
        self._instance = instance = with_neighbours(instance)
        self._limits = limits
        self._random = np.random.default_rng(int(seed) % 2**64)
        candidates = new_candidates(instance, self._random)
        self._space = Workspace(
            clone(first), new_tour(instance), candidates, new_agenda(instance), limits
        )
        self._population: list[Tour] = []
        self._turn = self._improved_at = self.steps = 0
        self._adopt(clone(first))
        self._calibrate()

    @property
    def best(self) -> Tour:
        return self._space.best

    @property
    def finished(self) -> bool:
        stale = self.steps - self._improved_at > _STALE_STEPS_PER_STOP * self._stops
        return stale and self._everything_fits

    def resume(self, visits: Sequence[int], required: Sequence[int]) -> None:
        """Take up an earlier route, which may no longer fit or may lack required visits."""
        ordered = ordered_sights(self._instance)
        if [node for node in visits if node in ordered] != ordered:
            visits, required = ordered, [*required, *visits]
        tour = new_tour(self._instance, visits)
        self._force_in(tour, required)
        self._adopt(tour)

    def advance(self, progress: float, most_steps: float = math.inf) -> bool:
        """Search for a few milliseconds, with `progress` (0 to 1) of all the effort spent.

        Returns whether `best` has improved.
        """
        before = self.best.totals.item()
        tour = donor = self._next_tour(progress)
        if progress > _APART_UNTIL:
            donor = self._population[self._random.integers(len(self._population))]
        steps = int(min(most_steps, 250, 20 + 40_000 // self._stops))  # About 10 ms.
        temperature = self._typical_gain * fade(_FIRST_TEMPERATURE, _LAST_TEMPERATURE, progress)
        draw_up_shortlist(self._instance, self._limits, tour, self._space.candidates)
        anneal(self._instance, tour, donor, self._space, steps, temperature, self._price)
        self.steps += steps
        improved: bool = self.best.totals.item() != before
        if improved:
            self._polish(self.best)
            self._improved_at = self.steps
        return improved

    @property
    def _stops(self) -> int:
        return int(self.best.totals["last"])

    @property
    def _everything_fits(self) -> bool:
        return self._stops == len(self._instance.nodes) - 1

    def _next_tour(self, progress: float) -> Tour:
        """Each tour in turn. After a round, a newcomer joins or the worst are dropped."""
        population = self._population
        if self._turn == len(population):
            size = self._population_size(progress)
            if len(population) < size and progress < _APART_UNTIL:
                self._adopt(self._newcomer())
            else:
                self._turn = 0
                self._calibrate()
                population.sort(key=lambda t: self._price * t.totals["busy"] - t.totals["worth"])
                if size < len(population):
                    population[:] = varied_first(population)[:size]
        self._turn += 1
        return population[self._turn - 1]

    def _population_size(self, progress: float) -> int:
        all_steps = self.steps / max(progress, 1e-9)
        affordable = all_steps / (_STEPS_PER_TOUR_AND_STOP * (self._stops + 10))
        founders = min(max(affordable, _FEWEST_TOURS), _MOST_TOURS)
        return round(fade(founders, _FEWEST_TOURS, progress))

    def _newcomer(self) -> Tour:
        """A tour through one to three random sights, which draw it to another part of the map."""
        tour = new_tour(self._instance, ordered_sights(self._instance))
        count = self._random.integers(1, 4)
        sights = self._random.integers(FIRST_SIGHT, len(self._instance.nodes), count)
        self._force_in(tour, sights.tolist())
        return tour

    def _force_in(self, tour: Tour, sights: Sequence[int]) -> None:
        for sight in sights:
            if tour.position[sight] == ABSENT:
                force(self._instance, tour, sight)
                trim(self._instance, self._limits, tour, self._instance.budget, START)

    def _adopt(self, tour: Tour) -> None:
        instance = self._instance
        trim(instance, self._limits, tour, instance.budget, START)
        fill_with(instance, self._limits, tour, range(FIRST_SIGHT, len(instance.nodes)))
        self._polish(tour)
        if np.any(tour.position[ordered_sights(instance)] == ABSENT) or not in_order(
            instance, tour
        ):
            tour = clone(self.best)
        self._population.append(tour)
        if beats(tour, self.best):
            self._space = self._space._replace(best=clone(tour))

    def _polish(self, tour: Tour) -> None:
        span = max(6, 2700 // int(tour.totals["last"]))  # The whole of a tour of up to 50 stops.
        measure(self._instance, tour, self._instance.budget)
        before = clone(tour) if len(self._limits.on_arcs) else None
        polish(self._instance, tour, self._space.agenda, span)
        if before and tally(self._limits, tour, 1.0) >= 0:
            tour.order[:], tour.position[:] = before.order, before.position
            measure(self._instance, tour, self._instance.budget)

    def _calibrate(self) -> None:
        """Set the scales of score and time by the median stop, which one outlier cannot move."""
        scores = self._instance.nodes["score"][visits_of(self.best)]
        self._typical_gain = float(np.median(scores)) if len(scores) else 0.0
        share = _TIMED_PRICE if self._instance.timed or self._limits.active else _PRICE
        self._price = share * self._typical_gain * len(scores) / self._instance.budget
        if self._everything_fits:  # All that is left to gain is shorter legs.
            self._typical_gain = self._price * float(self.best.totals["travel"]) / self._stops


def varied_first(tours: Sequence[Tour]) -> list[Tour]:
    """In their order, but those that share most legs with an earlier one come last."""
    after = np.full((len(tours), len(tours[0].order)), ABSENT)
    kept: list[Tour] = []
    repeats = []
    for tour in tours:
        stops = tour.order[: tour.totals["last"] + 1]
        earlier, left, right = after[: len(kept)], stops[:-1], stops[1:]
        shared = (earlier[:, left] == right) | (earlier[:, right] == left)
        if shared.sum(axis=1).max(initial=0) > _ALIKE * len(left):
            repeats.append(tour)
        else:
            after[len(kept), left] = right
            kept.append(tour)
    return kept + repeats


def fade(first: float, last: float, progress: float) -> float:
    return first * math.pow(last / first, progress)
