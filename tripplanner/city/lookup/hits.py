"""What a search finds."""

from dataclasses import dataclass

from tripplanner.city.places import Place


@dataclass(frozen=True)
class Hit:
    place: Place
    detail: str = ""
    """What it is and where, if its kind does not say."""
    guess: str = ""
    """A sentence on why it is only near what was asked for."""
    is_area: bool = False
    """A quarter or a town, for which its middle stands."""
