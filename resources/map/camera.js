// Where the map looks: fitting, revealing, and never losing the city.

// Room for pins, which stand above their spots, and for the controls.
const FIT_PADDING_PX = { left: 64, top: 56, right: 56, bottom: 40 };
const CLOSEST_FIT_ZOOM = 17;

class Camera {
  constructor(map) {
    Object.assign(this, { map, city: null, aimed: false, fitted: null, insets: [0, 0, 0, 0] });
    map.on("zoomstart", () => (map.zooming = true));
    map.on("zoomend", () => (map.zooming = false));
    map.on("movestart", () => (this.moving = true));
    map.on("moveend", () => {
      this.moving = false;
      this.keepCityInView();
    });
    // A window is often laid out after its first fit.
    map.on("resize", () => this.refit());
    for (const name of ["pointerdown", "wheel", "keydown"]) {
      map
        .getContainer()
        .addEventListener(name, () => this.hold(), { capture: true, passive: true });
    }
  }

  /** From now on, a change of size leaves the view as it is. */
  hold() {
    this.fitted = null;
  }

  look(latlon, zoom) {
    this.aimed = true;
    this.hold();
    this.whenStill(() => this.map.setView(latlon, zoom, { animate: false }));
  }

  fit(points) {
    this.aimed = true;
    this.fitted = points;
    this.whenStill(() => {
      const show = (padding) =>
        this.map.fitBounds(points, { ...padding, maxZoom: CLOSEST_FIT_ZOOM, animate: false });
      show(this.padding());
      const box = this.legendBox();
      const under = (latlon) => holds(box, this.map.latLngToContainerPoint(latlon));
      if (!box || !Array.isArray(points) || !points.some(under)) return;
      // Beside the legend or above it, whichever leaves the day larger.
      const ways = [this.padding(box[2], 0), this.padding(0, this.map.getSize().y - box[1])];
      const zooms = ways.map((padding) => show(padding).getZoom());
      show(ways[zooms.indexOf(Math.max(...zooms))]);
    });
  }

  refit() {
    if (this.fitted) this.fit(this.fitted);
  }

  /** What the open legend hides of the container, with room for a pin beside it. */
  legendBox() {
    const container = this.map.getContainer();
    const legend = container.querySelector(".legend[open]")?.getBoundingClientRect();
    const { x, y } = container.getBoundingClientRect();
    return legend && [0, legend.top - y - 8, legend.right - x + 18, legend.bottom - y];
  }

  /** Whether all the positions are in the open, if not with all the room that fitting gives. */
  shows(latlons) {
    const { paddingTopLeft, paddingBottomRight } = this.padding();
    const [near, far] = [paddingTopLeft, paddingBottomRight].map((p) => L.point(p).multiplyBy(0.7));
    const open = L.bounds(near, this.map.getSize().subtract(far));
    return latlons.every((latlon) => open.contains(this.map.latLngToContainerPoint(latlon)));
  }

  /** Whether fitting would show the positions clearly larger. */
  dwarfs(latlons) {
    const { paddingTopLeft, paddingBottomRight } = this.padding();
    const padding = L.point(paddingTopLeft).add(paddingBottomRight);
    const zoom = Math.min(this.map.getBoundsZoom(latlons, false, padding), CLOSEST_FIT_ZOOM);
    return zoom > this.map.getZoom() + 0.4;
  }

  /** Pans no further than it takes to bring a spot into the open. */
  reveal(latlon) {
    this.hold();
    this.whenStill(() => this.map.panInside(latlon, this.padding()));
  }

  /** Leaflet ignores a new view while it animates a zoom. */
  whenStill(action) {
    if (this.map.zooming) this.map.once("moveend", action);
    else action();
  }

  padding(leastLeft = 0, leastBottom = 0) {
    const size = this.map.invalidateSize().getSize();
    const { left, top, right, bottom } = FIT_PADDING_PX;
    const snug = size.x < 500 ? 0.7 : 1;
    const wanted = [left, top, right, bottom].map(
      (pixels, side) => pixels * snug + this.insets[side],
    );
    [wanted[0], wanted[3]] = [Math.max(wanted[0], leastLeft), Math.max(wanted[3], leastBottom)];
    // In a small view, a third of it always stays free.
    const share = Math.min(
      1,
      (size.x * 2) / 3 / (wanted[0] + wanted[2]),
      (size.y * 2) / 3 / (wanted[1] + wanted[3]),
    );
    const padding = wanted.map((pixels) => pixels * share);
    return { paddingTopLeft: padding.slice(0, 2), paddingBottomRight: padding.slice(2) };
  }

  keepCityInView() {
    const { map, city } = this;
    if (!city || !map.getSize().y || map.getBounds().intersects(city)) return;
    const { lat, lng } = map.getCenter();
    const within = (value, least, most) => Math.min(Math.max(value, least), most);
    map.panTo([
      within(lat, city.getSouth(), city.getNorth()),
      within(lng, city.getWest(), city.getEast()),
    ]);
  }
}
