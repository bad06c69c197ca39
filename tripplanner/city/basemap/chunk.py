"""A piece of the basemap, and the paints for it, as the map page takes them."""

import base64
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.basemap import mercator, style
from tripplanner.city.basemap.model import AREA_LAYERS, Basemap, Layer
from tripplanner.city.basemap.ranges import ranges, starts_of
from tripplanner.text import tr

# Fine enough for a screen with several device pixels to the pixel.
_STEPS_PER_PIXEL = 8


def chunk(basemap: Basemap, box: mercator.Box, zoom: float) -> dict[str, Any]:
    """The features in `box` up to a zoom level, with no more detail than shows there.

    Each point is given as steps from the point before; the first, from `origin`.
    """
    found = basemap.visible(box, zoom)
    labelled = basemap.name_starts[found + 1] > basemap.name_starts[found]
    part_counts = basemap.part_starts[found + 1] - basemap.part_starts[found]
    parts = ranges(basemap.part_starts, found)
    starts = starts_of(basemap.point_starts[parts + 1] - basemap.point_starts[parts])
    points = basemap.points[ranges(basemap.point_starts, parts)]

    step = mercator.units_per_pixel(zoom) / _STEPS_PER_PIXEL
    steps = np.rint((points - box[:2]) / step).astype(np.int64)
    keep = _matters(points, steps, box)
    keep[starts[:-1]] = keep[starts[1:] - 1] = True
    # A label's line stays whole, so that every chunk offers the same places for the name.
    keep[starts[part_counts[~labelled].sum()] :] = True
    return {
        "origin": box[:2],
        "step": step,
        "style": _packed(basemap.style[found]),
        "quarterZoom": _packed(np.ceil(basemap.min_zoom[found] * 4)),
        "partCounts": _packed(part_counts),
        "pointCounts": _packed(np.diff(starts_of(keep)[starts])),
        "moves": _packed(np.diff(steps[keep], axis=0, prepend=0).ravel()),
        "labels": [(index, basemap.name(index)) for index in found[labelled].tolist()],
    }


def _packed(numbers: NDArray[Any]) -> str:
    """Whole numbers as zigzag varints in base64.

    That is half the size of JSON, whose encoder would also hold the GIL for a whole tile.
    """
    signed = numbers.astype(np.int64)
    zigzag = (signed << 1) ^ (signed >> 63)
    most_bytes = max(1, -(-int(zigzag.max(initial=0)).bit_length() // 7))
    rests = zigzag[:, None] >> 7 * np.arange(most_bytes)
    used = rests > 0
    used[:, 0] = True
    rests = rests[used]
    return base64.b64encode((rests & 0x7F | (rests > 0x7F) << 7).astype(np.uint8).data).decode()


def _matters(
    points: NDArray[np.int32], steps: NDArray[np.int64], box: mercator.Box
) -> NDArray[np.bool_]:
    """False for a point that repeats the last, or lies amid others on one side of the box."""
    x, y = points.T
    side = (x < box[0]) + 2 * (y < box[1]) + 4 * (x > box[2]) + 8 * (y > box[3])
    keep = np.ones(len(points), dtype=bool)
    keep[1:-1] = (side[1:-1] == 0) | (side[1:-1] != side[:-2]) | (side[1:-1] != side[2:])
    keep[1:] &= (steps[1:, 0] != steps[:-1, 0]) | (steps[1:, 1] != steps[:-1, 1])
    return keep


def paints(basemap: Basemap, zoom: float, *, dark: bool) -> dict[str, Any]:
    """How to paint each of the basemap's styles at a zoom level."""
    styles = []
    for name, kind in basemap.styles.tolist():
        layer = Layer(name)
        if layer is Layer.LABEL:
            lettering = style.LETTERING[kind]
            look = lettering._asdict() | {"colour": lettering.colour.pick(dark)}
        else:
            look = style.paint(layer, kind, zoom, dark=dark)._asdict()
        styles.append(look | {"layer": layer, "area": layer in AREA_LAYERS})
    return {
        "styles": styles,
        "frame": basemap.frame.tolist(),
        "ground": style.GROUND.pick(dark),
        "beyond": style.BEYOND.pick(dark),
        "mount": style.MOUNT.pick(dark),
        "edge": style.EDGE.pick(dark),
        "caption": {"text": tr("Edge of the map"), "colour": style.CAPTION.pick(dark)},
    }
