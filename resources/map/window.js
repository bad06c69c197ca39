// The map inside the application: JSON to and from ui/map/bridge.py over a QWebChannel.

function startWindowMap(map) {
  new QWebChannel(qt.webChannelTransport, ({ objects: { bridge } }) => {
    const report = (...message) => bridge.report(JSON.stringify(message));
    const awaited = new Map();
    let requests = 0;
    let moving = false;

    function source(box, zoom) {
      report("chunkWanted", ++requests, box, zoom);
      return new Promise((resolve) => awaited.set(requests, resolve));
    }

    const tripMap = (window.tripMap = new TripMap(map, { source, report, draggable: true }));
    const commands = {
      setTiles: tileSwitch(tripMap, () => report("tilesFailed")),

      chunk(request, chunk, paints) {
        awaited.get(request)?.({ data: unpackChunk(chunk), paints });
        awaited.delete(request);
      },

      /** Reports where a place's symbol, or a [lat, lon], is once the map has come to rest. */
      locate(target) {
        if (moving) return map.once("moveend", () => commands.locate(target));
        map.invalidateSize();
        tripMap.draw();
        const head = tripMap.pins.all.find(({ key, place }) => [key, place.id].includes(target))?.head;
        const latlon = Array.isArray(target) ? target : tripMap.find(target)?.latlon;
        const point = head ? tripMap.toContainer(head) : latlon && map.latLngToContainerPoint(latlon);
        return report("located", point ? [point.x, point.y] : null);
      },
    };

    map.on("movestart", () => (moving = true));
    map.on("moveend", () => {
      moving = false;
      const { lat, lng } = map.getCenter().wrap();
      if (tripMap.camera.city && map.getSize().y) report("viewChanged", lat, lng, map.getZoom());
    });
    bridge.called.connect((json) => {
      for (const [name, ...values] of JSON.parse(json)) {
        if (name in commands) commands[name](...values);
        else tripMap[name](...values);
      }
    });
    // Keys pan and zoom as soon as the widget has the focus.
    window.addEventListener("focus", () => document.activeElement === document.body && map.getContainer().focus());
    report("ready");
  });
}
