"""Scores a route from the instance's file alone, with none of the solver's code.

tripplanner solve FILE... | python -m benchmarks.judge FILE...
"""

import argparse
import json
import math
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from benchmarks.instances.catalogue import entries, name_of
from benchmarks.instances.instance import Instance
from benchmarks.instances.readers import read

# For the rounding of sums of floats, and far below any instance's unit of time.
_SLACK = 1e-6


class FalseAnswerError(ValueError):
    """A route that breaks a rule, or a claim about it that does not hold."""


def judged_score(instance: Instance, route: Sequence[int], claimed: float | None = None) -> float:
    """`route` includes the start and the end."""
    return judged_total(instance, [route], claimed)


def judged_total(
    instance: Instance, routes: Sequence[Sequence[int]], claimed: float | None = None
) -> float:
    for route in routes:
        _check_nodes(instance, route)
        _check_times(instance, route)
    visits = [node for route in routes for node in route[1:-1]]
    if len(routes) > instance.routes:
        raise FalseAnswerError(f"there are {len(routes)} routes, and {instance.routes} may be")
    if len(set(visits)) < len(visits):
        raise FalseAnswerError("a node is on two routes")
    score = math.fsum(instance.score[node] for node in visits)
    if claimed is not None and not math.isclose(claimed, score, abs_tol=_SLACK):
        raise FalseAnswerError(f"the route is worth {score:g}, not {claimed:g}")
    return score


def gap_percent(score: float, best: float) -> float:
    """Negative for a route that beats the best known."""
    return (best - score) / best * 100


def _check_nodes(instance: Instance, route: Sequence[int]) -> None:
    if strangers := [node for node in route if node not in range(len(instance.score))]:
        raise FalseAnswerError(f"there is no node {strangers[0]}")
    if len(route) < 2 or route[0] != instance.start or route[-1] != instance.end:
        raise FalseAnswerError(f"the route does not lead from {instance.start} to {instance.end}")
    calls = Counter(route[:-1] if instance.start == instance.end else route)
    node, count = calls.most_common(1)[0]
    if count > 1:
        raise FalseAnswerError(f"node {node} is on the route {count} times")


def _check_times(instance: Instance, route: Sequence[int]) -> None:
    left_at = 0.0
    for index in range(1, len(route)):
        node = route[index]
        earliest, latest = (0, math.inf) if instance.windows is None else instance.windows[node]
        begin = max(left_at + instance.travel[route[index - 1], node], earliest)
        if begin - latest > _SLACK:
            raise FalseAnswerError(f"node {node} is reached at {begin:g}, after {latest:g}")
        left_at = begin + instance.visit[node]
    if left_at - instance.budget > _SLACK:
        raise FalseAnswerError(f"the route takes {left_at:g} of a budget of {instance.budget:g}")


def _verdict(path: Path, line: str) -> str:
    answer, instance = json.loads(line), read(path)
    score = judged_total(instance, answer.get("routes") or [answer["route"]], answer["score"])
    checksum = instance.checksum()
    best = next((entry.best for entry in entries() if entry.checksum == checksum), None)
    bound, reached = answer.get("upper_bound"), max(score, best or 0)
    if bound is not None and reached - bound > _SLACK:
        raise FalseAnswerError(f"the bound is {bound:g}, but a route reaches {reached:g}")
    return f"{score:g}" + (f", {gap_percent(score, best):.2f}% below the best" if best else "")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+", help="in the order of the answers")
    paths, lines = parser.parse_args().files, [line for line in sys.stdin if line.strip()]
    if len(lines) != len(paths):
        parser.exit(1, f"There are {len(lines)} answers for {len(paths)} files.\n")
    status = 0
    for path, line in zip(paths, lines, strict=True):
        try:
            print(f"{name_of(path)}: {_verdict(path, line)}")
        except ValueError as fault:
            print(f"{name_of(path)}: {fault}")
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
