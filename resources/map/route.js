// The route, with arrows that show which way it runs.

const ARROW_EVERY_PX = 56;

/** A broad, pale band along each street that a visit walks up and down. */
function drawStrolls(context, view, strolls, colours) {
  context.save();
  context.beginPath();
  for (const line of strolls)
    line.forEach(({ x, y }, index) =>
      context[index ? "lineTo" : "moveTo"](x * view.scale - view.left, y * view.scale - view.top),
    );
  setPen(context, colours.route, byZoom(view.zoom, [11, 6], [14, 12], [17, 20]));
  context.globalAlpha = 0.3;
  context.stroke();
  context.restore();
}

/** Thin and pale, as one stroke, so that streets that several days share are no darker. */
function drawOtherDays(context, view, days, colours) {
  const paths = days.map(({ path }) => path).filter((path) => path.length > 1);
  context.save();
  traceTracks(
    context,
    view,
    paths.map((path) => new Track(path, view.scale)),
  );
  setPen(context, colours.elsewhen, routeWidth(view.zoom) / 2);
  context.globalAlpha = 0.65;
  context.stroke();
  context.restore();
}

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

function routeWidth(zoom) {
  return byZoom(zoom, [11, 3.5], [14, 6], [17, 7.5]);
}

/** Draws the line, and marks what it covers in `covered`. Walks from a vehicle are beads. */
function drawRoute(context, view, { path, stretches, rides }, colours, covered) {
  const width = routeWidth(view.zoom);
  const lines = (stretches.length || rides.length ? stretches : [{ path, walked: false }])
    .filter(({ path }) => path.length > 1)
    .map(({ path, walked }) => ({ walked, track: new Track(path, view.scale) }));
  const tracks = (walked) => lines.filter((line) => line.walked === walked).map((l) => l.track);
  drawBeads(context, view, tracks(true), width, colours);
  traceTracks(context, view, tracks(false));
  setPen(context, colours.routeEdge, width + 3);
  context.stroke();
  setPen(context, colours.route, width);
  context.stroke();
  for (const { track } of lines) coverTrack(view, track, width, covered);
  // Where the route comes back along the same street, the arrows of both ways must not merge.
  const taken = new Space();
  for (const track of tracks(false))
    drawArrows(context, view, track, width, colours.onAccent, taken);
}

function traceTracks(context, view, tracks) {
  context.beginPath();
  for (const track of tracks) {
    const points = L.LineUtil.simplify(track.points, 0.4);
    context.moveTo(points[0].x - view.left, points[0].y - view.top);
    for (const { x, y } of points) context.lineTo(x - view.left, y - view.top);
  }
}

function coverTrack(view, track, width, covered) {
  for (let distance = 0; distance < track.length; distance += 8) {
    const point = track.at(distance);
    if (holds(view.box, point)) covered.take(Space.around(point.x, point.y, width / 2 - 1));
  }
}

/** A walk back to the vehicle takes the same way, and must not fill the gaps between the beads. */
function drawBeads(context, view, tracks, width, colours) {
  const [taken, radius, apart] = [new Space(), width / 2 + 0.4, width + 3.5];
  context.beginPath();
  for (const track of tracks)
    for (let distance = apart / 2; distance < track.length; distance += apart) {
      const { x, y } = track.at(distance);
      const box = Space.around(x, y, apart / 3);
      if (!overlap(view.box, box) || !taken.isFree(box)) continue;
      taken.take(box);
      context.moveTo(x - view.left + radius, y - view.top);
      context.arc(x - view.left, y - view.top, radius, 0, 2 * Math.PI);
    }
  setPen(context, colours.routeEdge, 2);
  context.stroke();
  context.fillStyle = colours.route;
  context.fill();
}

function drawArrows(context, view, track, width, colour, taken) {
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
  setPen(context, colour, 1.8);
  context.stroke();
}
