"""The timetables that were added to cities."""
