// One's own position on the exported page's map. It is asked for only on a press, and stays here.

const LOCATE_ICON = "M0-5a5 5 0 1 0 .01 0zM0-8v3M0 5v3M-8 0h3M5 0h3M0-.6a.6 .6 0 1 0 .01 0z";
const FRESH_MS = 2 * 60 * 1000;

class OwnPosition {
  /** `say(text)` shows a message; `offMap(latlon)` words one for a position beyond the map. */
  constructor(tripMap, bar, { words, say, offMap, onChange }) {
    Object.assign(this, { tripMap, words, say, offMap, onChange, watch: null, latlon: null });
    this.button = Controls.button(bar, LOCATE_ICON, () => this.press());
    this.button.className = "locate";
    this.button.title = words.locate;
    this.button.setAttribute("aria-label", words.locate);
    this.button.setAttribute("aria-pressed", false);
    this.halo = L.circle([0, 0], { stroke: false, fillColor: "#2563eb", interactive: false });
    this.dot = L.marker([0, 0], {
      icon: L.divIcon({ className: "you", iconSize: [20, 20] }),
      title: words.you,
      interactive: false,
      keyboard: false,
      zIndexOffset: 2000,
    });
  }

  /** Where the traveller is, unless that was too long ago to tell distances from. */
  get fresh() {
    return this.latlon && Date.now() - this.time < FRESH_MS ? this.latlon : null;
  }

  /** Starts; brings a position that has left the view back into it; or stops. */
  press() {
    const { map } = this.tripMap;
    if (this.watch === null) this.start();
    else if (this.latlon && this.onMap && !map.getBounds().contains(this.latlon)) this.centre();
    else this.stop("");
  }

  start() {
    if (!navigator.geolocation) return this.say(this.words.refused);
    this.button.setAttribute("aria-pressed", true);
    this.say(this.words.locating);
    this.watch = navigator.geolocation.watchPosition(
      ({ coords }) => this.found(coords),
      (error) => {
        if (error.code === error.PERMISSION_DENIED) this.stop(this.words.refused);
        else if (!this.latlon) this.say(this.words.noFix);
      },
      { enableHighAccuracy: true, maximumAge: 10_000, timeout: 20_000 },
    );
    // Some viewers never answer, not even to refuse.
    this.patience = setTimeout(() => this.latlon || this.say(this.words.refused), 30_000);
  }

  stop(message) {
    navigator.geolocation.clearWatch(this.watch);
    clearTimeout(this.patience);
    this.watch = this.latlon = null;
    this.button.setAttribute("aria-pressed", false);
    this.dot.remove();
    this.halo.remove();
    this.say(message);
    this.onChange();
  }

  found({ latitude, longitude, accuracy }) {
    const [{ map, camera }, isFirst] = [this.tripMap, !this.latlon];
    Object.assign(this, { latlon: [latitude, longitude], time: Date.now() });
    this.onMap = camera.city.contains(this.latlon);
    this.halo.setLatLng(this.latlon).setRadius(accuracy).addTo(map);
    this.dot.setLatLng(this.latlon).addTo(map);
    if (isFirst) this.say(this.onMap ? "" : this.offMap(this.latlon));
    if (isFirst && this.onMap) this.centre();
    this.onChange();
  }

  centre() {
    this.tripMap.setView(...this.latlon, Math.max(this.tripMap.map.getZoom(), 16));
  }

  /** An old position turns grey. */
  age() {
    this.dot.getElement()?.classList.toggle("stale", !this.fresh);
  }
}
