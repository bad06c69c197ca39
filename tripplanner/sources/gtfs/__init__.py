"""GTFS feeds, as agencies really publish them."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tripplanner.sources.gtfs.reading import read_gtfs

__all__ = ["read_gtfs"]


def __getattr__(name: str) -> Any:
    """Every start needs `report`, and few need the reader."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from tripplanner.sources.gtfs import reading

    return getattr(reading, name)
