// The offline basemap, as canvas tiles. Leaflet's own grid is sharp at whole zoom levels only.

const TILE_PX = 512;
// Tiles overlap, so that no seam shows where device pixels and tile edges disagree.
const TILE_OVERLAP_PX = 4;
// Half of the widest street: features this far outside a tile still colour it.
const TILE_MARGIN_PX = 24;
const TILES_AHEAD_PX = 160;
const TILES_AT_ONCE = 3;

class Basemap {
  /** `source(canvas, tile)` paints a tile and promises its labels; `onPainted` hears of a full view. */
  constructor(map, source, onPainted) {
    Object.assign(this, { map, source, onPainted, level: null, older: [], loading: 0 });
    map.createPane("basemap").style.zIndex = 150;
    // Not at once: a batch of calls may pass through several views, and only the last is seen.
    map.on("move moveend", () => queueMicrotask(() => this.update()));
  }

  /** Paints everything anew. The old picture stays until the new one covers it. */
  repaint() {
    if (this.level?.labels.size) this.older.push(this.level);
    else this.level?.sheet.remove();
    this.dropOlder(2);
    const sheet = new Sheet(this.map, "basemap", "div");
    // A city appears all at once: tile by tile looks worse, and costs a frame for each.
    sheet.element.hidden = !this.older.length;
    this.level = { sheet, tiles: new Map(), labels: new Map(), whole: false };
  }

  /** Shows nothing until `repaint`. */
  clear() {
    if (this.level) this.older.push(this.level);
    this.level = null;
    this.dropOlder(0);
  }

  get whole() {
    return Boolean(this.level?.whole);
  }

  /** Every known label, the most important first. */
  labels() {
    const levels = this.whole ? [this.level] : this.older.slice(-1);
    const labels = new Map(
      levels.flatMap((level) => [...level.labels.values()].flat()).map((it) => [it.id, it]),
    );
    return [...labels.values()].sort((a, b) => a.id - b.id);
  }

  update() {
    if (!this.level || !this.source || this.map.zooming || !this.map.getSize().y) return;
    if (this.level.sheet.zoom !== this.map.getZoom()) this.repaint();
    const { level } = this;
    level.grid ??= this.gridCorner();
    this.dropFarTiles();
    const inView = this.tilesWithin(0).filter(({ key }) => !level.labels.has(key));
    if (inView.length) level.announced = false;
    else if (!level.announced) {
      level.announced = level.whole = true;
      level.sheet.element.hidden = false;
      this.dropOlder(0);
      this.onPainted();
    }
    // Nothing shows until the first view is whole, so its tiles need not take turns.
    const atOnce = level.sheet.element.hidden ? Infinity : TILES_AT_ONCE;
    for (const tile of [...inView, ...(inView.length ? [] : this.tilesWithin(TILES_AHEAD_PX))]) {
      if (this.loading < atOnce && !level.tiles.has(tile.key)) this.load(level, tile);
    }
  }

  /** Where a tile must begin for the fewest of them to cover the view. */
  gridCorner() {
    const tiles = this.map.getSize().divideBy(TILE_PX).ceil();
    const middle = this.map.getPixelBounds().getCenter();
    return middle.subtract(tiles.multiplyBy(TILE_PX / 2)).floor();
  }

  /** The tiles in and around the view, from its centre outwards. */
  tilesWithin(padding) {
    const [{ grid }, { min, max }] = [this.level, this.map.getPixelBounds()];
    const view = L.bounds(min.subtract(grid), max.subtract(grid));
    const first = view.min.subtract([padding, padding]).divideBy(TILE_PX).floor();
    const last = view.max.add([padding, padding]).divideBy(TILE_PX).floor();
    const tiles = [];
    for (let x = first.x; x <= last.x; x++) {
      for (let y = first.y; y <= last.y; y++) {
        const away = view.getCenter().distanceTo([(x + 0.5) * TILE_PX, (y + 0.5) * TILE_PX]);
        const [left, top] = [grid.x + x * TILE_PX, grid.y + y * TILE_PX];
        tiles.push({ key: `${x},${y}`, left, top, away });
      }
    }
    return tiles.sort((a, b) => a.away - b.away);
  }

  async load(level, { key, left, top }) {
    const { zoom, corner, element } = level.sheet;
    const [size, margin] = [TILE_PX + TILE_OVERLAP_PX, TILE_MARGIN_PX];
    const reach = [left - margin, top - margin, left + size + margin, top + size + margin];
    const box = reach.map((pixels) => pixels / pixelsPerUnit(zoom));
    const canvas = document.createElement("canvas");
    level.tiles.set(key, canvas);
    this.loading++;
    const labels = await this.source(canvas, {
      left,
      top,
      size,
      zoom,
      box,
      ratio: devicePixelRatio,
    });
    this.loading--;
    if (level === this.level && level.tiles.get(key) === canvas) {
      level.labels.set(key, labels);
      setSize(canvas, size, size);
      canvas.style.left = `${left - corner.x}px`;
      canvas.style.top = `${top - corner.y}px`;
      element.append(canvas);
    } else Basemap.release(canvas);
    this.update();
  }

  dropFarTiles() {
    const near = new Set(this.tilesWithin(TILE_PX).map(({ key }) => key));
    for (const [key, canvas] of this.level.tiles) {
      if (near.has(key)) continue;
      Basemap.release(canvas);
      this.level.tiles.delete(key);
      this.level.labels.delete(key);
    }
  }

  dropOlder(keep) {
    while (this.older.length > keep) {
      const level = this.older.shift();
      level.tiles.forEach(Basemap.release);
      level.sheet.remove();
    }
  }

  /** Gives the pixels back now, rather than whenever garbage is next collected. */
  static release(canvas) {
    canvas.remove();
    canvas.width = canvas.height = 0;
  }
}
