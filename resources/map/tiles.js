// Online tiles over the offline basemap, which shows wherever a tile is missing.

const OnlineTiles = L.TileLayer.extend({
  // Only what is in view is asked for, and only once the view has settled.
  options: { maxNativeZoom: 19, maxZoom: 22, updateWhenIdle: true, updateWhenZooming: false, className: "online" },

  // An <img> would show the "access blocked" picture that comes with a refusal.
  createTile(coords, done) {
    const image = L.DomUtil.create("img");
    const request = new AbortController();
    Object.assign(image, { alt: "", request });
    this.fetchInto(image, this.getTileUrl(coords)).then(
      () => done(null, image),
      (error) => request.signal.aborted || done(error, image),
    );
    return image;
  },

  async fetchInto(image, url) {
    const reply = await fetch(url, { signal: image.request.signal, credentials: "omit" });
    if (!reply.ok) throw new Error(reply.status);
    const address = URL.createObjectURL(await reply.blob());
    try {
      image.src = address;
      await image.decode();
    } finally {
      URL.revokeObjectURL(address);
    }
  },

  onAdd(map) {
    this.on("tileunload tileabort", ({ tile }) => tile.request.abort());
    L.TileLayer.prototype.onAdd.call(this, map);
  },
});

/** Returns the function that switches the tiles to a URL template, or off. */
function tileSwitch(tripMap, onFailed) {
  let layer = null;

  function cover(covered) {
    // The tiles have names of their own.
    if (tripMap.underTiles !== covered) tripMap.schedule();
    tripMap.underTiles = covered;
  }

  return function setTiles(url) {
    layer?.off("tileload tileerror").remove();
    cover(false);
    layer = url ? new OnlineTiles(url) : null;
    layer?.on("tileload", () => cover(true));
    // A server that refuses, or is gone, is not asked again until the user asks.
    layer?.on("tileerror", ({ error }) => {
      if (error.message === "404" && tripMap.underTiles) return;
      queueMicrotask(() => setTiles(null));
      layer.off("tileerror");
      onFailed();
    });
    layer?.addTo(tripMap.map);
  };
}
