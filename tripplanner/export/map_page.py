"""The folium page that the window and the exported web page share.

Importing folium takes as long as the rest of the start-up, so the window's page is rendered ahead
of time: ``python -m tripplanner.export.map_page`` writes it to resources/map/window.html.
"""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import cast

from tripplanner.files import write_atomic
from tripplanner.paths import resource

MIN_ZOOM, MAX_ZOOM = 9, 19
MAP_VARIABLE = "map_trip"
"""Names both the Leaflet map in scripts and its element in the page."""

_SCRIPTS = (
    "basics", "sheet", "space", "basemap", "lettering", "labels", "route", "rides", "symbols",
    "marks", "pins", "overlay", "controls", "camera", "trip-map",
)  # fmt: skip
# `ui.map.gate` narrows the web down to the tiles.
_WINDOW_POLICY = (
    "default-src 'none'; script-src tripplanner: 'unsafe-inline'; worker-src blob:; "
    "style-src tripplanner: 'unsafe-inline'; "
    "img-src blob: data: http: https:; connect-src http: https:"
)


def script(*own: str) -> str:
    """Leaflet, the scripts that draw the map, and then those of one kind of page."""
    leaflet = _read(_leaflet("leaflet.js")).partition("//# sourceMappingURL")[0]
    return f"{leaflet}\n{_joined(*_SCRIPTS, *own)}"


def window_script() -> str:
    # As text, which saves the start-up a request.
    worker = json.dumps(_joined("basics", "painter", "worker"))
    return f"{script('tiles', 'window')}\nconst WORKER_SCRIPT = {worker};"


def stylesheet(*own: str) -> str:
    files = [resource("map", f"{name}.css") for name in ("map", *own)]
    return "\n".join(map(_read, (_leaflet("leaflet.css"), *files)))


def page(
    *,
    head: str,
    start: str,
    body: str = "",
    scripts: Sequence[str] = (),
    stylesheets: Sequence[str] = (),
) -> str:
    """A page with an empty map, which the script `start` then fills. It names no other site."""
    import folium

    chart = folium.Map(
        tiles=None,
        font_size="12px",
        zoom_control=False,
        attribution_control=False,
        box_zoom=False,
        zoom_snap=0.25,
        wheel_px_per_zoom_level=45,
        # folium hands its own `min_zoom` and `max_zoom` to the tile layer only.
        minZoom=MIN_ZOOM,
        maxZoom=MAX_ZOOM,
    )
    chart._id = MAP_VARIABLE.removeprefix("map_")
    chart.default_js = [(address, address) for address in scripts]
    chart.default_css = [(address, address) for address in stylesheets]
    chart.glyphicons_css = ""
    # folium reads whatever it is given as a template, so only these markers pass through it.
    figure = cast(folium.Figure, chart.get_root())
    figure.render()
    parts = {"<!--head-->": head, "<!--body-->": body, "/*start*/": start}
    for section, marker in zip((figure.header, figure.html, figure.script), parts, strict=True):
        section.add_child(folium.Element(marker))
    lines = (line.strip() for line in figure.render().splitlines())
    return "".join(f"{parts.get(line, line)}\n" for line in lines if line)


def window_page() -> str:
    return page(
        head=f'<meta http-equiv="Content-Security-Policy" content="{_WINDOW_POLICY}">\n'
        "<!-- Rendered by folium: python -m tripplanner.export.map_page -->",
        start=f"startWindowMap({MAP_VARIABLE});",
        scripts=["map.js"],
        stylesheets=["map.css"],
    )


def _joined(*scripts: str) -> str:
    return "\n".join(_read(resource("map", f"{name}.js")) for name in scripts)


def _leaflet(name: str) -> Path:
    from xstatic.pkg import leaflet

    return Path(leaflet.BASE_DIR, name)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


if __name__ == "__main__":
    write_atomic(resource("map", "window.html"), window_page().encode())
