// The basemap's names. They are placed over the whole view at once, so no tile edge cuts them.

const LABEL_REPEAT_PX = 420;
const SAME_NAME_APART_PX = 230;
const LABEL_SLIDE_PX = 16;
const LABEL_NUDGES_PX = [0, -18, 18].flatMap((across) =>
  [0, -10, 10, -20, 20].map((down) => [across, down]),
);
const BESIDE_ROUTE_PX = [-14, 14];
const MOST_BEND_PER_LETTER = 0.3;
// Scripts whose letters join up or reorder cannot be set one letter at a time.
const SEPARATE_LETTERS = /^[\u0020-\u02ff\u0370-\u052f\u1e00-\u2027\u3000-\ud7a3]*$/;

class Labels {
  constructor() {
    this.placed = new Map();
  }

  /** Draws those that find room outside `space` and `busy`. `names` holds where each text stands. */
  draw(labels, { context, view, space, busy, names, colours, hurried }) {
    const before = view.zoom === this.zoom ? this.placed : new Map();
    Object.assign(this, { view, space, busy, names, zoom: view.zoom, placed: new Map() });
    const shown = labels.filter(
      ({ minZoom, look }) => minZoom <= view.zoom && view.zoom <= look.max_zoom,
    );
    // What was on the map keeps its place, so that panning shuffles nothing.
    for (const label of shown) {
      for (const spot of before.get(label.id) ?? []) this.claim(label, spot);
    }
    for (const label of hurried ? [] : shown) {
      if (label.line.length > 1) this.placeAlong(label);
      else this.placeAround(label);
    }
    for (const label of shown) {
      for (const spot of this.placed.get(label.id) ?? [])
        stamp(context, view, spot, label.look, colours.halo);
    }
  }

  forget() {
    this.placed.clear();
  }

  nearNamesake(name, { x, y }) {
    return this.names
      .get(name)
      ?.some((other) => Math.hypot(other.x - x, other.y - y) < SAME_NAME_APART_PX);
  }

  claim(label, spot) {
    const fits = (box) =>
      encloses(this.view.box, box) && this.space.isFree(box) && this.busy.isFree(box);
    if (!spot || this.nearNamesake(label.name, spot) || !spot.boxes.every(fits)) return false;
    for (const box of spot.boxes) this.space.take(box);
    append(this.names, label.name, spot);
    append(this.placed, label.id, spot);
    return true;
  }

  placeAround(label) {
    const { look, line, name } = label;
    const centre = { x: line[0].x * this.view.scale, y: line[0].y * this.view.scale };
    if (!holds(this.view.box, centre) || this.nearNamesake(name, centre)) return;
    const block = textBlock(look.capitals ? name.toLocaleUpperCase() : name, look, 100);
    LABEL_NUDGES_PX.some(([across, down]) => {
      const [x, y] = [centre.x + across, centre.y + down];
      const boxes = [Space.around(x, y, block.width / 2 + 3, block.height / 2 + 1)];
      return this.claim(label, { x, y, boxes, pieces: blockPieces(block, look, x, y) });
    });
  }

  placeAlong(label) {
    const track = new Track(label.line, this.view.scale);
    const width = textWidth(label.name, fontOf(label.look));
    const stretch = track.length / Math.max(1, Math.round(track.length / LABEL_REPEAT_PX));
    for (let middle = stretch / 2; middle < track.length; middle += stretch) {
      // Try the middle of each stretch, then further and further to either side.
      for (let turn = 1; (turn >> 1) * LABEL_SLIDE_PX <= (stretch - width) / 2 - 3; turn++) {
        const distance = middle + (turn >> 1) * LABEL_SLIDE_PX * (turn % 2 ? -1 : 1);
        const point = track.at(distance);
        if (!holds(this.view.box, point) || this.nearNamesake(label.name, point)) continue;
        const spot = spotAlong(label, track, distance, width);
        // Where the route runs along the street, the name steps aside.
        const shifts = this.busy.isFree(Space.around(point.x, point.y, 5)) ? [0] : BESIDE_ROUTE_PX;
        if (spot && shifts.some((shift) => this.claim(label, shifted(spot, shift)))) break;
      }
    }
  }
}

/** Turned text is slow to draw, so each spot keeps a picture of its own for as long as it stays. */
function stamp(context, view, spot, look, halo) {
  const ratio = devicePixelRatio;
  const made = `${look.colour} ${halo} ${ratio}`;
  if (spot.picture?.made !== made) {
    const edges = (side) => spot.boxes.map((box) => box[side]);
    const [left, top] = [0, 1].map((side) => Math.floor(Math.min(...edges(side))) - 5);
    const [right, bottom] = [2, 3].map((side) => Math.ceil(Math.max(...edges(side))) + 5);
    const canvas = document.createElement("canvas");
    drawText(
      sharpContext(canvas, right - left, bottom - top, ratio),
      { left, top },
      spot.pieces,
      look,
      halo,
    );
    spot.picture = { made, canvas, left, top };
  }
  const { canvas, left, top } = spot.picture;
  const [x, y] = [left - view.left, top - view.top].map(
    (pixels) => Math.round(pixels * ratio) / ratio,
  );
  context.drawImage(canvas, x, y, canvas.width / ratio, canvas.height / ratio);
}

function spotAlong({ name, look }, track, middle, width) {
  const [from, to] = [middle - width / 2, middle + width / 2];
  const chord = track.chord(from, to);
  if (chord.length < width * 0.9) return null;
  const count = Math.ceil(width / look.size_px);
  const points = Array.from({ length: count + 1 }, (_, index) =>
    track.at(from + (width * index) / count),
  );
  const boxes = points.map(({ x, y }) => Space.around(x, y, look.size_px * 0.52));
  const [cos, sin] = [Math.cos(chord.angle), Math.sin(chord.angle)];
  const straight = points.every(
    ({ x, y }) => Math.abs((y - chord.y) * cos - (x - chord.x) * sin) < 2.5,
  );
  // Text reads from left to right, whichever way the line runs.
  const [start, direction, angle] =
    cos < 0 ? [to, -1, chord.angle + Math.PI] : [from, 1, chord.angle];
  const pieces = straight
    ? [{ ...chord, angle, text: name }]
    : lettersAlong(name, fontOf(look), track, start, direction, width);
  return pieces && { x: chord.x, y: chord.y, angle, boxes, pieces };
}

/** A spot moved across its line. */
function shifted(spot, pixels) {
  if (!pixels) return spot;
  const [dx, dy] = [-Math.sin(spot.angle) * pixels, Math.cos(spot.angle) * pixels];
  return {
    ...spot,
    boxes: spot.boxes.map((box) => box.map((edge, side) => edge + (side % 2 ? dy : dx))),
    pieces: spot.pieces.map((piece) => ({ ...piece, x: piece.x + dx, y: piece.y + dy })),
  };
}

/** The letters one by one along a bend; null if it is too sharp to read. */
function lettersAlong(name, font, track, start, direction, width) {
  if (!SEPARATE_LETTERS.test(name)) return null;
  const letters = [...name];
  const widths = letters.map((letter) => textWidth(letter, font));
  const stretch = (direction * width) / widths.reduce((sum, each) => sum + each);
  let distance = start;
  const pieces = letters.map((text, index) => {
    const middle = distance + (widths[index] * stretch) / 2;
    distance += widths[index] * stretch;
    return { ...track.chord(middle - 9 * direction, middle + 9 * direction), text };
  });
  const smooth = (piece, index) =>
    !index || Math.cos(piece.angle - pieces[index - 1].angle) > Math.cos(MOST_BEND_PER_LETTER);
  return pieces.every(smooth) ? pieces : null;
}

function append(lists, key, item) {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key).push(item);
}
