"""What every timetable says of the meal."""

from tripplanner.city.cuisines import food_text
from tripplanner.export.hours_words import hours_on
from tripplanner.planning.itinerary import MealBreak
from tripplanner.text import tr


def meal_title(name: str | None) -> str:
    return tr("Meal break") if name is None else tr("Meal at {name}").format(name=name)


def meal_note(meal: MealBreak) -> str:
    """The kind of food and the hours. Unknown hours never read as open."""
    if (place := meal.place) is None:
        return ""
    hours = hours_on(place.as_stop(), meal.begin) if meal.hours_known else tr("Hours unknown")
    return tr(". ").join((food_text(place), hours))
