"""Importing a city in a process of its own.

An import spends seconds in calls that hold the GIL, and may take gigabytes that a process never
gives back. In a child it can neither stall nor bloat the window, and Cancel always works.
"""

import contextlib
import functools
import multiprocessing
import queue
import threading
import traceback
from collections.abc import Callable
from typing import Any, TypeVar

from tripplanner.errors import CancelledError, TripPlannerError
from tripplanner.job import Job
from tripplanner.text import install_translator, tr

T = TypeVar("T")
_Pipe = Any  # The class of a pipe's end differs between platforms.

_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.5


def run_in_child(work: Callable[..., T], job: Job) -> T:
    """Call `work(job=…)` in a child, passing on its progress, its result and its errors."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    child = context.Process(target=_serve, args=(work, theirs), daemon=True)
    child.start()
    theirs.close()
    try:
        result: T = _follow(ours, job)
        return result
    except (EOFError, OSError) as error:
        raise TripPlannerError(_out_of_memory()) from error
    finally:
        ours.close()  # Tells the child to stop and tidy up.
        child.join(_GRACE_SECONDS)
        child.kill()
        child.join()


def _follow(pipe: _Pipe, job: Job) -> Any:
    while True:
        job.check()
        if not pipe.poll(_POLL_SECONDS):
            continue
        match pipe.recv():
            case "progress", (stage, fraction):
                job.report(stage, fraction)
            case "translate", source:
                pipe.send(tr(source))
            case "error", error:
                raise error
            case "result", result:
                return result


def _serve(work: Callable[..., object], pipe: _Pipe) -> None:
    job = Job(lambda stage, fraction: _send(pipe, "progress", (stage, fraction)))
    answers: queue.SimpleQueue[str | None] = queue.SimpleQueue()
    asking = threading.Lock()

    def listen() -> None:
        with contextlib.suppress(EOFError, OSError):
            while True:
                answers.put(pipe.recv())
        job.cancel()  # The window has hung up, or died.
        answers.put(None)

    @functools.cache
    def translate(source: str) -> str:
        with asking:
            _send(pipe, "translate", source)
            return answers.get() or source

    threading.Thread(target=listen, daemon=True).start()
    install_translator(translate)
    with contextlib.suppress(CancelledError, KeyboardInterrupt):
        _send(pipe, *_outcome(work, job))


def _outcome(work: Callable[..., object], job: Job) -> tuple[str, object]:
    try:
        return "result", work(job=job)
    except (TripPlannerError, CancelledError) as error:
        return "error", error
    except MemoryError:
        return "error", TripPlannerError(_out_of_memory())
    except Exception:
        return "error", RuntimeError(traceback.format_exc())


def _send(pipe: _Pipe, kind: str, content: object) -> None:
    try:
        pipe.send((kind, content))
    except OSError as error:
        raise CancelledError from error


def _out_of_memory() -> str:
    return tr(
        "The import stopped unexpectedly, perhaps for lack of memory. "
        "Close other programs, or try a smaller area."
    )
