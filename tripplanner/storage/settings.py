"""Preferences, and what the window remembers of itself."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from tripplanner.paths import data_dir
from tripplanner.sources.online import servers
from tripplanner.storage._checks import FieldError
from tripplanner.storage._file_format import FileFormat, Json, from_json, to_json
from tripplanner.storage._slot import Slot

MAX_RECENT_FILES = 10


@dataclass(frozen=True, kw_only=True)
class Settings:
    theme: str = "system"
    """Or "light", or "dark"."""
    language: str = ""
    """Empty for the system's."""
    tiles_on: bool = False
    tiles_url: str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
    overpass_url: str = servers.OVERPASS_URL
    slice_url: str = servers.SLICE_URL
    nominatim_url: str = servers.NOMINATIM_URL
    mobility_url: str = servers.MOBILITY_URL
    wikidata_url: str = servers.WIKIDATA_URL
    wikidata_contact: str = ""
    """An e-mail or web address, which Wikidata asks for with each request."""
    wikipedia_url: str = servers.WIKIPEDIA_URL
    wikipedia_on: bool | None = None
    """Whether summaries and photos may be fetched; None until the user has said."""
    recent_files: tuple[str, ...] = ()
    """The latest first. Change it through `remember_file` and `forget_file`."""
    export_folder: str = ""
    paper: str = ""
    """For the PDF: "a4" or "letter"; empty for the region's."""
    units: str = ""
    """For exports: "km" or "miles"; empty for the region's."""
    welcome_dismissed: bool = False
    """Whether "Where are you going?" was closed or answered."""
    export_all_passed: bool = False
    """Whether exports name every sight along the way, or only the notable."""
    window_geometry: str = ""
    """As Qt saves it, in base64."""
    map_view: tuple[float, float, float] | None = None
    """Latitude, longitude and zoom."""


def load_settings() -> Settings:
    """The defaults where the file cannot be used: see `storage.notices`."""
    return _slot().load()


def update_settings(**fields: Any) -> Settings:
    """Store some fields, and keep what other windows have set. Raises `StorageError`."""
    return _slot().update(lambda stored: _checked(replace(stored, **fields)))


def remember_file(path: Path | str) -> Settings:
    """Put a file at the top of the recent ones."""
    return _update_recent(path, os.path.abspath(path))


def forget_file(path: Path | str) -> Settings:
    return _update_recent(path)


def _update_recent(removed: Path | str, *added: str) -> Settings:
    key = os.path.normcase(os.path.abspath(removed))

    def change(stored: Settings) -> Settings:
        others = (path for path in stored.recent_files if os.path.normcase(path) != key)
        return replace(stored, recent_files=(*added, *others)[:MAX_RECENT_FILES])

    return _slot().update(change)


def _encode(settings: Settings) -> Json:
    # Defaults are left out, so that a later release can move an endpoint for everyone.
    defaults = to_json(Settings())
    return {name: value for name, value in to_json(settings).items() if value != defaults[name]}


def _decode(data: Json) -> tuple[Settings, Json | None]:
    given = {name: value for name, value in data.items() if value is not None}
    settings, source = from_json(given, Settings)
    if settings.theme not in ("system", "light", "dark"):
        raise FieldError("theme")
    return settings, source


def _checked(settings: Settings) -> Settings:
    """Raises ValueError rather than store what could not be read back."""
    return _decode(_encode(settings))[0]


_FORMAT = FileFormat[Settings](name="tripplanner-settings", encode=_encode, decode=_decode)


def _slot() -> Slot[Settings]:
    return Slot(_FORMAT, data_dir(), "settings", Settings())
