"""The map under the route, drawn from the city's own data so that it needs no network."""

from tripplanner.city.basemap.model import Basemap, Feature, Layer

__all__ = ["Basemap", "Feature", "Layer"]
