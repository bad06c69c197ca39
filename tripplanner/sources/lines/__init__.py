"""Public transport as estimated from the map, for a city that has no timetable."""
