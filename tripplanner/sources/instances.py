"""Orienteering instances in JSON, the form in which public benchmarks are given to `solve`."""

import json
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.core.problem import Problem, Window
from tripplanner.errors import BadInputError
from tripplanner.text import tr

MAX_NODES = 10_000
MAX_ROUTES = 100
MAX_BYTES = 256 * 2**20

_EUCLID = re.compile(r"euclid(?:_(round|floor)(\d?))?")


@dataclass(frozen=True)
class NamedProblem:
    name: str
    problem: Problem
    routes: int | None = None
    """How many routes, each like `problem`, share its places; None if the file does not say."""


def read_instance(path: Path) -> NamedProblem:
    try:
        fields = _read_fields(path)
        name = fields.get("name")
        name = path.stem if name is None else str(name)
        return NamedProblem(name, _problem(fields), _routes(fields))
    except BadInputError as error:
        raise BadInputError(tr("{path}: {reason}").format(path=path, reason=error)) from error


def _read_fields(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as stream:
            content = stream.read(MAX_BYTES + 1)
    except OSError as error:
        message = tr("The file cannot be read ({reason}). Check its name and permissions.")
        raise BadInputError(message.format(reason=error.strerror or error)) from error
    if len(content) > MAX_BYTES:
        message = tr("The file is over {size} MB. Give “coords” in place of a “travel” matrix.")
        raise BadInputError(message.format(size=MAX_BYTES // 2**20))
    try:
        fields = json.loads(content)  # Given bytes, it tells UTF-8, -16 and -32 apart.
    except json.JSONDecodeError as error:
        message = tr("The file is not valid JSON at line {line}, column {column}: {reason}.")
        details = {"line": error.lineno, "column": error.colno, "reason": error.msg}
        raise BadInputError(message.format(**details)) from error
    except UnicodeDecodeError as error:
        raise BadInputError(tr("The file is not Unicode text. Save it as UTF-8 JSON.")) from error
    except (RecursionError, ValueError):
        fields = None
    if not isinstance(fields, dict):
        raise BadInputError(tr("The file must hold one JSON object that describes an instance."))
    return fields


def _problem(fields: dict[str, Any]) -> Problem:
    score = _numbers(fields, "score", (-1,), tr("a list of numbers"))
    count = len(score)
    if count > MAX_NODES:
        message = tr("There are {count} nodes. At most {limit} can be solved.")
        raise BadInputError(message.format(count=count, limit=MAX_NODES))
    visit = np.zeros(count)
    if fields.get("visit") is not None:
        visit = _numbers(fields, "visit", (count,), tr("a list with a number for each score"))
    start, end = _node(fields, "start", count), _node(fields, "end", count)
    budget = float(_numbers(fields, "budget", (), tr("a number")))
    windows: list[list[Window]] | None = None
    if fields.get("windows"):
        pairs = _numbers(fields, "windows", (count, 2), tr("[opens, latest start] for each score"))
        windows = [[(opens, latest)] for opens, latest in pairs.tolist()]
        budget = min(budget, pairs[end, 1] + visit[end])
    problem = Problem(_travel(fields, count), score, visit, budget, start, end, windows)
    # In this format the end's window and visit count; a Problem has them in its budget.
    if visit[end] + (max(windows[end][0][0], 0) if windows else 0) > budget:
        raise BadInputError(tr("The end's own window and visit do not fit within the budget."))
    return replace(problem, budget=float(budget - visit[end]))


def _travel(fields: dict[str, Any], count: int) -> NDArray[np.float64]:
    metric = str(fields.get("metric") or ("matrix" if "travel" in fields else "")).strip().lower()
    if metric == "matrix":
        return _numbers(fields, "travel", (count, count), tr("a row and a column for each score"))
    form = _EUCLID.fullmatch(metric)
    if form is None:
        message = tr(
            "“metric” must be matrix, euclid, euclid_round or euclid_floor; "
            "the last two may end in a number of decimals, as in euclid_floor2."
        )
        raise BadInputError(message)
    points = _numbers(fields, "coords", (count, -1), tr("a list with a point for each score"))
    if not np.abs(points).max(initial=0) < 1e100:
        raise BadInputError(tr("“coords” must hold finite numbers."))
    from scipy.spatial.distance import cdist

    travel: NDArray[np.float64] = cdist(points, points)
    if form[1]:
        unit = 10 ** int(form[2] or 0)
        travel *= unit
        travel += 0.5 if form[1] == "round" else 1e-9
        np.floor(travel, out=travel)
        travel /= unit
    return travel


def _routes(fields: dict[str, Any]) -> int | None:
    if fields.get("routes") is None:
        return None
    expected = tr("a whole number from 1 to {most}").format(most=MAX_ROUTES)
    number = float(_numbers(fields, "routes", (), expected))
    if not (number.is_integer() and 1 <= number <= MAX_ROUTES):
        raise _wrong("routes", expected)
    return int(number)


def _node(fields: dict[str, Any], key: str, count: int) -> int:
    expected = tr("a node's number, from 0 to {last}").format(last=count - 1)
    number = float(_numbers(fields, key, (), expected))
    if not (number.is_integer() and 0 <= number < count):
        raise _wrong(key, expected)
    return int(number)


def _numbers(
    fields: dict[str, Any], key: str, shape: tuple[int, ...], expected: str
) -> NDArray[np.float64]:
    """The field as an array of `shape`, in which -1 is any size but 0."""
    if key not in fields:
        message = tr("“{key}” is missing. It must be {expected}.")
        raise BadInputError(message.format(key=key, expected=expected))
    try:
        values = np.array(fields[key], dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise _wrong(key, expected) from error
    if values.ndim != len(shape) or values.size == 0 or np.isnan(values).any():
        raise _wrong(key, expected)
    if any(wanted not in (-1, size) for wanted, size in zip(shape, values.shape, strict=True)):
        raise _wrong(key, expected)
    return values


def _wrong(key: str, expected: str) -> BadInputError:
    return BadInputError(tr("“{key}” must be {expected}.").format(key=key, expected=expected))
