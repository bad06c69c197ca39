"""An instance from a file in any of the published formats, or in the JSON that `solve` takes."""

import json
import re
from pathlib import Path

import numpy as np

from benchmarks.instances.instance import Floats, Instance, distances, rounded, truncated
from benchmarks.instances.oplib import read_oplib

SUFFIXES = (".txt", ".oplib", ".json")


def read(path: Path) -> Instance:
    try:
        text = path.read_text(encoding="utf-8-sig").rstrip("\x1a")
        if path.suffix.lower() == ".json":
            return _from_json(text)
        if path.suffix.lower() == ".oplib":
            return read_oplib(text)
        rows = [list(map(float, line.split())) for line in text.splitlines() if line.strip()]
        if len(rows[0]) == 2:
            return _without_windows(rows)
        # The files do not say so, but published scores are for Cordeau's distances cut to two
        # decimals, and Solomon's to one.
        return _with_windows(rows, decimals=2 if path.stem.lower().startswith("pr") else 1)
    except (ValueError, LookupError) as error:
        raise ValueError(f"{path} cannot be read as an instance ({error!r})") from error


def _without_windows(rows: list[list[float]]) -> Instance:
    """Tsiligirides and Chao: the budget, then x, y and score of the start, the end and the rest."""
    x, y, score = np.array(rows[1:]).T
    score[:2] = 0
    travel = distances(np.column_stack((x, y)))
    return Instance(travel=travel, score=score, visit=np.zeros(len(x)), budget=rows[0][0], end=1)


def _with_windows(rows: list[list[float]], decimals: int) -> Instance:
    """Solomon and Cordeau: number, x, y, visit, score, a list of any length, and the window."""
    nodes = np.array([[*row[1:5], *row[-2:]] for row in rows[2:]])
    if len(nodes) != rows[0][2] + 1:
        raise ValueError(f"{rows[0][2]:g} places are announced, and {len(nodes) - 1} follow")
    nodes[0, 3] = 0
    return Instance(
        travel=truncated(distances(nodes[:, :2]), decimals),
        visit=nodes[:, 2],
        score=nodes[:, 3],
        windows=nodes[:, 4:],
        budget=float(nodes[0, 5]),
    )


def _from_json(text: str) -> Instance:
    fields = json.loads(text)
    score, metric = np.array(fields["score"], dtype=np.float64), fields.get("metric", "matrix")
    score[[fields["start"], fields["end"]]] = 0
    if metric == "matrix":
        travel = np.array(fields["travel"], dtype=np.float64)
    else:
        travel = _in_metric(distances(fields["coords"]), metric)
    np.fill_diagonal(travel, 0)
    return Instance(
        travel=travel,
        score=score,
        visit=np.array(fields.get("visit") or np.zeros(len(score)), dtype=np.float64),
        windows=np.array(fields["windows"], dtype=np.float64) if fields.get("windows") else None,
        budget=float(fields["budget"]),
        start=fields["start"],
        end=fields["end"],
        routes=fields.get("routes") or 1,
    )


def _in_metric(exact: Floats, metric: str) -> Floats:
    if metric == "euclid":
        return exact
    if form := re.fullmatch(r"euclid_(round|floor)(\d?)", metric):
        return (rounded if form[1] == "round" else truncated)(exact, int(form[2] or 0))
    raise ValueError(f"the metric {metric} is not supported")
