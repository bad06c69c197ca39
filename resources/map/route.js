// The route, with arrows that show which way it runs.

const ARROW_EVERY_PX = 56;

/** Dots from each door to its place's pin. */
function drawApproaches(context, view, approaches, colours) {
  context.beginPath();
  for (const [door, spot] of approaches) {
    context.moveTo(door.x * view.scale - view.left, door.y * view.scale - view.top);
    context.lineTo(spot.x * view.scale - view.left, spot.y * view.scale - view.top);
  }
  setPen(context, colours.route, 3, "round", [0.1, 6]);
  context.stroke();
}

/** Draws the line, and marks what it covers in `covered`. */
function drawRoute(context, view, path, colours, covered) {
  if (path.length < 2) return;
  const track = new Track(path, view.scale);
  const width = byZoom(view.zoom, [11, 3.5], [14, 6], [17, 7.5]);
  context.beginPath();
  for (const { x, y } of L.LineUtil.simplify(track.points, 0.4))
    context.lineTo(x - view.left, y - view.top);
  setPen(context, colours.routeEdge, width + 3);
  context.stroke();
  setPen(context, colours.route, width);
  context.stroke();
  for (let distance = 0; distance < track.length; distance += 8) {
    const point = track.at(distance);
    if (holds(view.box, point)) covered.take(Space.around(point.x, point.y, width / 2 - 1));
  }
  drawArrows(context, view, track, width, colours);
}

function drawArrows(context, view, track, width, colours) {
  // Where the route comes back along the same street, the arrows of both ways must not merge.
  const taken = new Space();
  const size = width * 0.34;
  context.beginPath();
  for (let distance = ARROW_EVERY_PX / 2; distance < track.length - 8; distance += 6) {
    const { x, y, angle, length } = track.chord(distance - 5, distance + 5);
    const box = Space.around(x, y, 7);
    if (length < 9.7 || !taken.isFree(box)) continue;
    taken.take(box);
    distance += ARROW_EVERY_PX;
    if (!overlap(view.box, box)) continue;
    const [dx, dy] = [Math.cos(angle) * size, Math.sin(angle) * size];
    const [tipX, tipY] = [x - view.left + dx * 0.6, y - view.top + dy * 0.6];
    context.moveTo(tipX - dx * 1.2 - dy, tipY - dy * 1.2 + dx);
    context.lineTo(tipX, tipY);
    context.lineTo(tipX - dx * 1.2 + dy, tipY - dy * 1.2 - dx);
  }
  setPen(context, colours.onAccent, 1.8);
  context.stroke();
}
