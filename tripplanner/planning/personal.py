"""A city's sights as one traveller values them."""

from dataclasses import replace

from tripplanner.city.edits import Edits
from tripplanner.city.geo import distance_m
from tripplanner.city.kinds import interest_of
from tripplanner.city.model import City
from tripplanner.city.places import Sight
from tripplanner.planning.request import PlanRequest


def personal_sights(city: City, request: PlanRequest, edits: Edits) -> list[Sight]:
    """As edited, and scaled by interest."""
    sights = (_with_interest(sight, request, edits) for sight in edits.apply(city.sights))
    return [_with_region(sight, city) if sight.kind == "own" else sight for sight in sights]


def favoured(city: City, edits: Edits) -> frozenset[str]:
    edited = {key: edit.popularity or 0.0 for key, edit in edits.changes.items()}
    raised = (sight for sight in city.sights if edited.get(sight.id, 0.0) > sight.popularity)
    return frozenset(sight.id for sight in (*raised, *edits.own))


def _with_region(own: Sight, city: City) -> Sight:
    """A place of one's own keeps the holidays of the nearest sight."""
    if not own.opening_hours:
        return own
    nearest = min(city.sights, key=lambda sight: distance_m(sight.latlon, own.latlon), default=own)
    return replace(own, region=nearest.region)


def _with_interest(sight: Sight, request: PlanRequest, edits: Edits) -> Sight:
    interest = interest_of(sight.kind)
    factor = request.interests.get(interest, 1.0) if interest else 1.0
    edit = edits.changes.get(sight.id)
    if factor == 1 or (edit and edit.popularity is not None):
        return sight
    return replace(sight, popularity=round(sight.popularity * factor, 2))
