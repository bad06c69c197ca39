"""The day on paper: a map, the timetable, and QR codes for directions."""

from tripplanner.export.pdf._document import render

__all__ = ["render"]
