"""What a basemap shows at a position."""

import shapely

from tripplanner.city.basemap import Layer


def of_layer(basemap, bounds, layer, zoom=19):
    return [feature for feature in basemap.features(bounds, zoom) if feature.layer is layer]


def water_test(basemap, bounds):
    """A function of lat, lon that fills rings by the even-odd rule, as the painters do."""
    areas = [
        [shapely.Polygon(ring) for ring in feature.parts]
        for feature in of_layer(basemap, bounds, Layer.WATER)
    ]
    return lambda lat, lon: any(shapely.contains_xy(rings, lat, lon).sum() % 2 for rings in areas)
