"""An orienteering instance, as the literature defines it."""

import hashlib
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True, kw_only=True, eq=False)
class Instance:
    travel: Floats
    score: Floats
    """0 at the start and the end, which every route has."""
    visit: Floats
    budget: float
    start: int = 0
    end: int = 0
    windows: Floats | None = None
    """For each node, the earliest and the latest time at which its visit may begin."""
    routes: int = 1
    """Each has the whole budget, and a place scores once."""

    def checksum(self) -> str:
        """The same for the same problem, in whichever format it came."""
        windows = () if self.windows is None else self.windows
        ends = (self.budget, self.start, self.end, *([self.routes] if self.routes > 1 else []))
        digest = hashlib.sha256()
        for numbers in (ends, self.score, self.visit, windows, self.travel):
            digest.update(np.rint(np.multiply(numbers, 1000)).astype("<i8").tobytes())
        return digest.hexdigest()[:8]


def distances(points: ArrayLike) -> Floats:
    x, y = np.asarray(points, dtype=np.float64).T
    return np.sqrt(np.subtract.outer(x, x) ** 2 + np.subtract.outer(y, y) ** 2)


def rounded(values: Floats, decimals: int = 0) -> Floats:
    """Halves go up, as in TSPLIB."""
    return np.floor(values * 10**decimals + 0.5) / 10**decimals


def truncated(values: Floats, decimals: int) -> Floats:
    # A distance of exactly 0.3 must not become 0.2 for being stored as 0.29999….
    return np.floor(np.round(values * 10**decimals, 9)) / 10**decimals
