// One canvas over the basemap for the route, the marks and all names.

// The canvas reaches this far past the view, so that a short drag uncovers nothing.
const OVERLAY_PADDING_PX = 192;
const COLOUR_NAMES =
  "accent onAccent route routeEdge elsewhen paper halo dot place placeEdge must skip seen own ink pinInk dotInk";

class Overlay {
  constructor(map) {
    map.createPane("trip").style.zIndex = 450;
    Object.assign(this, { map, sheet: new Sheet(map, "trip", "canvas"), labels: new Labels() });
  }

  /** Whether the view has moved past what is drawn. */
  get outrun() {
    return (
      Boolean(this.view) &&
      this.view.zoom === this.map.getZoom() &&
      !encloses(this.view.box, this.viewBox())
    );
  }

  viewBox(padding = 0) {
    const { min, max } = this.map.getPixelBounds();
    return [min.x - padding, min.y - padding, max.x + padding, max.y + padding];
  }

  /** A `hurried` drawing, in the middle of a drag, looks for no new places for street names. */
  draw({ route, otherDays, marks, pins, labels, covered, hurried }) {
    const [box, zoom] = [this.viewBox(OVERLAY_PADDING_PX), this.map.getZoom()];
    const view = (this.view = { box, zoom, left: box[0], top: box[1], scale: pixelsPerUnit(zoom) });
    const size = [box[2] - box[0], box[3] - box[1]];
    const context = sharpContext(this.sheet.element, ...size, devicePixelRatio);
    setSize(this.sheet.element, ...size);
    this.sheet.anchor(L.point(view.left, view.top));
    const colours = themeColours();
    // Nothing may be written over `space`; `busy` is avoided where there is a choice.
    Object.assign(this, {
      context,
      colours,
      hurried,
      space: new Space(),
      busy: new Space(),
      names: new Map(),
    });

    for (const [left, top, right, bottom] of covered) {
      const [x, y] = this.viewBox();
      this.space.take([x + left, y + top, x + right, y + bottom]);
    }
    drawOtherDays(context, view, otherDays, colours);
    drawStrolls(context, view, route.strolls, colours);
    drawApproaches(context, view, route.approaches, colours);
    drawRides(context, view, route.rides, colours, this.busy);
    drawRoute(context, view, route, colours, this.busy);
    const nearby = marks.within(box);
    for (const { head, tip } of pins) {
      this.space.take(Space.around(head.x, head.y, HEAD_PX + 1));
      this.space.take(Space.around((head.x + tip.x * 3) / 4, (head.y + tip.y * 3) / 4, 5));
    }
    // A lesser dot gives way to a name that has nowhere else to go, except close up.
    const boxOf = ({ x, y, radius }) => Space.around(x, y, radius);
    const yields = ({ shape, rank }) => shape === "dot" && rank === undefined && zoom < 17.5;
    for (const mark of nearby) if (!yields(mark)) this.space.take(boxOf(mark));
    const dots = nearby.filter(yields);
    const open = new Set(dots.filter((dot) => this.space.isFree(boxOf(dot))));
    this.dots = new Space();
    for (const dot of dots) this.dots.take(boxOf(dot));
    nameRides(context, view, route.rides, colours, this.space);
    this.nameForemost(pins, nearby);
    for (const mark of nearby) mark.hidden = open.has(mark) && !this.space.isFree(boxOf(mark));
    for (const dot of dots) if (!dot.hidden) this.space.take(boxOf(dot));
    marks.draw(context, view, colours);
    this.nameStops(nearby);
    this.nameMarks(marks.visible(box));
    this.labels.draw(labels, this);
  }

  /** The pins and the best-known sights, by popularity; then the next best known. */
  nameForemost(pins, marks) {
    const named = pins.filter(
      ({ head, role, place }) => (role !== "meal" || place.named) && holds(this.view.box, head),
    );
    const known = marks.filter(({ rank }) => rank !== undefined).sort((a, b) => a.rank - b.rank);
    const weight = ({ place }) => place.popularity ?? Number.MAX_VALUE;
    const first = [...named, ...known.filter(({ rank }) => rank < ALWAYS_NAMED)];
    // A name that touches another pin would be taken for that one's.
    const avoided = (own) =>
      pins.filter((pin) => pin !== own).map(({ head }) => Space.around(head.x, head.y, HEAD_PX + 4));
    const look = { size_px: 11, bold: true, colour: this.colours.dotInk };
    for (const each of first.sort((a, b) => weight(b) - weight(a))) {
      const { place, head, role, selected } = each;
      if (head) {
        const colour = role === "visit" ? this.colours.pinInk : this.colours.ink;
        const clearance = HEAD_PX + (selected ? 11 : 4);
        this.nameBeside(place, head, clearance, { ...look, size_px: 12, colour }, avoided(each));
      } else this.nameBeside(place, each, selected ? HEAD_PX + 5 : each.radius + 4, look, avoided());
    }
    for (const mark of known.filter(({ rank }) => rank >= ALWAYS_NAMED))
      this.nameBeside(mark.place, mark, mark.radius + 3, { ...look, bold: false });
  }

  nameStops(marks) {
    if (this.view.zoom < 14) return;
    for (const mark of marks.filter(({ shape }) => shape === "stop"))
      this.nameBeside(mark.place, mark, mark.radius + 4, { size_px: 11, colour: this.colours.ink });
  }

  /** Close up, the larger dots and the rings are named too. */
  nameMarks(marks) {
    if (this.view.zoom < 16.5) return;
    const leastRadius = byZoom(this.view.zoom, [16.5, 4.6], [17.5, 4], [18, 0]);
    for (const mark of marks) {
      const isPlace = mark.shape === "badge";
      if (mark.radius < leastRadius || (mark.shape !== "dot" && this.view.zoom < 17.5)) continue;
      const colour = isPlace ? this.colours.place : this.colours.dotInk;
      this.nameBeside(mark.place, mark, mark.radius + 3, { size_px: 11, colour });
    }
  }

  /** Only the foremost names have `otherPins`, and only they may cover the route. */
  nameBeside({ name, other }, { x, y }, clearance, look, otherPins) {
    // A station can be both a sight and the end of the day.
    if (this.names.get(name)?.some((other) => Math.hypot(other.x - x, other.y - y) < 150)) return;
    const block = textBlock(name, look, 110);
    const [halfWidth, halfHeight] = [block.width / 2, block.height / 2];
    const screen = this.viewBox();
    const free = [
      [1, 0],
      [-1, 0],
      [0, -1],
      [1, -0.7],
      [-1, -0.7],
      [1, 0.7],
      [-1, 0.7],
      [0, 1],
    ]
      .map(([across, down]) => {
        const centre = {
          x: x + across * (clearance + halfWidth),
          y: y + down * (clearance + halfHeight),
        };
        return {
          ...centre,
          side: -across,
          box: Space.around(centre.x, centre.y, halfWidth + 2, halfHeight),
        };
      })
      .filter(({ box }) => this.space.isFree(box) && !otherPins?.some((pin) => overlap(pin, box)))
      .filter(({ box }) => encloses(screen, box) || !holds(screen, { x, y }));
    const offRoute = free.filter(({ box }) => this.busy.isFree(box));
    const spot =
      offRoute.find(({ box }) => this.dots.isFree(box)) ?? offRoute[0] ?? (otherPins && free[0]);
    if (!spot) return;
    this.space.take(spot.box);
    for (const each of [name, other]) append(this.names, each, spot);
    drawText(
      this.context,
      this.view,
      blockPieces(block, look, spot.x, spot.y, spot.side),
      look,
      this.colours.halo,
    );
  }
}

/** The colours that map.css sets for the current theme. */
function themeColours() {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(
    COLOUR_NAMES.split(" ").map((name) => [name, style.getPropertyValue(`--${name}`).trim()]),
  );
}
