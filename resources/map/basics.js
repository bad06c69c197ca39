// What the page and the painting thread both need.
// "Units" are Web Mercator pixels at UNIT_ZOOM; "pixels" are those of the current zoom.

const UNIT_ZOOM = 22;

function pixelsPerUnit(zoom) {
  return 2 ** (zoom - UNIT_ZOOM);
}

/** Of two boxes, each [left, top, right, bottom]. */
function overlap(a, b) {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

function setPen(context, colour, width, cap = "round", dash = []) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.lineCap = cap;
  context.setLineDash(dash);
}

/** Sizes and clears a canvas, and returns a context that measures in CSS pixels. */
function sharpContext(canvas, width, height, ratio) {
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width + 1, height + 1);
  context.lineJoin = "round";
  return context;
}
