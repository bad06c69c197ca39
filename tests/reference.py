"""Real extracts, recorded replies and benchmark instances, kept outside the project."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def reference(*parts):
    """A path under the reference folder; skips the test where it is absent."""
    folder = Path(os.environ.get("TRIPPLANNER_REFERENCE_DATA", ROOT.parent / "shared"))
    path = folder.joinpath(*parts)
    if not path.exists():
        pytest.skip(f"{'/'.join(parts)} is not in TRIPPLANNER_REFERENCE_DATA")
    return path
