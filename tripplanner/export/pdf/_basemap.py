"""Streets, water, parks and buildings under the printed route."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from reportlab.pdfgen.canvas import Canvas

from tripplanner.city.basemap import Basemap, Feature, Layer, style
from tripplanner.city.basemap.model import AREA_LAYERS
from tripplanner.export.pdf._view import POINTS_PER_PIXEL, Points, View, path_code


def draw_basemap(canvas: Canvas, view: View, basemap: Basemap | None) -> list[Feature]:
    """Returns the labels, which go on after the route has taken the room it needs."""
    canvas.setFillColor((style.GROUND if basemap is None else style.BEYOND).light)
    canvas.rect(0, 0, view.width, view.height, stroke=0, fill=1)
    if basemap is None:
        return []
    canvas.saveState()
    (left, top), (right, bottom) = view.place_units(basemap.frame)
    frame = canvas.beginPath()
    frame.rect(left, bottom, right - left, top - bottom)
    canvas.setFillColor(style.GROUND.light)
    canvas.setStrokeColor(style.EDGE.light)
    canvas.setLineWidth(1)
    canvas.drawPath(frame, stroke=1, fill=1)
    canvas.clipPath(frame, stroke=0)
    labels: list[Feature] = []
    for layer, features in groupby(basemap.features(view.bounds, view.zoom), lambda f: f.layer):
        if layer is Layer.LABEL:
            labels += features
        else:
            _draw_layer(canvas, view, layer, list(features))
    canvas.restoreState()
    return labels


def _draw_layer(canvas: Canvas, view: View, layer: Layer, features: Sequence[Feature]) -> None:
    groups = [
        (style.paint(layer, kind, view.zoom), _placed(view, list(group)))
        for kind, group in groupby(features, lambda feature: feature.kind)
    ]
    if layer in AREA_LAYERS:
        for paint, shapes in groups:
            _fill(canvas, paint, shapes)
        return
    lines = [
        (paint, path_code(part for parts in shapes for part in parts)) for paint, shapes in groups
    ]
    for paint, code in lines:
        if paint.casing:
            _stroke(canvas, code, paint.casing, paint.width_px + 2 * paint.casing_px)
    for paint, code in lines:
        _stroke(canvas, code, paint.colour, paint.width_px, paint.dash_px)


def _placed(view: View, features: Sequence[Feature]) -> list[list[Points]]:
    parts = [part for feature in features for part in feature.parts]
    ends = np.cumsum([len(part) for part in parts])
    placed = iter(np.split(view.place(np.concatenate(parts)), ends))
    return [[next(placed) for _ in feature.parts] for feature in features]


def _fill(canvas: Canvas, paint: style.Paint, shapes: list[list[Points]]) -> None:
    canvas.setFillColor(paint.colour)
    canvas.setStrokeColor(paint.casing or paint.colour)
    canvas.setLineWidth(paint.casing_px * POINTS_PER_PIXEL)
    canvas.setDash([])
    # One at a time, or two that overlap would cut a hole in each other.
    operator = "B*" if paint.casing_px else "f*"
    canvas.addLiteral("\n".join(f"{path_code(rings, closed=True)} {operator}" for rings in shapes))


def _stroke(
    canvas: Canvas, code: str, colour: str, width_px: float, dash_px: Sequence[float] = ()
) -> None:
    if width_px > 0:
        canvas.setStrokeColor(colour)
        canvas.setLineWidth(width_px * POINTS_PER_PIXEL)
        canvas.setDash([length * POINTS_PER_PIXEL for length in dash_px])
        canvas.setLineCap(0 if dash_px else 1)
        canvas.addLiteral(f"{code} S")
