"""Work on a planned trip that the user waits for, and that goes ahead of the proof."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from tripplanner.api.solver import Solver
from tripplanner.city.model import City
from tripplanner.job import Job
from tripplanner.planning.trip import Trip

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Errand(Generic[T]):
    work: Callable[[Solver, City, Trip, Job], T]
    """It runs on the worker's thread."""
    on_result: Callable[[T], object]
    otherwise: Callable[[str | None], object] = lambda _: None
    """It gets the error's message, or None if the errand was called off or overtaken."""
    urgent: bool = False
    """It begins with the first route of a plan under way, and that route stays."""
