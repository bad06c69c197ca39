// Rides by public transport: a line with an edge of ink, in its own colour and under its own name.

const CHIP_HEIGHT_PX = 17;
const CHIP_LOOK = { size_px: 11.5, bold: true };
// How far along its ride a name is tried: on the line, then on each side of it.
const CHIP_SHARES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88];
const CHIP_SIDES = [
  [0, 0],
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
];

/** Draws the lines, and marks what they cover in `covered`. */
function drawRides(context, view, rides, colours, covered) {
  const [width, arrows] = [routeWidth(view.zoom), new Space()];
  for (const { path, fill, ink } of rides) {
    if (path.length < 2) continue;
    const track = new Track(path, view.scale);
    traceTracks(context, view, [track]);
    // The edge keeps a white line visible on a light map, and a black one on a dark map.
    setPen(context, colours.ink, width + 2);
    context.stroke();
    setPen(context, fill, width);
    context.stroke();
    drawArrows(context, view, track, width, ink, arrows);
    coverTrack(view, track, width, covered);
  }
}

/** Each ride's name, where it hides nothing in `space`. */
function nameRides(context, view, rides, colours, space) {
  const lines = rides
    .filter(({ path }) => path.length > 1)
    .map((ride) => ({ ...ride, track: new Track(ride.path, view.scale), covers: new Space() }));
  for (const { track, covers } of lines) coverTrack(view, track, 8, covers);
  for (const { track, sign, fill, ink } of lines) {
    const halfHeight = CHIP_HEIGHT_PX / 2;
    const halfWidth = Math.max(textWidth(sign, fontOf(CHIP_LOOK)) / 2 + 5, halfHeight);
    const spots = CHIP_SIDES.flatMap(([across, down]) =>
      CHIP_SHARES.map((share) => {
        const on = track.at(track.length * share);
        const [x, y] = [on.x + across * (halfWidth + 7), on.y + down * (halfHeight + 7)];
        return { x, y, box: Space.around(x, y, halfWidth + 1, halfHeight + 1) };
      }),
    );
    const free = spots.filter(({ box }) => overlap(view.box, box) && space.isFree(box));
    // Where two lines share a street, a name could be taken for the other's.
    const isClear = ({ box }) => lines.every((it) => it.sign === sign || it.covers.isFree(box));
    const spot = free.find(isClear) ?? free[0];
    if (!spot) continue;
    space.take(spot.box);
    const [left, top] = [spot.x - halfWidth - view.left, spot.y - halfHeight - view.top];
    context.beginPath();
    context.roundRect(left, top, 2 * halfWidth, CHIP_HEIGHT_PX, 4);
    setPen(context, colours.ink, 2);
    context.stroke();
    context.fillStyle = fill;
    context.fill();
    const piece = { text: sign, x: spot.x, y: spot.y, angle: 0 };
    drawText(context, view, [piece], { ...CHIP_LOOK, colour: ink }, "transparent");
  }
}
