"""Where the program's own files and the user's data are."""

import os
from pathlib import Path

import platformdirs

_APP = "tripplanner"
_PACKAGE = Path(__file__).resolve().parent
# Inside an installed package, beside a checked-out one.
_RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"


def resource(*parts: str) -> Path:
    return _RESOURCES.joinpath(*parts)


def data_dir() -> Path:
    """What cannot be made again: cities, edits and settings."""
    return _override("data") or platformdirs.user_data_path(_APP, appauthor=False)


def cache_dir() -> Path:
    """What may be deleted at any time."""
    return _override("cache") or platformdirs.user_cache_path(_APP, appauthor=False)


def log_dir() -> Path:
    return _override("log") or platformdirs.user_log_path(_APP, appauthor=False)


def _override(kind: str) -> Path | None:
    home = os.environ.get("TRIPPLANNER_HOME")
    return Path(home).resolve() / kind if home else None
