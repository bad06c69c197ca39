import importlib.util
import os
import subprocess
import sys

import pytest

from tripplanner.core import shipped
from tripplanner.core.solve import warm_up

CALLEE = "from tripplanner.core.jit import subkernel\n@subkernel\ndef part(x):\n    return x + {}\n"
CALLER = "from tripplanner.core.jit import kernel\n@kernel\ndef whole(x):\n    return 2 * part(x)\n"


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Loads a kernel and its callee afresh, from a new folder whose sources then disappear."""
    monkeypatch.delenv("NUMBA_CACHE_DIR")

    def module(path, source, **names):
        path.write_text(source, encoding="utf-8")
        spec = importlib.util.spec_from_file_location(path.stem, path)
        loaded = importlib.util.module_from_spec(spec)
        vars(loaded).update(names)
        monkeypatch.setitem(sys.modules, path.stem, loaded)
        spec.loader.exec_module(loaded)
        path.unlink()
        return loaded

    def load(addend):
        folder = tmp_path / str(len(list(tmp_path.iterdir())))
        folder.mkdir()
        part = module(folder / "callee.py", CALLEE.format(addend)).part
        return module(folder / "caller.py", CALLER, part=part)

    return load


def test_the_cache_is_found_from_another_install(install, home):
    assert install(1).whole(1) == 4
    assert list((home / "cache" / "kernels").glob("*.nbc"))
    again = install(1).whole
    assert again(1) == 4
    assert again.stats.cache_hits


def test_an_edit_of_a_callee_in_another_file_is_noticed(install):
    assert install(1).whole(1) == 4
    assert install(2).whole(1) == 6


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_rebuilt(install, home, pattern):
    install(1).whole(1)
    for path in home.rglob(pattern):
        path.write_bytes(path.read_bytes()[:20])
    assert install(1).whole(1) == 4
    again = install(1).whole
    assert again(1) == 4
    assert again.stats.cache_hits


def test_kernels_run_where_no_cache_can_be_written(install, home):
    (home / "cache").write_text("in the way")
    assert install(1).whole(1) == 4


def test_python_cannot_call_a_subkernel(install):
    with pytest.raises(TypeError, match="only be called from a kernel"):
        install(1).part(1)


def test_a_warm_start_loads_the_search_without_the_compiler():
    script = (
        "import sys; from tripplanner.core.solve import warm_up; warm_up();"
        "print('numba.np.arraymath' in sys.modules)"
    )
    warm_up()
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


_SHIPPING = """
import sys
from pathlib import Path
from tripplanner import paths
paths._RESOURCES = Path(sys.argv[1])
from tripplanner.core.jit import lean_kernel

@lean_kernel
def double(x):
    return 2 * x

print(double(21), sum(double.stats.cache_hits.values()))
"""


@pytest.mark.skipif(not shipped._processor_suits(), reason="an old processor compiles its own")
def test_shipped_kernels_are_loaded_and_nothing_is_written(tmp_path):
    (script := tmp_path / "program.py").write_text(_SHIPPING)

    def run(**variables):
        command, environment = [sys.executable, script, tmp_path], os.environ | variables
        return subprocess.check_output(command, env=environment, text=True).split()

    own = tmp_path / "own"
    assert run(**shipped.TARGET, NUMBA_CACHE_DIR=str(tmp_path / "kernels")) == ["42", "0"]
    assert run(NUMBA_CACHE_DIR=str(own)) == ["42", "1"]
    assert not list(own.glob("*.nbc"))
