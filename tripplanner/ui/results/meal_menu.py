"""The menu of the meal's row: another place nearby, no particular place, or no meal."""

from dataclasses import replace
from functools import partial
from zoneinfo import ZoneInfo

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from tripplanner.city.cuisines import food_text
from tripplanner.city.hours import describe, opening, whole_day
from tripplanner.city.places import Eatery
from tripplanner.planning.itinerary import Itinerary, MealChoice
from tripplanner.planning.request import Meal
from tripplanner.text import duration_text, tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.state.document import Document

_LONGEST_NAME = 40


def show_meal_menu(document: Document, parent: QWidget, at: QPoint) -> None:
    request, shown = document.request, document.shown
    wish, meal = request and request.meal, shown and shown.meal
    if document.city is None or shown is None or not wish or not meal:
        return
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.setAccessibleName(tr("Where to eat"))
    one_of = QActionGroup(menu)

    def offer(text: str, *, place: Eatery | None = None, anywhere: bool = False) -> QAction:
        chosen = replace(wish, place=place, anywhere=anywhere, optional=False)
        action = menu.addAction(text.replace("&", "&&"), partial(_take, document, chosen))
        action.setCheckable(True)
        return one_of.addAction(action)

    for choice in meal.choices:
        offer(_text(choice, shown), place=choice.place).setChecked(choice.place == meal.place)
    menu.addSeparator()
    if document.city.eateries and (wish.place or wish.anywhere):
        offer(tr("Choose a place for me"))
    offer(tr("No particular place"), anywhere=True).setChecked(meal.place is None)
    one_of.addAction(menu.addAction(tr("No meal"), partial(_take, document, None)))
    menu.popup(at)
    menu.setActiveAction(one_of.checkedAction() or one_of.actions()[0])


def hours_on_the_day(place: Eatery, itinerary: Itinerary) -> str:
    zone, stop = ZoneInfo(itinerary.timezone), place.as_stop()
    day = (itinerary.meal.begin if itinerary.meal else itinerary.depart).date()
    if not opening(stop, whole_day(day, zone), zone).known:
        return tr("Hours unknown")
    return formatting.with_local_times(describe(stop, day, zone))


def _text(choice: MealChoice, itinerary: Itinerary) -> str:
    """The tab sets the facts in a column of their own."""
    place, minutes = choice.place, round(choice.detour_minutes)
    name = place.label if len(place.label) <= _LONGEST_NAME else f"{place.label[:_LONGEST_NAME]}…"
    detour = tr("{duration} extra").format(duration=duration_text(minutes))
    facts = detour if minutes else tr("On the way"), hours_on_the_day(place, itinerary)
    return f"{name} · {food_text(place)}\t{' · '.join(facts)}"


def _take(document: Document, meal: Meal | None) -> None:
    text = tr("Change where to eat") if meal else tr("Drop the meal")
    trip, request = document.on_screen, document.request
    if trip is not None and request is not None:
        # Of several days it is this one's meal alone, and says nothing of the traveller's habits.
        request = replace(request, meal=meal, meal_declined=meal is None and len(trip.days) == 1)
        document.change_trip(text, trip.with_day(document.day_index, request=request))
