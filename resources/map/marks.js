// Every place that has no pin: dots, rings, and small symbols. They are drawn on a canvas,
// since thousands of elements would make panning slow.

// While an end is being picked, hotels and stations show from further out.
const PICKING_ZOOM_BONUS = 2;
const REACH_PX = 7;
// So many sights are named at any zoom. More join them as the map grows, where they have room.
const ALWAYS_NAMED = 10;
const SMALL_PIN = "M0 7L-4.1 1.7A5.2 5.2 0 1 1 4.1 1.7zM-1.8-1.5a1.8 1.8 0 1 0 3.6 0a1.8 1.8 0 1 0-3.6 0";

/** The rank of each sight that is to be named at this zoom, by id. The most popular come first. */
function bestKnown(sights, zoom) {
  const [scale, space, ranks] = [pixelsPerUnit(zoom), new Space(), new Map()];
  const share = byZoom(zoom, [13, 0], [14, 0.02], [15, 0.04], [16, 0.08], [17, 0.2]);
  const most = ALWAYS_NAMED + share * sights.length;
  sights.slice(0, most).forEach(({ id, x, y, popularity }, rank) => {
    const room = Space.around(x * scale, y * scale, 45, 22);
    if (!popularity || (rank >= ALWAYS_NAMED && !space.isFree(room))) return;
    space.take(room);
    ranks.set(id, rank);
  });
  return ranks;
}

class Marks {
  constructor() {
    this.paths = { badge: new Path2D(badgePath(8)) };
    for (const [name, path] of Object.entries(SYMBOLS)) this.paths[name] = new Path2D(path);
    this.shown = [];
  }

  /** Chooses over the whole city, so that panning makes nothing come or go. */
  choose({ sights, places, route, elsewhen, pinned, selected, picking }, zoom) {
    const scale = pixelsPerUnit(zoom);
    const space = new Space();
    // Zoomed in fully, everything shows, even where two overlap.
    const gap = byZoom(zoom, [13, 26], [15, 16], [16, 8], [17, 1], [18, -20]);
    const passed = new Set(route.passed.map(({ id }) => id));
    // Not the very top, or one sight that the user has raised would shrink all the others.
    const top = sights[Math.min(4, sights.length >> 2)]?.popularity || 1;
    this.shown = [];
    const fame = bestKnown(sights, zoom);
    if (selected) fame.set(selected, 0);
    const offer = (place, shape, radius, room = gap) => {
      if (pinned.has(place.id)) return;
      const [x, y] = [place.x * scale, place.y * scale];
      const crowded = radius + room > 0 && !space.isFree(Space.around(x, y, radius + room));
      if (crowded && place.id !== selected) return;
      space.take(Space.around(x, y, radius));
      const rank = fame.get(place.id);
      this.shown.push({ place, shape, radius, x, y, rank, selected: place.id === selected });
    };
    for (const place of route.rides.flatMap(({ stops }) => stops)) {
      const [x, y, radius] = [place.x * scale, place.y * scale, routeWidth(zoom) / 2 + 2];
      space.take(Space.around(x, y, radius));
      this.shown.push({ place, shape: "stop", radius, x, y });
    }
    const planned = new Set(elsewhen.map(({ id }) => id));
    for (const place of elsewhen)
      offer(place, "elsewhen", byZoom(zoom, [12, 4], [15, 6.5], [17, 8]), -Infinity);
    const others = sights.filter(({ id, mark }) => !planned.has(id) && (mark || !passed.has(id)));
    for (const sight of others) if (sight.mark) offer(sight, sight.mark, 7, -Infinity);
    const marked = new Set(this.shown.map(({ place }) => place.id));
    const ringRadius = byZoom(zoom, [12, 3], [15, 5], [17, 6.5]);
    const dotScale = byZoom(zoom, [12, 0.75], [15, 1], [18, 1.35]);
    const dotRadius = ({ popularity }) =>
      (2.2 + 3.6 * Math.sqrt(Math.min(popularity / top, 1))) * dotScale;
    const unmarked = ({ id, mark }) => !mark && !planned.has(id);
    for (const sight of sights.filter((each) => fame.has(each.id) && unmarked(each))) {
      if (passed.has(sight.id)) offer(sight, "passed", ringRadius, zoom < 14.5 ? 0 : -Infinity);
      else offer(sight, "dot", dotRadius(sight), Math.min(gap, 0));
    }
    for (const sight of route.passed.filter(({ id }) => !planned.has(id))) {
      // From afar, a ring for every sight would bury the route.
      if (marked.has(sight.id)) offer(sight, "passed", 10, -Infinity);
      else if (!fame.has(sight.id)) offer(sight, "passed", ringRadius, zoom < 14.5 ? 8 : -Infinity);
    }
    for (const place of places) {
      const near = zoom + (picking ? PICKING_ZOOM_BONUS : 0) >= place.fromZoom;
      if (near || place.id === selected) offer(place, "badge", 8, Math.min(gap, 4));
    }
    for (const sight of others)
      if (!sight.mark && !fame.has(sight.id)) offer(sight, "dot", dotRadius(sight));
  }

  within(box) {
    return this.shown.filter((mark) => holds(box, mark));
  }

  /** Without the dots that have given way to a name. */
  visible(box) {
    return this.within(box).filter(({ hidden }) => !hidden);
  }

  /** The mark under a pixel, or else the nearest within reach of it. */
  at({ x, y }) {
    const away = (mark) => Math.hypot(mark.x - x, mark.y - y);
    const near = this.visible(Space.around(x, y, 20)).filter(
      (mark) => away(mark) <= mark.radius + REACH_PX,
    );
    return near.sort((a, b) => away(a) - away(b))[0];
  }

  draw(context, view, colours) {
    for (const mark of this.visible(view.box).reverse()) {
      context.save();
      context.translate(mark.x - view.left, mark.y - view.top);
      if (mark.shape === "dot" || mark.shape === "passed") Marks.drawRound(context, mark, colours);
      else if (mark.shape === "elsewhen") Marks.drawSmallPin(context, mark, colours);
      else if (mark.shape === "stop") Marks.drawStop(context, mark, colours);
      else if (mark.shape === "badge") this.drawBadge(context, mark, colours);
      else this.drawSymbol(context, mark, colours);
      context.restore();
    }
  }

  static drawRound(context, { shape, radius }, colours) {
    context.beginPath();
    context.arc(0, 0, radius, 0, 2 * Math.PI);
    setPen(context, colours.paper, shape === "dot" ? 2 : 4.5);
    context.stroke();
    context.fillStyle = shape === "dot" ? colours.dot : colours.paper;
    context.fill();
    if (shape === "dot") return;
    setPen(context, colours.accent, radius > 4 ? 2.2 : 1.5);
    context.stroke();
  }

  /** A visit on another day: a pin's shape, small and pale. */
  static drawSmallPin(context, { radius }, colours) {
    const pin = new Path2D(SMALL_PIN);
    context.scale(radius / 5.5, radius / 5.5);
    setPen(context, colours.paper, 2.2);
    context.stroke(pin);
    context.fillStyle = colours.elsewhen;
    context.fill(pin, "evenodd");
  }

  /** Square, so as not to be taken for the ring of a passed sight. */
  static drawStop(context, { radius }, colours) {
    const square = new Path2D(badgePath(radius - 0.5));
    context.fillStyle = colours.paper;
    context.fill(square);
    setPen(context, colours.ink, 2);
    context.stroke(square);
  }

  drawBadge(context, { place }, colours) {
    context.fillStyle = colours.paper;
    context.fill(this.paths.badge);
    setPen(context, colours.placeEdge, 1);
    context.stroke(this.paths.badge);
    context.scale(0.68, 0.68);
    context.fillStyle = colours.place;
    context.fill(this.paths[place.symbol], "evenodd");
  }

  drawSymbol(context, { shape }, colours) {
    setPen(context, colours.paper, 3);
    context.stroke(this.paths[shape]);
    context.fillStyle = colours[shape];
    context.fill(this.paths[shape]);
  }
}
