"""The Debian package: the bundle in /opt, and what makes a desktop know of it."""

import os
import platform
import shutil
import subprocess
from pathlib import Path

from tripplanner import __version__

_HERE = Path(__file__).resolve().parent
_CONTROL = """\
Package: tripplanner
Version: {version}
Architecture: {architecture}
Maintainer: {maintainer}
Installed-Size: {kilobytes}
Depends: {depends}
Recommends: fonts-wqy-microhei | fonts-noto-cjk
Section: utils
Priority: optional
Description: offline day planner for a strange city
 Finds the most popular set of sights that fits between hotel and train,
 draws the route on a map, and exports it for a phone or a printer.
"""


def size_bytes(folder: Path) -> int:
    return sum(path.lstat().st_size for path in folder.rglob("*") if not path.is_dir())


def build_deb(bundle: Path, made: Path, dist: Path) -> Path:
    tree = made / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(bundle, tree / "opt/tripplanner", symlinks=True)
    for source, target in _desktop_files(made).items():
        (tree / "usr/share" / target).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, tree / "usr/share" / target)
    (tree / "usr/bin").mkdir()
    (tree / "usr/bin/tripplanner").symlink_to("/opt/tripplanner/tripplanner")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    control = _CONTROL.format(
        version=__version__,
        architecture=architecture,
        maintainer=os.environ.get("DEBEMAIL", "The Trip Planner authors"),
        kilobytes=size_bytes(tree) // 1024,
        depends=", ".join(_depends()),
    )
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN/control").write_text(control, encoding="utf-8")
    package = dist / f"tripplanner_{__version__}_{architecture}.deb"
    options = ["--root-owner-group", "-Zzstd", "-z12"]  # xz, the default, takes many minutes.
    subprocess.run(["dpkg-deb", *options, "--build", tree, package], check=True)
    return package


def _desktop_files(made: Path) -> dict[Path, str]:
    linux, icons = _HERE / "linux", "icons/hicolor"
    return {
        linux / "tripplanner.desktop": "applications/tripplanner.desktop",
        linux / "metainfo.xml": "metainfo/local.tripplanner.TripPlanner.metainfo.xml",
        linux / "mime.xml": "mime/packages/tripplanner.xml",
        made / "NOTICES.txt": "doc/tripplanner/copyright",
        _HERE.parent / "resources/icons/tripplanner.svg": f"{icons}/scalable/apps/tripplanner.svg",
        **{
            made / f"tripplanner-{size}.png": f"{icons}/{size}x{size}/apps/tripplanner.png"
            for size in (48, 128, 256)
        },
    }


def _depends() -> list[str]:
    lines = (_HERE / "debian-runtime.txt").read_text(encoding="utf-8").splitlines()
    # The bundled Python is linked against the C library of the machine that built it.
    return [f"libc6 (>= {platform.libc_ver()[1]})", *(n for n in lines if not n.startswith("#"))]
