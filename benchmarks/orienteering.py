"""Public orienteering instances: our mean gap to the best known scores, beside PyVRP's.

python -m benchmarks.orienteering [--sets KEY...] [--every N] [--jobs 2] [--no-peer] [--write]
"""

import argparse
import importlib
import json
import multiprocessing
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import fmean
from types import ModuleType

from benchmarks.common import publish, reference, table
from tripplanner.core.solve import solve, warm_up
from tripplanner.sources.instances import read_instance

_AT_BEST_PERCENT = 1e-6


@dataclass(frozen=True)
class InstanceSet:
    title: str
    patterns: tuple[str, ...]
    seconds: float
    most_gap_percent: float
    """0 asks for every instance at its best known score."""
    nodes: range = range(10**6)
    most_share_of_peer: float | None = None


SETS = {
    "classic": InstanceSet("Tsiligirides and Chao", ("tsiligirides*", "chao*"), 1, 0),
    "oplib": InstanceSet("OPLib up to 400 nodes", ("oplib_*",), 2, 0.4, range(401)),
    "large": InstanceSet(
        "OPLib gen2 above 400 nodes", ("oplib_gen2",), 10, 2, range(401, 10**6), 1 / 3
    ),
    "solomon100": InstanceSet("Solomon 100", ("optw_solomon100",), 2, 0.05),
    "solomon200": InstanceSet("Solomon 200", ("optw_solomon200",), 2, 0.7),
    "cordeau": InstanceSet("Cordeau", ("optw_cordeau",), 2, 1.2),
}


@dataclass(frozen=True)
class Gaps:
    """Percent below the best known score."""

    psscaling: float
    best: float
    peer: float | None


def main() -> None:
    args = _arguments()
    warm_up()  # Once, so that the workers find the kernels compiled.
    rows = []
    with ProcessPoolExecutor(args.jobs, multiprocessing.get_context("spawn")) as pool:
        for instances in (SETS[key] for key in args.sets):
            run = partial(_gaps, seconds=instances.seconds, args=args)
            rows.append(_row(instances, list(pool.map(run, _files(instances)[:: args.every]))))
    header = ("Set", "Seconds", "PSScaling alone", "PyVRP", "`best`", "At the best known")
    publish("orienteering", table((*header, "Target", "Met"), rows), write=args.write)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--sets", nargs="+", choices=SETS, default=list(SETS))
    add("--every", type=int, default=1, metavar="N", help="take every Nth instance")
    add("--jobs", type=int, default=1, help="instances at a time, each on one core")
    add("--seed", type=int, default=0)
    add("--no-peer", action="store_true", help="leave out PyVRP")
    add("--cpu-time", action="store_true", help="time our search by CPU, on a busy machine")
    add("--write", action="store_true", help="put the table into the docs")
    return parser.parse_args()


def _files(instances: InstanceSet) -> list[Path]:
    folder = reference("orienteering")
    paths = sorted(path for name in instances.patterns for path in folder.glob(f"{name}/*.json"))
    return [p for p in paths if len(json.loads(p.read_bytes())["score"]) in instances.nodes]


def _gaps(path: Path, *, seconds: float, args: argparse.Namespace) -> Gaps:
    """The judge scores each route from the file itself, and raises if one breaks a rule."""
    judge, fields = _reference_module("judge"), json.loads(path.read_bytes())
    problem = read_instance(path).problem
    clock: Callable[[], float] = time.thread_time if args.cpu_time else time.perf_counter

    def gap(nodes: list[int | None], score: float) -> float:
        return float(judge.gap_percent(fields, {"route": nodes, "score": score}))

    def ours(algorithm: str) -> float:
        route = solve(problem, algorithm=algorithm, seconds=seconds, seed=args.seed, clock=clock)
        return gap([problem.start, *route.visits, problem.end], route.score)

    def peer() -> float:
        nodes = _reference_module("peer_pyvrp").solve(fields, seconds, args.seed)
        return gap(nodes, judge.score_route(fields, nodes))

    gaps = Gaps(ours("psscaling"), ours("best"), None if args.no_peer else peer())
    print(f"{path.stem}: {gaps.best:.2f}%", file=sys.stderr)
    return gaps


def _reference_module(name: str) -> ModuleType:
    folder = str(reference("orienteering"))
    if folder not in sys.path:
        sys.path.append(folder)
        sys.dont_write_bytecode = True  # The folder is not ours to write in.
    return importlib.import_module(name)


def _row(instances: InstanceSet, gaps: list[Gaps]) -> tuple[object, ...]:
    mean, at_best = fmean(g.best for g in gaps), sum(g.best < _AT_BEST_PERCENT for g in gaps)
    peers = [g.peer for g in gaps if g.peer is not None]
    if instances.most_gap_percent == 0:
        target, met = "all at the best known", at_best == len(gaps)
    else:
        target, met = f"≤ {instances.most_gap_percent:g}%", mean <= instances.most_gap_percent
    if instances.most_share_of_peer and peers:
        target += f", and ≤ {instances.most_share_of_peer:.2f} of PyVRP's"
        met = met and mean <= instances.most_share_of_peer * fmean(peers)
    return (
        instances.title,
        f"{instances.seconds:g}",
        f"{fmean(g.psscaling for g in gaps):.1f}%",
        f"{fmean(peers):.2f}%" if peers else "not run",
        f"{mean:.2f}%",
        f"{at_best} of {len(gaps)}",
        target,
        "yes" if met else "**no**",
    )


if __name__ == "__main__":
    main()
