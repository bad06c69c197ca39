"""Stops that stay in the day while they fit. Unlike must-sees, they never prevent a plan."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from tripplanner.errors import NoPlanError
from tripplanner.planning.forms import WhyOutside
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.request import PlanRequest

Plan = Callable[[PlanRequest], Itinerary]


def plan_keeping(request: PlanRequest, kept: Sequence[str], plan: Plan, probe: Plan) -> Itinerary:
    """Where not all of `kept` fit, the later ones come first. `probe` is a quicker `plan`."""
    wanted = [key for key in kept if key not in {*request.required, *request.skip, *request.seen}]
    try:
        return plan(requiring(request, wanted))
    except NoPlanError:
        if not wanted:
            raise
    fitting: list[str] = []
    if len(wanted) > 1:
        probe(request)  # Raises if the kept stops are not to blame.
        for key in reversed(wanted):
            try:
                probe(requiring(request, [*fitting, key]))
            except NoPlanError:
                continue
            fitting.append(key)
    return plan(requiring(request, fitting))


def requiring(request: PlanRequest, sight_ids: Iterable[str]) -> PlanRequest:
    return replace(request, must={**dict.fromkeys(sight_ids), **request.must})


def kept_in(itinerary: Itinerary, kept: Sequence[str]) -> list[str]:
    """A look that the traveller did not ask for is what is left of a stop that gave way."""
    stops = (
        stop
        for stop in itinerary.visits
        if not stop.outside or stop.why_outside is WhyOutside.CHOSEN
    )
    return [stop.sight.id for stop in stops if stop.sight.id in kept]


def after_proof(itinerary: Itinerary, proved: Itinerary, kept: Sequence[str]) -> Itinerary:
    """The bound is over all routes, so it holds; a better route is taken only if it drops none."""
    forms = {stop.sight.id: stop.form for stop in itinerary.visits}
    same = {stop.sight.id for stop in proved.visits if stop.form is forms.get(stop.sight.id)}
    if same.issuperset(kept_in(itinerary, kept)):
        return proved
    return replace(itinerary, upper_bound=proved.upper_bound)
