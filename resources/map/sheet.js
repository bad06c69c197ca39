// Keeping what is drawn in step with the map.

function toUnits(latlon) {
  return L.CRS.EPSG3857.latLngToPoint(L.latLng(latlon), UNIT_ZOOM);
}

/** An element drawn for one zoom level, which follows the map until it is drawn again. */
class Sheet {
  constructor(map, pane, tag) {
    this.map = map;
    this.element = L.DomUtil.create(tag, "sheet leaflet-zoom-animated", map.getPane(pane));
    // Leaflet does not split the keys of such an object at spaces: each event needs its own.
    const follow = () => this.follow();
    this.events = { zoom: follow, viewreset: follow, zoomanim: (event) => this.glide(event) };
    this.anchor(map.getPixelBounds().min);
    map.on(this.events);
  }

  /** Puts the element's corner at a pixel of the current zoom. */
  anchor(corner) {
    this.corner = corner;
    this.zoom = this.map.getZoom();
    this.follow();
  }

  follow(zoom = this.map.getZoom(), paneCorner = this.map.getPixelOrigin()) {
    const scale = 2 ** (zoom - this.zoom);
    L.DomUtil.setTransform(this.element, this.corner.multiplyBy(scale).subtract(paneCorner), scale);
  }

  glide({ center, zoom }) {
    const viewCorner = this.map.project(center, zoom).subtract(this.map.getSize().divideBy(2));
    this.follow(zoom, viewCorner.subtract(this.map.containerPointToLayerPoint([0, 0])).round());
  }

  remove() {
    this.map.off(this.events);
    this.element.remove();
  }
}

function setSize(element, width, height) {
  Object.assign(element.style, { width: `${width}px`, height: `${height}px` });
}

/** A value that changes with the zoom, from [zoom, value] pairs in rising order. */
function byZoom(zoom, ...stops) {
  const next = stops.findIndex(([at]) => at > zoom);
  if (next <= 0) return stops[next < 0 ? stops.length - 1 : 0][1];
  const [[fromZoom, from], [toZoom, to]] = [stops[next - 1], stops[next]];
  return from + ((to - from) * (zoom - fromZoom)) / (toZoom - fromZoom);
}
