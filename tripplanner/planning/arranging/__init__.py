"""Keeping a day to the order that the traveller gave it."""
