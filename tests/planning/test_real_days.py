"""Seeded random requests on real cities, each replayed by the independent checker."""

import random
from datetime import datetime, time, timedelta

import pytest

from tests.planning.checker import Checker, meal_fits
from tests.reference import reference
from tripplanner.city.places import Interest
from tripplanner.city.travel import Mode, TravelProfile
from tripplanner.errors import NoPlanError
from tripplanner.paths import resource
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import Meal, PlanRequest, SearchOptions

PLANS_PER_CITY = 40
# Days on which the clocks change, and public holidays.
ODD_DAYS = [(2027, 3, 28), (2026, 10, 25), (2026, 12, 25), (2027, 1, 1), (2027, 5, 1)]


def random_request(rng, city, travel):
    day = datetime(2026, 1, 1) + timedelta(rng.randrange(730))
    if rng.random() < 0.2:
        day = datetime(*rng.choice(ODD_DAYS))
    hour = rng.choice([0, 7, 8, 9, 9, 10, 10, 11, 12, 14, 17, 21])
    start = day.replace(hour=hour, minute=rng.randrange(60), tzinfo=city.zone)
    hours = rng.choice([1.5, 3, 4.25, 6, 6, 8, 10, 16])
    wanted = rng.sample(city.sights[:40], 4)
    must = dict.fromkeys(sight.id for sight in wanted[: rng.choice([0, 0, 1, 2])])
    if rng.random() < 0.2:
        must[wanted[2].id] = time((hour + 1 + int(hours / 2)) % 24, rng.choice([0, 30]))
    meal_hour = rng.choice([12, 12, 18])
    meal = Meal(rng.choice([30, 60]), time(meal_hour), time(meal_hour + rng.choice([1, 2])))
    origin = rng.choice(city.places)
    return PlanRequest(
        origin=origin,
        destination=rng.choice([origin, None, *rng.sample(city.places, 4)]),
        start=start,
        hours=hours,
        buffer_minutes=rng.choice([0, 15, 30]),
        travel=travel,
        must=must,
        skip=frozenset({wanted[3].id}),
        meal=meal if rng.random() < 0.6 else None,
        interests={rng.choice(list(Interest)): rng.choice([0, 1, 2.5])},
        search=SearchOptions(iterations=100, seed=rng.randrange(100)),
    )


@pytest.mark.parametrize("key", ["helsinki", "oslo", "aachen", "porto", "st-petersburg"])
def test_every_random_day_can_be_followed(real_city, key):
    city, rng, name = real_city(key), random.Random(key), f"{key}.osm.pbf"
    checker = Checker(
        resource("cities", name) if key == "helsinki" else reference("data/osm", name)
    )
    planner, planned, refused, visits = Planner(city), 0, 0, 0
    profiles = [TravelProfile(Mode.WALK, 3.5), *map(TravelProfile, Mode)]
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
