"""What the benchmarks share: reference data, and writing figures into the docs."""

import os
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DOC = ROOT / "docs" / "benchmarks.md"


def reference(*parts: str) -> Path:
    """A path under the reference folder; where it is absent, the benchmark is skipped."""
    folder = Path(os.environ.get("TRIPPLANNER_REFERENCE_DATA", ROOT.parent / "shared"))
    path = folder.joinpath(*parts)
    if not path.exists():
        print(f"Skipped: {'/'.join(parts)} is not in TRIPPLANNER_REFERENCE_DATA.", file=sys.stderr)
        sys.exit(0)
    return path


def peak_memory_text() -> str:
    """Of this process."""
    import resource  # Windows has none.

    unit_bytes = 1 if sys.platform == "darwin" else 1024
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit_bytes / 1e6:.0f} MB"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def publish(name: str, markdown: str, *, write: bool, doc: Path = DOC) -> None:
    """Print the figures and, with `write`, put them between the doc's markers for `name`."""
    print(markdown)
    if not write:
        return
    opening, closing = f"<!-- {name} -->", f"<!-- /{name} -->"
    text, found = re.subn(
        f"{opening}.*?{closing}",
        lambda _: f"{opening}\n{markdown}\n{closing}",
        doc.read_text(encoding="utf-8"),
        flags=re.DOTALL,
    )
    if not found:
        sys.exit(f"{doc.name} has no {opening} … {closing} for these figures.")
    doc.write_text(text, encoding="utf-8")
