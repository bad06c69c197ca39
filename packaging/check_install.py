"""Smoke-tests an install in a clean environment: python packaging/check_install.py wheel|git."""

import argparse
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from smoke import smoke_test

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", choices=("wheel", "git"))
    from_git = parser.parse_args().source == "git"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source = f"git+{ROOT.as_uri()}" if from_git else _wheel(Path(folder))
        venv.create(Path(folder, "venv"), with_pip=True)
        scripts = Path(folder, "venv", "Scripts" if sys.platform == "win32" else "bin")
        install = [scripts / "python", "-m", "pip", "install", "--quiet", "--no-compile", source]
        subprocess.run(install, cwd=folder, check=True)
        smoke_test(scripts / "tripplanner")


def _wheel(folder: Path) -> str:
    build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", folder, ROOT]
    subprocess.run(build, check=True)
    return str(next(folder.glob("tripplanner-*.whl")))


if __name__ == "__main__":
    main()
