"""Kernels that come compiled with the program, for a processor that most machines match."""

import functools
import os
import platform
from pathlib import Path

from tripplanner.paths import resource

_IS_X86 = platform.machine().lower() in ("x86_64", "amd64")
_NEEDS = ("avx2", "bmi", "bmi2", "f16c", "fma", "lzcnt", "movbe") if _IS_X86 else ()

TARGET = {"NUMBA_CPU_NAME": "x86-64-v3" if _IS_X86 else "generic", "NUMBA_CPU_FEATURES": ""}
"""The environment in which they are compiled. numba loads them in no other."""


def is_present() -> bool:
    return resource("kernels").is_dir()


@functools.cache
def adopt() -> Path | None:
    """Their folder, with numba set to their processor; None if there are none that would run."""
    if not is_present() or TARGET.keys() & os.environ.keys() or not _processor_suits():
        return None
    from numba.core import config

    for variable, value in TARGET.items():
        setattr(config, variable.removeprefix("NUMBA_"), value)
    return resource("kernels")


def _processor_suits() -> bool:
    from llvmlite import binding

    if not _NEEDS:
        return True
    try:
        features = binding.get_host_cpu_features()
    except RuntimeError:
        return False
    return all(features.get(name) for name in _NEEDS)
