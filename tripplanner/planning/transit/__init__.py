"""Days that walk and ride: from a city's feeds to legs timed by the timetable."""
