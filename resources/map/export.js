// The map inside an exported page, which holds all of its data.

function startExportedMap(map, scene) {
  const { texts, corners, sights, ends, route, laterDays, basemap } = scene;
  document.documentElement.classList.add("live");
  map.invalidateSize();
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  const data = basemap && unpackChunk(basemap.chunk);
  const links = [...document.querySelectorAll("[data-place]")];
  const tabs = [...document.querySelectorAll("main nav a")];

  async function source(canvas, tile) {
    // Viewers of attachments may forbid threads, so tiles are painted one at a time,
    // with room between them for the user's gestures.
    await new Promise((resolve) => setTimeout(resolve));
    const paints =
      basemap.paints[darkness.matches ? "dark" : "light"][Math.round(tile.zoom * 2) / 2];
    return paintTile(canvas, tile, data, { ...paints, frame: basemap.frame });
  }

  function select(id) {
    tripMap.setSelected(id);
    for (const link of links) link.classList.toggle("selected", link.dataset.place === id);
  }

  function report(name, id) {
    if (name === "mapClicked") select(null);
    if (name !== "placeClicked") return;
    select(id);
    const link = links.find((each) => each.dataset.place === id && !each.closest(".other"));
    link?.closest("details")?.setAttribute("open", "");
    link?.scrollIntoView({ block: "center", behavior: "smooth" });
  }

  function showDay(index) {
    const day = [{ ends, route }, ...laterDays][index];
    for (const [at, tab] of tabs.entries()) {
      tab.setAttribute("aria-current", at === index);
      document.querySelector(tab.hash).classList.toggle("other", at !== index);
    }
    select(null);
    tripMap.setEnds(...day.ends);
    tripMap.setRoute(day.route);
    tripMap.fit();
    guide.markPins();
  }

  const tripMap = (window.tripMap = new TripMap(map, { source: basemap && source, report }));
  tripMap.controls.legend.open = map.getSize().x > 500; // A phone has no room for it.
  tripMap.setTexts(texts);
  tripMap.setCity(corners);
  tripMap.setDark(darkness.matches);
  tripMap.setSights(0, sights);
  const guide = (window.tripGuide = new Guide(tripMap, scene.guide, showDay));
  guide.update();
  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener("click", (event) => {
      event.preventDefault();
      showDay(index);
      tab.closest("main").scrollTop = 0;
    });
  }
  darkness.addEventListener("change", () => tripMap.setDark(darkness.matches));
  for (const link of links) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      select(link.dataset.place);
      tripMap.reveal(link.dataset.place);
    });
  }
}
