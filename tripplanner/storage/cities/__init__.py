"""The cities on this computer."""

from tripplanner.sources.osm.sniff import is_map_file
from tripplanner.storage.cities.bundled import BUNDLED_KEY, prebuild_bundled
from tripplanner.storage.cities.record import CityInfo
from tripplanner.storage.cities.store import CityStore

__all__ = ["BUNDLED_KEY", "CityInfo", "CityStore", "is_map_file", "prebuild_bundled"]
