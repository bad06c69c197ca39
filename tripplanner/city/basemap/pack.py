"""Loose features into a `Basemap`: measured, given a zoom level and put in paint order."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tripplanner.city.basemap import mercator, style
from tripplanner.city.basemap.model import AREA_LAYERS, Basemap, Feature, Layer
from tripplanner.city.basemap.ranges import ranges, starts_of
from tripplanner.city.geo import Bounds

# An area appears once it is as large as a square with this side.
_LEAST_AREA_PX = 3.5
_LEAST_BUILDING_PX = 4.0
_ALL_BUILDINGS_ZOOM = 15.5
_LETTER_PX = 5.0


def pack(features: Sequence[Feature], label_sizes: Sequence[float], bounds: Bounds) -> Basemap:
    """Labels come last in `features`; `label_sizes` has the room for each, in mercator units."""
    frame = np.array(mercator.box_of(bounds), dtype=np.int32)
    parts = [part for feature in features for part in feature.parts]
    points = mercator.to_units(np.concatenate(parts) if parts else [])
    point_starts = starts_of([len(part) for part in parts])
    part_starts = starts_of([len(feature.parts) for feature in features])
    styles = sorted({feature[:2] for feature in features}, key=_paint_rank)
    rows = {pair: row for row, pair in enumerate(styles)}
    codes = np.array([rows[feature[:2]] for feature in features], dtype=np.uint8)
    firsts = point_starts[part_starts[:-1]]
    boxes = np.hstack((np.minimum.reduceat(points, firsts), np.maximum.reduceat(points, firsts)))
    sizes = np.sqrt(np.maximum.reduceat(_ring_areas(points, point_starts), part_starts[:-1]))
    sizes[len(sizes) - len(label_sizes) :] = label_sizes
    letters = np.array([len(feature.name) for feature in features])

    order = _paint_order(styles, codes, sizes)
    within = np.all((boxes[:, :2] <= frame[2:]) & (boxes[:, 2:] >= frame[:2]), axis=1)
    order = order[np.take(within, order)]
    kept_parts = ranges(part_starts, order)
    names = [features[index].name.encode(errors="replace") for index in order.tolist()]
    return Basemap(
        frame=frame,
        styles=np.array(styles, dtype=np.str_).reshape(-1, 2),
        style=codes[order],
        min_zoom=_min_zooms(styles, codes, sizes, letters)[order],
        boxes=np.ascontiguousarray(boxes[order].T),
        part_starts=starts_of(np.diff(part_starts)[order]),
        point_starts=starts_of(np.diff(point_starts)[kept_parts]),
        points=points[ranges(point_starts, kept_parts)],
        name_starts=starts_of([len(name) for name in names]),
        name_bytes=np.frombuffer(b"".join(names), dtype=np.uint8),
    )


def _paint_rank(pair: tuple[Layer, str]) -> tuple[int, int]:
    layer, kind = pair
    kinds = tuple(style.LETTERING) if layer is Layer.LABEL else style.KINDS
    return tuple(Layer).index(layer), kinds.index(kind)


def _paint_order(
    styles: list[tuple[Layer, str]], codes: NDArray[np.uint8], sizes: NDArray[np.float64]
) -> NDArray[np.intp]:
    # Land goes by size alone, so that a wood in a park and a park in a wood both show.
    ranks = np.array(
        [0 if layer is Layer.LAND else row + 1 for row, (layer, _) in enumerate(styles)]
    )
    return np.lexsort((-sizes, ranks[codes]))


def _ring_areas(points: NDArray[np.int32], starts: NDArray[np.int32]) -> NDArray[np.float64]:
    x, y = (points - np.repeat(points[starts[:-1]], np.diff(starts), axis=0)).astype(np.float64).T
    # Each part now starts at 0, 0, so the step from one part to the next adds nothing.
    crossed = x * np.roll(y, -1) - y * np.roll(x, -1)
    return np.abs(np.add.reduceat(crossed, starts[:-1])) / 2


def _min_zooms(
    styles: list[tuple[Layer, str]],
    codes: NDArray[np.uint8],
    sizes: NDArray[np.float64],
    letters: NDArray[Any],
) -> NDArray[np.float32]:
    zooms = np.zeros(len(codes), dtype=np.float32)
    for row, (layer, kind) in enumerate(styles):
        these = codes == row
        least = style.LETTERING[kind].min_zoom if layer is Layer.LABEL else style.min_zoom(kind)
        large_enough: ArrayLike = 0
        if layer is Layer.LABEL:
            large_enough = _zoom_at(sizes[these], letters[these] * _LETTER_PX)
        elif layer is Layer.BUILDING:
            large_enough = _zoom_at(sizes[these], _LEAST_BUILDING_PX).clip(max=_ALL_BUILDINGS_ZOOM)
        elif layer in AREA_LAYERS:
            large_enough = _zoom_at(sizes[these], _LEAST_AREA_PX)
        zooms[these] = np.maximum(least, large_enough)
    return zooms


def _zoom_at(sizes: NDArray[np.float64], pixels: ArrayLike) -> NDArray[np.float64]:
    """The zoom level at which each size comes to so many pixels."""
    zooms: NDArray[np.float64] = mercator.UNIT_ZOOM + np.log2(pixels) - np.log2(sizes.clip(min=1))
    return zooms
