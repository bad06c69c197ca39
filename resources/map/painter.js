// Paints a square of the basemap from what city/basemap/chunk.py sends.

const SHEET_MOUNT_PX = 7;
const SHEET_SHADOW_PX = 14;
const PAPER_DOTS_PX = 16;
const CAPTION_EVERY_PX = 560;
const CAPTION_FROM_EDGE_PX = 17;

/** The whole numbers in base64 text of zigzag varints. */
function unpackNumbers(text) {
  const bytes = atob(text);
  const numbers = new Int32Array(bytes.length);
  let [count, value, weight] = [0, 0, 1];
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes.charCodeAt(i);
    value += (byte & 0x7f) * weight;
    weight *= 0x80;
    if (byte & 0x80) continue;
    numbers[count++] = value % 2 ? -(value + 1) / 2 : value / 2;
    value = 0;
    weight = 1;
  }
  return numbers.subarray(0, count);
}

/** Shapes keep their coordinates as steps from the chunk's origin; labels get theirs in units. */
function unpackChunk(chunk) {
  const { origin, step } = chunk;
  const packed = [chunk.moves, chunk.style, chunk.quarterZoom, chunk.partCounts, chunk.pointCounts];
  const [points, styles, quarterZooms, partCounts, pointCounts] = packed.map(unpackNumbers);
  for (let i = 2; i < points.length; i++) points[i] += points[i - 2];
  let [part, at] = [0, 0];
  const features = Array.from(styles, (style, index) => {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    const starts = [at];
    for (let count = partCounts[index]; count > 0; count--) {
      for (const end = at + 2 * pointCounts[part++]; at < end; at += 2) {
        box[0] = Math.min(box[0], points[at]);
        box[1] = Math.min(box[1], points[at + 1]);
        box[2] = Math.max(box[2], points[at]);
        box[3] = Math.max(box[3], points[at + 1]);
      }
      starts.push(at);
    }
    return { style, minZoom: quarterZooms[index] / 4, box, starts };
  });
  const labels = features.splice(features.length - chunk.labels.length);
  labels.forEach((label, index) => {
    [label.id, label.name] = chunk.labels[index];
    label.line = [];
    for (let i = label.starts[0]; i < label.starts[1]; i += 2) {
      label.line.push({ x: origin[0] + points[i] * step, y: origin[1] + points[i + 1] * step });
    }
  });
  return { origin, step, points, shapes: features, labels };
}

/** Paints the square of `size` pixels at `left`, `top`, and returns the labels that touch it. */
function paintTile(canvas, { left, top, size, zoom, box, ratio }, data, paints) {
  const context = sharpContext(canvas, size, size, ratio);
  const perUnit = pixelsPerUnit(zoom);
  const scale = data.step * perUnit;
  const [dx, dy] = [data.origin[0] * perUnit - left, data.origin[1] * perUnit - top];
  const reach = box.map((units, side) => (units - data.origin[side % 2]) / data.step);
  const shown = (feature) => feature.minZoom <= zoom && overlap(feature.box, reach);

  function trace({ starts }) {
    const { points } = data;
    context.beginPath();
    for (let part = 1; part < starts.length; part++) {
      let i = starts[part - 1];
      context.moveTo(points[i] * scale + dx, points[i + 1] * scale + dy);
      for (i += 2; i < starts[part]; i += 2) {
        context.lineTo(points[i] * scale + dx, points[i + 1] * scale + dy);
      }
    }
  }

  context.fillStyle = paints.ground;
  context.fillRect(0, 0, size, size);
  for (const runs of layersOf(data.shapes.filter(shown), paints.styles)) {
    if (runs[0].paint.area) {
      for (const run of runs) fillAreas(context, run, trace);
    } else {
      for (const run of runs) strokeCasings(context, run, trace);
      for (const run of runs) strokeLines(context, run, trace);
    }
  }
  const frame = paints.frame.map(
    (units, side) => Math.round(units * perUnit) - (side % 2 ? top : left),
  );
  coverBeyond(context, frame, { left, top, size }, paints);
  return data.labels.filter(shown).map(({ id, name, line, minZoom, style }) => ({
    id,
    name,
    line,
    minZoom,
    look: paints.styles[style],
  }));
}

/** Shapes as layers, each a list of runs that share a paint. */
function layersOf(shapes, styles) {
  const layers = [];
  let run = null;
  for (const shape of shapes) {
    const paint = styles[shape.style];
    if (paint !== run?.paint) {
      if (paint.layer !== run?.paint.layer) layers.push([]);
      layers[layers.length - 1].push((run = { paint, shapes: [] }));
    }
    run.shapes.push(shape);
  }
  return layers;
}

function fillAreas(context, { paint, shapes }, trace) {
  context.fillStyle = paint.colour;
  if (paint.casing_px) setPen(context, paint.casing, paint.casing_px, "butt");
  for (const shape of shapes) {
    trace(shape);
    context.fill("evenodd");
    if (paint.casing_px) context.stroke();
  }
}

function strokeCasings(context, { paint, shapes }, trace) {
  if (!paint.casing_px) return;
  // A round end would draw a line across the street that a bridge leads onto.
  const cap = paint.layer === "bridge" ? "butt" : "round";
  setPen(context, paint.casing, paint.width_px + 2 * paint.casing_px, cap);
  strokeEach(context, shapes, trace);
}

function strokeLines(context, { paint, shapes }, trace) {
  if (!paint.width_px) return;
  setPen(
    context,
    paint.colour,
    paint.width_px,
    paint.dash_px.length ? "butt" : "round",
    paint.dash_px,
  );
  strokeEach(context, shapes, trace);
}

function strokeEach(context, shapes, trace) {
  for (const shape of shapes) {
    trace(shape);
    context.stroke();
  }
}

/** Data frays where an extract ends. The map is cut clean, and lies as a sheet on dotted paper. */
function coverBeyond(context, frame, tile, paints) {
  const [near, far] = [-2 * SHEET_SHADOW_PX, tile.size + 2 * SHEET_SHADOW_PX];
  const [left, top, right, bottom] = frame.map((side) => Math.min(Math.max(side, near), far));
  if (Math.max(left, top) < 0 && Math.min(right, bottom) > tile.size) return;
  const sheet = (margin) => [
    left - margin,
    top - margin,
    right - left + 2 * margin,
    bottom - top + 2 * margin,
  ];
  context.save();
  context.beginPath();
  context.rect(near, near, far - near, far - near);
  context.rect(...sheet(0));
  context.clip("evenodd");
  context.fillStyle = paints.beyond;
  context.fillRect(0, 0, tile.size, tile.size);
  context.fillStyle = paints.edge;
  const first = (corner) => -(corner % PAPER_DOTS_PX);
  for (let x = first(tile.left); x < tile.size; x += PAPER_DOTS_PX)
    for (let y = first(tile.top); y < tile.size; y += PAPER_DOTS_PX)
      context.fillRect(x, y, 1.4, 1.4);
  Object.assign(context, { shadowColor: "#00000040", shadowBlur: SHEET_SHADOW_PX });
  context.fillStyle = paints.mount;
  context.fillRect(...sheet(SHEET_MOUNT_PX));
  context.shadowColor = "transparent";
  setPen(context, paints.edge, 1);
  context.strokeRect(...sheet(0.5));
  captionEdges(context, frame, tile.size, paints.caption);
  context.restore();
}

/** Says what the border is, above and below: at the sides, the names of pins would cross it. */
function captionEdges(context, [left, top, right, bottom], size, { text, colour }) {
  if (right - left < CAPTION_EVERY_PX / 3) return;
  Object.assign(context, { fillStyle: colour, font: "10px sans-serif", letterSpacing: "1.5px" });
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  // Evenly between the corners, so that neighbouring tiles agree.
  const step = (right - left) / Math.ceil((right - left) / CAPTION_EVERY_PX);
  const first = left + step * (Math.max(0, Math.floor(-left / step) - 1) + 0.5);
  for (const y of [top - CAPTION_FROM_EDGE_PX, bottom + CAPTION_FROM_EDGE_PX])
    for (let x = first; x < Math.min(right, size + step); x += step)
      context.fillText(text.toUpperCase(), x, y);
}
