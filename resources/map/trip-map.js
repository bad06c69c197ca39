// The whole map. The window and the exported page drive it through the same `set…` methods,
// with the values that export/map_scene.py makes.

const NO_ROUTE = {
  path: [],
  stretches: [],
  rides: [],
  approaches: [],
  strolls: [],
  visits: [],
  passed: [],
  meal: null,
};

function located(place) {
  return place && { ...place, ...toUnits(place.latlon) };
}

class TripMap {
  /** `source` is the basemap's, if there is one; `report(name, ...values)` hears of what the user does. */
  constructor(map, { source, report, draggable }) {
    Object.assign(this, {
      map,
      report,
      batches: [],
      marked: new Map(),
      places: [],
      ends: {},
      route: NO_ROUTE,
      days: [],
      day: 0,
      selected: null,
      covered: [],
      mustWait: () => false,
    });
    this.camera = new Camera(map);
    this.basemap = new Basemap(map, source, () => this.onPainted());
    this.overlay = new Overlay(map);
    this.marks = new Marks();
    this.pins = new Pins(
      map,
      draggable && ((end, { lat, lng }) => report("dragged", end, lat, lng)),
    );
    this.controls = new Controls(map, () => this.fit());
    this.glow = L.marker([0, 0], {
      icon: L.divIcon({ className: "chosen", iconSize: [28, 28] }),
      interactive: false,
      keyboard: false,
    });
    map.on("moveend", () => this.schedule());
    map.on("move", () => this.overlay.outrun && this.schedule());
    map.on("zoomend", () => this.changed());
    map.on("mousemove", (event) => this.onHover(event));
    map.on("mouseout movestart resize", () => this.controls.showTip(null));
    map.on("click contextmenu", (event) => this.onClick(event));
    this.watchPixelRatio();
  }

  setTexts(texts) {
    document.documentElement.lang = texts.language;
    this.controls.setTexts(texts);
    this.changed();
  }

  setDark(dark) {
    document.documentElement.classList.toggle("dark", dark);
    // Plain ground for a moment looks better than light and dark tiles side by side.
    if (dark !== this.dark) this.basemap.clear();
    this.dark = dark;
    this.repaint();
  }

  setCity(corners) {
    this.camera.city = corners && L.latLngBounds(corners);
    this.overlay.labels.forget();
    this.basemap.clear();
    this.repaint();
    this.changed();
    if (!corners) requestAnimationFrame(() => this.onPainted());
  }

  setPlaces(places) {
    this.places = places.map(located);
    this.changed();
  }

  /** Replaces one batch of the sights. */
  setSights(index, sights) {
    this.batches[index] = sights.map(located);
    this.sorted = null;
    this.changed();
  }

  /** From pairs of a sight's id and "must", "skip" or "seen". */
  setMarks(pairs) {
    this.marked = new Map(pairs);
    this.sorted = null;
    this.changed();
  }

  /** The most popular first, each with its mark. */
  get sights() {
    if (!this.sorted) {
      this.sorted = this.batches.flat().sort((a, b) => b.popularity - a.popularity);
      for (const sight of this.sorted)
        sight.mark = this.marked.get(sight.id) ?? (sight.own ? "own" : null);
    }
    return this.sorted;
  }

  setEnds(origin, destination) {
    this.ends = { origin: located(origin), destination: located(destination) };
    this.changed();
  }

  setRoute(route) {
    const { path, stretches, rides, approaches, strolls, visits, passed, meal } = route ?? NO_ROUTE;
    this.route = {
      latlons: [...path, ...strolls.flat()],
      path: path.map(toUnits),
      stretches: stretches.map(({ walked, path }) => ({ walked, path: path.map(toUnits) })),
      rides: rides.map((ride) => ({
        ...ride,
        path: ride.path.map(toUnits),
        stops: ride.stops.map(located),
      })),
      approaches: approaches.map((line) => line.map(toUnits)),
      strolls: strolls.map((line) => line.map(toUnits)),
      visits: visits.map(located),
      passed: passed.map(located),
      meal: located(meal),
    };
    // A better route may reach further than the one that the view was fitted to.
    // One day of several may also move to another, smaller part of the city.
    const [{ camera }, extent] = [this, this.extent()];
    const shrunk = () => this.otherDays.length && extent.length && camera.dwarfs(extent);
    if (camera.fitted && (!camera.shows(extent) || shrunk())) this.fit();
    this.changed();
  }

  /** One day of a trip of several, as it is drawn while another is chosen. */
  setDay(index, day) {
    this.days[index] = day && { path: day.path.map(toUnits), visits: day.visits.map(located) };
    this.changed();
  }

  chooseDay(index) {
    this.day = index;
    this.changed();
  }

  get otherDays() {
    return this.days.filter((day, index) => day && index !== this.day);
  }

  setSelected(id) {
    this.selected = id;
    this.changed();
  }

  /** What the search box found, if it is no sight. */
  setFound(place) {
    this.found = located(place);
    this.changed();
  }

  setPicking(picking) {
    this.map.getContainer().classList.toggle("picking", picking);
    this.picking = picking;
    this.changed();
  }

  setInsets(left, top, right, bottom, refit = false) {
    this.camera.insets = [left, top, right, bottom];
    if (refit) this.camera.refit();
    else this.camera.hold();
  }

  setCovered(boxes) {
    this.covered = boxes;
    this.schedule();
  }

  setView(lat, lon, zoom) {
    this.camera.look([lat, lon], zoom);
  }

  /** Shows the whole day or, without one, the whole city. */
  fit() {
    const extent = this.extent();
    const points = extent.length ? extent : this.camera.city;
    if (points) this.camera.fit(points);
  }

  showPart(points) {
    this.camera.fit(points);
    this.camera.hold();
  }

  /** The positions that the day takes in. */
  extent() {
    const { latlons, visits } = this.route;
    const stops = [...visits, ...Object.values(this.ends)]
      .filter(Boolean)
      .map(({ latlon }) => latlon);
    return latlons?.length ? [...latlons, ...stops] : [];
  }

  reveal(id) {
    const place = this.find(id);
    if (place) this.camera.reveal(place.latlon);
  }

  find(id) {
    const { visits, passed } = this.route;
    return [...Object.values(this.ends), ...visits, ...passed, ...this.sights, ...this.places].find(
      (place) => place?.id === id,
    );
  }

  repaint() {
    if (this.camera.city) this.basemap.repaint();
    this.schedule();
  }

  /** A window that moves to another screen needs its canvases made anew. */
  watchPixelRatio() {
    const again = () => (this.repaint(), this.watchPixelRatio());
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", again, {
      once: true,
    });
  }

  changed() {
    this.stale = true;
    this.schedule();
  }

  /** Changes that come together are drawn together, in one frame. */
  schedule() {
    this.frame ||= requestAnimationFrame(() => this.draw());
    queueMicrotask(() => this.basemap.update());
  }

  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    if (this.map.zooming || this.mustWait()) return;
    if (this.stale) this.arrange();
    const labels = this.underTiles ? [] : this.basemap.labels();
    const { route, marks, pins, controls, camera } = this;
    this.overlay.draw({
      route,
      otherDays: this.otherDays,
      marks,
      labels,
      pins: pins.all,
      covered: [...controls.boxes(), ...this.covered],
      hurried: camera.moving,
    });
  }

  arrange() {
    this.stale = false;
    const { sights, places, route, selected, picking } = this;
    const pins = this.wantedPins();
    const pinned = new Set(pins.map(({ place }) => place.id));
    this.pins.show(pins, selected);
    const elsewhen = this.otherDays.flatMap(({ visits }) => visits);
    const offered = { sights, places, route, elsewhen, pinned, selected, picking };
    this.marks.choose(offered, this.map.getZoom());
    const chosen = selected && !pinned.has(selected) && this.find(selected);
    if (chosen) this.glow.setLatLng(chosen.latlon).addTo(this.map);
    else this.glow.remove();
    const used = new Set(sights.map(({ mark }) => mark ?? "other"));
    const hasNewLegend = this.controls.explain([
      "visited",
      ...["short", "outside"].filter((form) => route.visits.some((stop) => stop.form === form)),
      "passed",
      ...(this.otherDays.length ? ["elsewhen"] : []),
      ...(route.rides.length ? ["walk", "ride", "stop"] : []),
      ...["other", "must", "skip", "seen", "own"].filter((shape) => used.has(shape)),
    ]);
    if (hasNewLegend) queueMicrotask(() => this.camera.refit());
  }

  wantedPins() {
    const { origin, destination } = this.ends;
    const returns = origin && destination && L.latLng(origin.latlon).equals(destination.latlon);
    const ends = Object.entries(returns ? { origin } : this.ends).map(([key, place]) => ({
      key,
      role: "end",
      place,
      symbol: place?.symbol,
    }));
    const visits = this.route.visits.map((place) => ({
      key: place.id,
      role: `visit ${place.form ?? ""}`.trim(),
      place,
      number: place.number,
      starred: this.marked.get(place.id) === "must",
    }));
    return [
      ...ends,
      ...visits,
      { key: "meal", role: "meal", place: this.route.meal, symbol: "meal" },
      { key: "found", role: "found", place: this.found, symbol: "found" },
    ].filter(({ place }) => place);
  }

  onPainted() {
    // During a drag the overlay is drawn only as often as it must be.
    // Otherwise the names follow a frame later, so that the tiles do not wait for them.
    if (!this.camera.moving) requestAnimationFrame(() => this.schedule());
    this.report("drawn");
  }

  /** The place under the pointer, with where it is drawn and how large. */
  hit({ originalEvent }) {
    const pin = this.pins.of(originalEvent.target);
    if (pin) return { place: pin.place, ...pin.head, radius: HEAD_PX };
    return this.marks.at(
      this.map.mouseEventToContainerPoint(originalEvent).add(this.map.getPixelBounds().min),
    );
  }

  toContainer({ x, y }) {
    return L.point(x, y).subtract(this.map.getPixelBounds().min);
  }

  onHover(event) {
    const { buttons, target } = event.originalEvent;
    const hit =
      buttons || this.map.zooming || target.closest?.(".leaflet-control") ? null : this.hit(event);
    this.map.getContainer().classList.toggle("over-place", Boolean(hit));
    this.controls.showTip(hit?.place, hit && this.toContainer(hit), hit?.radius + 6);
  }

  onClick(event) {
    const { lat, lng } = this.map.mouseEventToLatLng(event.originalEvent).wrap();
    const { x, y } = this.map.mouseEventToContainerPoint(event.originalEvent);
    const id = this.hit(event)?.place.id ?? "";
    if (event.type === "contextmenu") this.report("context", lat, lng, id, x, y);
    else if (id) this.report("placeClicked", id);
    else this.report("mapClicked", lat, lng);
  }
}
