"""The servers that are asked unless the user names others."""

OVERPASS_URL = "https://overpass-api.de/api/interpreter"
NOMINATIM_URL = "https://nominatim.openstreetmap.org/"
WIKIDATA_URL = "https://www.wikidata.org/w/api.php"
MOBILITY_URL = "https://files.mobilitydatabase.org/feeds_v2.csv"
USUAL_URLS = (OVERPASS_URL, NOMINATIM_URL, WIKIDATA_URL, MOBILITY_URL)
