"""The bundle is too slow to build here, so what it leaves out is made unimportable instead."""

import runpy
import subprocess
import sys

from tests.nominatim_server import NominatimServer, place, square
from tests.reference import ROOT

_SCRIPT = """
import sys
sys.modules.update(dict.fromkeys(sys.argv[2:]))
import scipy.sparse.csgraph, scipy.spatial.distance
from tripplanner.api.towns import look_up_online
print(look_up_online("Porvoo", endpoint=sys.argv[1]).area.radius_km)
"""


def test_the_look_up_and_the_streets_need_nothing_that_is_left_out():
    contents = runpy.run_path(str(ROOT / "packaging" / "contents.py"))
    assert "pyogrio" in contents["EXCLUDED_MODULES"]
    assert "osmnx" in contents["METADATA"], "osmnx reads its version from there on import"
    with NominatimServer(
        place("Porvoo, Finland", 60.39, 25.66, square(60.4, 25.7, 7.95))
    ) as server:
        command = [sys.executable, "-c", _SCRIPT, server.url, *contents["EXCLUDED_MODULES"]]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert done.stdout.strip() == "8.0", done.stderr
