"""Web pages where people can fetch a map file themselves. The program asks nothing of them."""

from urllib.parse import urlencode

from tripplanner.city.geo import Area

REGIONS_PAGE = "https://download.geofabrik.de/"
_AREA_PAGE = "https://extract.bbbike.org/"
_MARGIN_M = 200


def page_for(area: Area, name: str) -> str:
    """BBBike's order form, with the area and the format filled in."""
    box = area.bounds.grown(_MARGIN_M)
    corners = {"sw_lng": box.west, "sw_lat": box.south, "ne_lng": box.east, "ne_lat": box.north}
    fields = {key: f"{degrees:.3f}" for key, degrees in corners.items()}
    return f"{_AREA_PAGE}?{urlencode(fields | {'format': 'osm.pbf', 'city': name})}"
