"""The city's search, as From, To and the map's search box share it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from tripplanner.api.places import city_search
from tripplanner.city.kinds import kind_label
from tripplanner.city.lookup.folding import fold
from tripplanner.city.lookup.hits import Hit
from tripplanner.city.lookup.not_found import NotFoundError
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.plain import one_line
from tripplanner.text import tr
from tripplanner.ui.appearance.icons import place_symbol
from tripplanner.ui.appearance.translation import local_name
from tripplanner.ui.form.place_box import Suggestion
from tripplanner.ui.jobs.worker import run_in_background
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets.banner import Remedy

if TYPE_CHECKING:
    from tripplanner.city.lookup.place_index import Preference
    from tripplanner.city.lookup.search import Search

_SUGGESTIONS = 30


class Places(QObject):
    """The search is made when it is first needed."""

    update_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._index: Search | None = None
        self._made_of: tuple[object, ...] = ()
        self.update_brings_houses: Callable[[], bool] = lambda: False

    def index(self) -> Search:
        city, own = self._document.city, self._document.edits.own
        assert city is not None, "nothing can be searched without a city"
        if self._index is None or (city.places, city.addresses, own) != self._made_of:
            self._index = city_search(city, (*city.sights, *own))
            self._made_of = city.places, city.addresses, own
        return self._index

    def prepare(self) -> None:
        """Index the names in the moment between a click and the first letter."""
        known = self._index
        if self._document.city is not None and (index := self.index()) is not known:
            run_in_background(
                lambda _: index.warm_up(), on_result=lambda _: None, on_error=lambda _: None
            )

    def suggest(self, text: str, prefer: Preference = None) -> list[Suggestion]:
        hits, is_clear = self.index().suggest(text, prefer=prefer, limit=_SUGGESTIONS)
        found = [suggestion_of(hit, text) for hit in hits]
        if is_clear:
            found[0] = replace(found[0], sure=True)
        typed = text.casefold()
        own = [
            replace(suggestion_of(Hit(place)), sure=place.name.casefold() == typed)
            for place in self._own_ends()
            if place.name.casefold().startswith(typed) and all(place != h.place for h in hits)
        ]
        return sorted(own + found, key=lambda each: not each.sure)

    def resolve(self, text: str, prefer: Preference = None) -> Suggestion:
        """Raises `BadInputError` unless the text clearly means one place."""
        own = (Hit(p) for p in self._own_ends() if p.name.casefold() == text.casefold())
        return suggestion_of(next(own, None) or self.index().resolve(text, prefer=prefer))

    def explain(self, error: BadInputError, *, can_pick: bool = True) -> tuple[str, Remedy | None]:
        """Why a text was refused, with a way out that suits the window."""
        if not isinstance(error, NotFoundError):
            return str(error), None
        if error.lacks_addresses or (error.is_address and self.update_brings_houses()):
            way_out = tr("Update the city, paste a map link, or pick the spot on the map.")
            return f"{error.reason} {way_out}", (tr("Update the map"), self.update_wanted.emit)
        if not can_pick:
            listed = tr("Press ↓ to choose from the list.")
            way_out = listed if error.candidates else tr("Try part of the name.")
        elif error.candidates:
            way_out = tr("Press ↓ to choose from the list, or pick the spot on the map.")
        else:
            way_out = tr("Try part of the name, or pick the spot on the map.")
        return f"{error.reason} {way_out}", None

    def _own_ends(self) -> list[Place]:
        """The trip's addresses and named spots, which the map does not know by those names."""
        trip = self._document.on_screen
        requests = [day.request for day in trip.days] if trip else []
        ends = (end for request in requests for end in (request.origin, request.destination))
        return list({end.id: end for end in ends if end and end.kind == "point"}.values())


def suggestion_of(hit: Hit, typed: str = "") -> Suggestion:
    place = hit.place
    other = _name_that_fits(place, typed) or local_name(place)
    detail = hit.detail or " · ".join(filter(None, (kind_label(place.kind), other)))
    return Suggestion(
        place.label, detail, place_symbol(place), place, guess=hit.guess, is_area=hit.is_area
    )


def _name_that_fits(place: Place, typed: str) -> str:
    """The other name by which it was found; empty if its usual ones explain that."""
    words, usual = fold(typed).split(), (place.label, place.name)
    names = (*usual, *";".join(place.names.values()).split(";"))
    fitting = next((name for name in names if all(word in fold(name) for word in words)), "")
    return "" if fitting in usual else one_line(fitting)
