"""Seeded random requests on real cities, each replayed by the independent checker."""

import random

import pytest

from benchmarks.random_days import random_request
from tests.planning.checker import Checker, meal_fits
from tests.reference import reference
from tripplanner.city.travel import STREET_MODES, Mode, TravelProfile
from tripplanner.errors import NoPlanError
from tripplanner.paths import resource
from tripplanner.planning.planner import Planner

PLANS_PER_CITY = 20


@pytest.mark.parametrize("key", ["helsinki", "oslo", "aachen", "porto", "st-petersburg"])
def test_every_random_day_can_be_followed(real_city, key):
    city, rng, name = real_city(key), random.Random(key), f"{key}.osm.pbf"
    checker = Checker(
        resource("cities", name) if key == "helsinki" else reference("data/osm", name)
    )
    planner, planned, refused, visits = Planner(city), 0, 0, 0
    profiles = [TravelProfile(Mode.WALK, 3.5), *map(TravelProfile, STREET_MODES)]
    while planned < PLANS_PER_CITY:
        request = random_request(rng, city, profiles[planned * len(profiles) // PLANS_PER_CITY])
        try:
            day = planner.plan(request)
        except NoPlanError:
            refused += 1
            assert refused < PLANS_PER_CITY, "too many requests are refused"
            continue
        checker.check(request, day)
        assert (day.meal is not None) == (request.meal is not None and meal_fits(request))
        planned, visits = planned + 1, visits + len(day.visits)
    assert visits > 5 * PLANS_PER_CITY
