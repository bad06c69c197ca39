"""The street network: who may go where, where places join it, and how long the way takes."""

from tripplanner.city.streets.network import StreetNetwork

__all__ = ["StreetNetwork"]
