"""The servers that are asked unless the user names others."""

from enum import Enum, auto

OVERPASS_URL = "https://overpass-api.de/api/interpreter"
SLICE_URL = "https://slice.openstreetmap.us/api/"
NOMINATIM_URL = "https://nominatim.openstreetmap.org/"
WIKIDATA_URL = "https://www.wikidata.org/w/api.php"
WIKIPEDIA_URL = "https://{language}.wikipedia.org/w/api.php"
MOBILITY_URL = "https://files.mobilitydatabase.org/feeds_v2.csv"
USUAL_URLS = (OVERPASS_URL, SLICE_URL, NOMINATIM_URL, WIKIDATA_URL, MOBILITY_URL)
USUAL_DOMAINS = (".wikipedia.org", ".wikimedia.org")


class Via(Enum):
    """How a map is downloaded."""

    OVERPASS = auto()
    OVERPASS_ONCE = auto()
    """With no second try if it is busy, for a caller that has other ways to offer."""
    SLICE = auto()
