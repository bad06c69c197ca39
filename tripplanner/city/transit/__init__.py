"""Public transport: timetables as arrays, and the rides that a day takes from them."""
