"""How kernels are compiled, and where the machine code is kept.

numba's own cache goes by the path of the source file, which a bundle lacks, and misses changes
in callees from other files. Here an entry is named by a digest of all the code a kernel reaches,
so it is found from any folder or install, and is never stale.
"""

import contextlib
import functools
import hashlib
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import caching, types
from numba.core.registry import CPUDispatcher
from numba.core.runtime.nrt import rtsys

from tripplanner.core import shipped
from tripplanner.paths import cache_dir

_Function = TypeVar("_Function", bound=Callable[..., Any])
_LEAN = {"_nrt": False, "error_model": "numpy"}
_SHIPPED = shipped.adopt()  # Before the first kernel, at which numba settles on a processor.


def kernel(function: _Function) -> _Function:
    """Compile on first use; run without the GIL."""
    return _compiled(_Kernel, function)


def lean_kernel(function: _Function) -> _Function:
    """A kernel that creates no arrays, and so is spared counting references to them."""
    return _compiled(_Kernel, function, **_LEAN)


def subkernel(function: _Function) -> _Function:
    """A lean kernel that only kernels call: without a way in from Python it compiles sooner."""
    return _compiled(_Subkernel, function, **_LEAN, no_cpython_wrapper=True)


def inlined(function: _Function) -> _Function:
    """A subkernel of an inner loop, where passing its arguments would cost more than its work."""
    return _compiled(_Subkernel, function, **_LEAN, no_cpython_wrapper=True, forceinline=True)


def merged(function: _Function) -> _Function:
    """A part of its only caller, compiled with it so that its callees are optimised once less."""
    return _compiled(_Subkernel, function, **_LEAN, no_cpython_wrapper=True, inline="always")


def _compiled(kind: type["_Kernel"], function: _Function, **options: object) -> _Function:
    # A callee inherits what is not set from whichever kernel calls it first.
    defaults = {"nopython": True, "nogil": True, "no_cfunc_wrapper": True, "_nrt": True}
    defaults |= {"forceinline": False}
    dispatcher = kind(function, targetoptions=defaults | options)
    dispatcher._cache = _Cache(dispatcher)
    return cast(_Function, dispatcher)


class _Kernel(CPUDispatcher):
    _cache: "_Cache"

    def get_call_template(self, args: Any, kws: Any) -> Any:
        # Otherwise a callee compiles again for each literal and each width of integer.
        widened = [
            types.int64 if isinstance(arg, types.Integer) and arg != types.uint64 else arg
            for arg in args
        ]
        return super().get_call_template(tuple(map(types.unliteral, widened)), kws)


class _Subkernel(_Kernel):
    def __call__(self, *args: object) -> None:
        raise TypeError(f"{self.py_func.__name__} can only be called from a kernel")


class _Cache(caching.NullCache):
    """A cache that may be damaged, full or unwritable: the kernel is then compiled again."""

    def __init__(self, dispatcher: _Kernel) -> None:
        self._dispatcher = dispatcher

    @functools.cached_property
    def _digest(self) -> str:
        # Made on first use, since callees may be defined after their caller.
        digest = hashlib.sha256(f"{numba.__version__} {np.__version__}".encode())
        for fact in _facts(self._dispatcher, set()):
            digest.update(fact.encode())
        return digest.hexdigest()[:16]

    @functools.cached_property
    def _files(self) -> Any:
        return self._files_in(Path(os.environ.get("NUMBA_CACHE_DIR") or cache_dir() / "kernels"))

    def _files_in(self, folder: Path) -> Any:
        class Entry(caching.CompileResultCacheImpl):
            _locator_classes: Any = (_Locator(folder, self._digest),)

        class Files(caching.FunctionCache):
            _impl_class = Entry

        return Files(self._dispatcher.py_func)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with contextlib.suppress(Exception):  # A damaged entry can raise anything.
            if _SHIPPED and (found := self._load(self._files_in(_SHIPPED), sig, target_context)):
                return found
        try:
            return self._load(self._files, sig, target_context)
        except Exception:
            with contextlib.suppress(OSError):
                self._files.flush()
            return None

    def _load(self, files: Any, sig: Any, target_context: Any) -> Any:
        if self._dispatcher.targetoptions["_nrt"]:
            return files.load_overload(sig, target_context)
        # The public way first imports all that numba can compile, which takes ten times as
        # long as the loading. A lean kernel needs none of that, only the runtime.
        rtsys.initialize(target_context)
        return files._load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(OSError):
            self._files.save_overload(sig, data)


class _Locator:
    """Tells numba where one kernel's entry is."""

    def __init__(self, folder: Path, digest: str) -> None:
        self._folder, self._digest = folder, digest

    def from_function(self, _function: object, _file: str) -> "_Locator":
        return self

    def ensure_cache_path(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_disambiguator(self) -> str:
        return self._digest

    get_source_stamp = get_disambiguator


def _facts(value: object, seen: set[int]) -> Iterator[str]:
    """Everything about a global that ends up in machine code, the same in every process."""
    if isinstance(value, CPUDispatcher):
        if id(value) not in seen:
            seen.add(id(value))
            yield f"{value.py_func.__module__} {sorted(value.targetoptions.items())}"
            yield repr(value.py_func.__defaults__)
            yield from _code_facts(value.py_func.__code__, value.py_func.__globals__, seen)
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype} {value.tolist()}"
    elif isinstance(value, int | float | str | tuple | np.generic | np.dtype):
        yield repr(value)
    else:
        yield repr(getattr(value, "_fields", None))


def _code_facts(code: CodeType, scope: dict[str, Any], seen: set[int]) -> Iterator[str]:
    yield f"{code.co_code.hex()} {code.co_names}"
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _code_facts(constant, scope, seen)
        else:
            yield from _facts(constant, seen)
    for value in (scope[name] for name in code.co_names if name in scope):
        if isinstance(value, ModuleType) and value.__name__.startswith("tripplanner."):
            for name in code.co_names:
                yield from _facts(getattr(value, name, None), seen)
        else:
            yield from _facts(value, seen)
