"""Where the program's own files and the user's data are."""

import os
from pathlib import Path

import platformdirs

_APP = "tripplanner"


def resource(*parts: str) -> Path:
    """A file under resources/: inside an installed package, beside a checked-out one."""
    package = Path(__file__).resolve().parent
    installed = package / "resources"
    return (installed if installed.is_dir() else package.parent / "resources").joinpath(*parts)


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
