// What the exported page remembers: the stops that are ticked off, and the traveller's choices.

class Remembered {
  /** Some browsers give a saved file no storage. Its address then stands in, which outlasts a reload. */
  constructor(city) {
    this.name = `tripplanner 1 ${city}`;
    this.lasts = true;
    this.values = {};
    this.read();
  }

  read() {
    let stored;
    try {
      stored = localStorage.getItem(this.name);
    } catch {
      this.lasts = false;
    }
    stored ??= new URLSearchParams(location.hash.slice(1)).get("kept");
    try {
      if (stored) this.values = { ...JSON.parse(stored) };
    } catch {
      this.values = {};
    }
  }

  get(key) {
    return this.values[key];
  }

  set(key, value) {
    // Another tab may have ticked something since.
    if (this.lasts) this.read();
    this.values[key] = value || undefined;
    const kept = JSON.stringify(this.values);
    try {
      localStorage.setItem(this.name, kept);
    } catch {
      this.lasts = false;
      location.replace(`#${new URLSearchParams({ kept })}`);
    }
  }
}
