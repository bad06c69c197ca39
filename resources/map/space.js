// Geometry for keeping things apart and for placing them along lines.

/** The boxes that are already taken. */
class Space {
  constructor() {
    this.cells = new Map();
  }

  static around(x, y, halfWidth, halfHeight = halfWidth) {
    return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
  }

  static keys([left, top, right, bottom]) {
    const keys = [];
    for (let x = left >> 6; x <= right >> 6; x++) {
      for (let y = top >> 6; y <= bottom >> 6; y++) keys.push((x << 14) ^ y);
    }
    return keys;
  }

  take(box) {
    for (const key of Space.keys(box)) {
      if (!this.cells.has(key)) this.cells.set(key, []);
      this.cells.get(key).push(box);
    }
  }

  isFree(box) {
    return !Space.keys(box).some((key) => this.cells.get(key)?.some((it) => overlap(it, box)));
  }
}

function encloses(outer, inner) {
  return (
    outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3]
  );
}

function holds(box, { x, y }) {
  return box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];
}

/** A line in pixels that can be walked along by distance. */
class Track {
  constructor(units, scale) {
    this.points = units.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
    this.length = 0;
    this.distances = this.points.map((point, index) => {
      const last = this.points[index - 1] ?? point;
      return (this.length += Math.hypot(point.x - last.x, point.y - last.y));
    });
  }

  at(distance) {
    let [low, high] = [0, this.points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.distances[middle] <= distance) low = middle;
      else high = middle;
    }
    const [a, b] = [this.points[low], this.points[high]];
    const share =
      (distance - this.distances[low]) / (this.distances[high] - this.distances[low] || 1);
    return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
  }

  /** The middle and the direction of the chord from one distance to another. */
  chord(from, to) {
    const [a, b] = [this.at(from), this.at(to)];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    return {
      x: a.x + dx / 2,
      y: a.y + dy / 2,
      angle: Math.atan2(dy, dx),
      length: Math.hypot(dx, dy),
    };
  }
}
