"""The planned day, as a summary and a timetable."""
