"""Public orienteering instances: our mean gap to the best known scores, beside PyVRP's."""

import argparse
import multiprocessing
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean

from benchmarks.common import DOC, ROOT, publish, reference, table
from benchmarks.instances.catalogue import Entry, entries, files_in
from benchmarks.instances.instance import Instance
from benchmarks.judge import gap_percent, judged_total
from tripplanner.core.problem import Problem
from tripplanner.core.solve import warm_up
from tripplanner.core.solve_team import solve_team
from tripplanner.core.team import TeamProblem

Row = tuple[object, ...]

_AT_BEST_PERCENT = 1e-6
_HEADER = (
    *("Set", "Instances", "Seconds", "PSScaling alone", "`best`", "Its worst"),
    *("At the best known", "PyVRP", "`best` on the same", "Target", "Met"),
)
# The columns that the README repeats, with their headings there.
_HEADLINE = {
    "Set": "Gap to the best known score",
    "Seconds": "Seconds",
    "`best`": "Trip Planner",
    "PyVRP": "PyVRP 0.14, tuned",
}


@dataclass(frozen=True)
class InstanceSet:
    title: str
    families: tuple[str, ...]
    """How their names begin."""
    seconds: float
    most_gap_percent: float
    """0 asks for every instance at its best known score."""
    nodes: range = range(10**6)
    most_share_of_peer: float | None = None
    worst_gap_percent: float | None = None

    def entries(self) -> list[Entry]:
        members = (entry for entry in entries() if entry.family.startswith(self.families))
        return [entry for entry in members if entry.nodes in self.nodes]


SETS = {
    "classic": InstanceSet("Tsiligirides and Chao", ("tsiligirides", "chao"), 1, 0),
    "oplib": InstanceSet("OPLib up to 400 nodes", ("oplib",), 1, 0.03, range(401)),
    "large": InstanceSet(
        "OPLib gen2 above 400 nodes", ("oplib_gen2",), 10, 2, range(401, 10**6), 1 / 3
    ),
    "solomon100": InstanceSet("Solomon 100", ("solomon100",), 1, 0),
    "solomon200": InstanceSet("Solomon 200", ("solomon200",), 1, 0.04),
    "cordeau": InstanceSet("Cordeau", ("cordeau",), 1, 0.4, worst_gap_percent=2),
    "top_chao": InstanceSet("Chao, 2–4 routes", ("top_chao",), 3, 0.05),
    "top_dang": InstanceSet("Dang, 2–4 routes", ("top_dang",), 3, 0.8),
    "toptw_cordeau": InstanceSet("Cordeau, 2–4 routes", ("toptw_cordeau",), 3, 1.0),
}


@dataclass(frozen=True)
class Gaps:
    """Percent below the best known score."""

    psscaling: float
    best: float
    peer: float | None = None


def main() -> None:
    args = _arguments()
    folder = args.instances or reference("orienteering")
    files, rows = files_in(folder), []
    warm_up("team")  # Once, so that the workers find the kernels compiled.
    with ProcessPoolExecutor(args.jobs, multiprocessing.get_context("spawn")) as pool:
        for instances in (SETS[key] for key in args.sets):
            chosen = instances.entries()[:: args.every]
            if absent := [entry.name for entry in chosen if entry.name not in files]:
                print(f"Not in {folder}: {', '.join(absent)}", file=sys.stderr)
            present = [entry for entry in chosen if entry.name in files]
            seconds = args.seconds or instances.seconds
            run = partial(_gaps, seconds=seconds, args=args)
            paths = [files[entry.name] for entry in present]
            peers = [not args.no_peer and at % args.peer_every == 0 for at in range(len(present))]
            results = pool.map(run, present, paths, peers)
            if gaps := [result for result in results if result is not None]:
                rows.append(_row(instances, seconds, gaps))
    if not rows:
        sys.exit(f"{folder} has none of the instances. docs/benchmarks.md says where to get them.")
    if args.write:
        rows = with_other_rows(rows, DOC.read_text(encoding="utf-8"))
    publish("orienteering", table(_HEADER, rows), write=args.write)
    if args.write:
        columns = [_HEADER.index(name) for name in _HEADLINE]
        headline = table([*_HEADLINE.values()], ([row[i] for i in columns] for row in rows))
        publish("orienteering", headline, write=True, doc=ROOT / "README.md")


def with_other_rows(rows: Sequence[Row], page: str) -> list[Row]:
    """The new rows, and those that `page` has for the other sets, in the order of the sets."""
    written = page.partition("<!-- orienteering -->")[2].partition("<!-- /orienteering -->")[0]
    old = [tuple(line.strip("| ").split(" | ")) for line in written.strip().splitlines()]
    by_title = {row[0]: row for row in (*(old if _HEADER in old else ()), *rows)}
    return [by_title[each.title] for each in SETS.values() if each.title in by_title]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--instances", type=Path, metavar="FOLDER", help="the published files, at any depth")
    add("--sets", nargs="+", choices=SETS, default=list(SETS))
    add("--every", type=int, default=1, metavar="N", help="take every Nth instance")
    add("--jobs", type=int, default=1, help="instances at a time, each on one core")
    add("--seconds", type=float, help="for each solver, in place of the set's own")
    add("--seed", type=int, default=0)
    add("--no-peer", action="store_true", help="leave out PyVRP")
    add("--peer-every", type=int, default=1, metavar="N", help="give PyVRP every Nth of those")
    add("--peer-defaults", action="store_true", help="run PyVRP untuned")
    add("--cpu-time", action="store_true", help="time every solver by CPU, on a busy machine")
    add("--write", action="store_true", help="put these sets' rows into the docs and the README")
    args = parser.parse_args()
    if args.write and args.peer_defaults:
        parser.error("The tables are of PyVRP tuned. Leave out --write or --peer-defaults.")
    if not args.no_peer and find_spec("pyvrp") is None:
        parser.error('PyVRP is missing. Run pip install -e ".[benchmarks]", or give --no-peer.')
    return args


def as_problem(instance: Instance) -> Problem:
    pairs = None if instance.windows is None else instance.windows.tolist()
    windows = pairs and [[(earliest, latest)] for earliest, latest in pairs]
    travel, score, visit = instance.travel.copy(), instance.score.copy(), instance.visit.copy()
    return Problem(travel, score, visit, instance.budget, instance.start, instance.end, windows)


def _gaps(
    entry: Entry, path: Path, with_peer: bool, *, seconds: float, args: argparse.Namespace
) -> Gaps | None:
    """A route that breaks a rule, whoever found it, ends the benchmark."""
    try:
        instance = entry.load(path)
    except ValueError as fault:
        print(f"Left out: {fault}", file=sys.stderr)
        return None
    team, gaps = TeamProblem((as_problem(instance),) * instance.routes), []
    options = {"seed": args.seed, "clock": time.thread_time if args.cpu_time else time.perf_counter}
    for algorithm in ("psscaling", "best"):
        found = solve_team(team, algorithm=algorithm, seconds=seconds, **options)
        routes = [[instance.start, *day.visits, instance.end] for day in found.days]
        gaps.append(gap_percent(judged_total(instance, routes, found.score), entry.best))
    if with_peer:
        from benchmarks import pyvrp_driver

        settings = pyvrp_driver.DEFAULTS if args.peer_defaults else pyvrp_driver.TUNED
        routes = pyvrp_driver.find_routes(instance, settings, seconds, **options)
        gaps.append(gap_percent(judged_total(instance, routes), entry.best))
    print(f"{entry.name}:", *(f"{gap:.2f}%" for gap in gaps), file=sys.stderr)
    return Gaps(*gaps)


def _row(instances: InstanceSet, seconds: float, gaps: Sequence[Gaps]) -> Row:
    mean, at_best = fmean(g.best for g in gaps), sum(g.best < _AT_BEST_PERCENT for g in gaps)
    pairs = [(g.peer, g.best) for g in gaps if g.peer is not None]
    beside = [fmean(column) for column in zip(*pairs, strict=True)]
    sample = f" on {len(pairs)}" if len(pairs) < len(gaps) else ""
    if instances.most_gap_percent == 0:
        target, met = "all at the best known", at_best == len(gaps)
    else:
        target, met = f"≤ {instances.most_gap_percent:g}%", mean <= instances.most_gap_percent
    worst = max(g.best for g in gaps)
    if instances.worst_gap_percent is not None:
        target += f", the worst ≤ {instances.worst_gap_percent:g}%"
        met = met and worst <= instances.worst_gap_percent
    if instances.most_share_of_peer and pairs:
        target += f", and ≤ {instances.most_share_of_peer:.2f} of PyVRP's"
        met = met and beside[1] <= instances.most_share_of_peer * beside[0]
    return (
        instances.title,
        f"{len(gaps)} of {len(instances.entries())}",
        f"{seconds:g}",
        f"{fmean(g.psscaling for g in gaps):.1f}%",
        f"{mean:.2f}%",
        f"{worst:.2f}%",
        at_best,
        *((f"{beside[0]:.2f}%{sample}", f"{beside[1]:.2f}%") if pairs else ("not run", "–")),
        target,
        "yes" if met else "**no**",
    )


if __name__ == "__main__":
    main()
