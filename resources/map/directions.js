// Links to directions in the map app of the traveller's choice.

const MAP_APPS = {
  google: {
    modes: { walk: "walking", bike: "bicycling", drive: "driving", transit: "transit" },
    start: "https://www.google.com/maps/dir/?",
    query: (from, to, mode) => ({ api: 1, origin: from, destination: to, travelmode: mode }),
  },
  apple: {
    modes: { walk: "w", drive: "d", transit: "r" },
    start: "https://maps.apple.com/?",
    query: (from, to, mode) => ({ saddr: from, daddr: to, dirflg: mode }),
  },
  // It needs a start, and all five in this order.
  organic: {
    modes: { walk: "pedestrian", bike: "bicycle", drive: "vehicle", transit: "transit" },
    start: "om://route?",
    query: (from, to, mode, name) => ({ sll: from, saddr: "", dll: to, daddr: name, type: mode }),
    needsStart: true,
  },
};

/** To a stay: from the stop before it or, with `fromHere`, from wherever the phone is. */
function directionsLink(appName, { doors, mode, title }, fromHere, position) {
  const app = MAP_APPS[appName] ?? MAP_APPS.google;
  const from = fromHere ? (app.needsStart ? (position ?? doors[0]) : null) : doors[0];
  const point = (latlon) => latlon?.map((degrees) => degrees.toFixed(5)).join(",");
  const pairs = Object.entries(app.query(point(from), point(doors[1]), app.modes[mode], title))
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encodeURIComponent(value).replaceAll("%2C", ",")}`);
  return app.start + pairs.join("&");
}

function mapAppChoice(words, chosen, onChoice) {
  const label = textElement("label", words.app, null, "app");
  const select = L.DomUtil.create("select", "", label);
  const names = { google: "Google Maps", apple: "Apple Maps", organic: words.organic };
  for (const [key, name] of Object.entries(names)) {
    select.add(new Option(name, key, false, key === chosen));
  }
  select.addEventListener("change", () => onChoice(select.value));
  return label;
}
