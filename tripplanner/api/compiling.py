"""First-time compilation of the search, in a process of its own.

On a thread, the compiler would hold the GIL for long spells and could not be stopped. The child
leaves the machine code in the cache, from where this process loads it. It imports no Qt. A
second child compiles the label search meanwhile, for the first to find in the cache.
"""

from __future__ import annotations

import contextlib
import gc
import os
import threading
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from tripplanner.core import shipped
from tripplanner.job import Job
from tripplanner.paths import cache_dir

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

PROOF, TRANSIT, TEAM = "proof", "transit", "team"
# In the order of need: the two algorithms, the bound, and then what only some days use.
_STAGES = ("psscaling", "best", PROOF, TRANSIT, TEAM)
_POLL_SECONDS = 0.03


class _NotCachedError(BaseException):
    """Not an Exception, so that numba passes it on rather than trying other ways."""


class Compiler:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._loaded: set[str] = set()
        self._compiled: set[str] = set()
        self._child: BaseProcess | None = None
        self._second_child: BaseProcess | None = None
        self._reports: Any = None

    def load(self, stage: str) -> bool:
        """Load a stage if it is compiled; otherwise see that it is being compiled."""
        with self._lock:
            # At the very first launch, the child need not wait for numba to be imported here.
            if self._child is None and not self._loaded and _nothing_is_cached():
                self._start_child()
            if stage not in self._loaded and not self._child_is_at(stage):
                try:
                    # If the child could not keep its work, it has to be done here after all.
                    with contextlib.nullcontext() if self._child else _only_from_cache():
                        _warm_up(stage)
                    self._loaded.add(stage)
                except _NotCachedError:
                    self._start_child()
            return stage in self._loaded

    def wait(self, stage: str, message: str, job: Job) -> None:
        """Cancelling stops the wait, not the compilation, which the next plan needs too."""
        if not self.load(stage):
            job.report(message)
            while not self.load(stage):
                job.sleep(_POLL_SECONDS)

    def stop(self) -> None:
        for child in filter(None, (self._child, self._second_child)):
            child.kill()
            child.join()

    def _start_child(self) -> None:
        import multiprocessing

        context = multiprocessing.get_context("spawn")
        self._reports, theirs = context.Pipe(duplex=False)
        child = context.Process(target=_compile, args=(theirs,), daemon=True)
        child.start()
        theirs.close()
        self._child = child
        if (os.cpu_count() or 1) > 1:
            second = context.Process(target=_compile_labels, daemon=True)
            second.start()
            self._second_child = second

    def _child_is_at(self, stage: str) -> bool:
        if self._child is None:
            return False
        try:
            while stage not in self._compiled and self._reports.poll():
                self._compiled.add(self._reports.recv())
        except (EOFError, OSError):
            return False
        return stage not in self._compiled


compiler = Compiler()
"""Kernels belong to the process, and so does their compiler."""


def compile_here() -> None:
    """Every kernel, in this process."""
    for stage in _STAGES:
        _warm_up(stage)


def _nothing_is_cached() -> bool:
    elsewhere = "NUMBA_CACHE_DIR" in os.environ or shipped.is_present()
    return not elsewhere and not (cache_dir() / "kernels").exists()


def _warm_up(stage: str) -> None:
    if stage == PROOF:
        from tripplanner.core import bound

        bound.warm_up()
    elif stage == TRANSIT:
        from tripplanner.core import transit

        transit.warm_up()
    else:
        from tripplanner.core import solve

        solve.warm_up(stage)


def _compile(reports: Connection) -> None:
    gc.disable()  # It ends soon, and compiles sooner without.
    with contextlib.suppress(BrokenPipeError, KeyboardInterrupt):  # The window has gone.
        for stage in _STAGES:
            _warm_up(stage)
            reports.send(stage)


def _compile_labels() -> None:
    gc.disable()
    with contextlib.suppress(KeyboardInterrupt):
        from tripplanner.core import solve

        solve.warm_up_labels()


@contextlib.contextmanager
def _only_from_cache() -> Iterator[None]:
    from numba.core import event

    thread = threading.get_ident()

    class Refusal(event.Listener):
        def on_start(self, _event: object) -> None:
            if threading.get_ident() == thread:
                raise _NotCachedError

        def on_end(self, _event: object) -> None:
            """numba requires both methods."""

    with event.install_listener("numba:compile", Refusal()):
        yield
