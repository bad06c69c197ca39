"""Adding, finding and removing a city's public transport timetables."""
