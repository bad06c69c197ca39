// What floats over the map: buttons, legend, scale, attribution and the hover tip.

const SCALE_MOST_PX = 110;
const LEGEND_SHAPES = {
  visited: circlePath(7),
  short: circlePath(7),
  outside: circlePath(7),
  passed: circlePath(4.5),
  elsewhen: SMALL_PIN,
  walk: "M-6 0h.01M0 0h.01M6 0h.01",
  ride: "M-8-2.5h16v5h-16z",
  stop: badgePath(4.5),
  other: circlePath(3.5),
  ...SYMBOLS,
};

function textElement(tag, text, parent, className = "") {
  const element = L.DomUtil.create(tag, className, parent);
  element.textContent = text;
  return element;
}

class Controls {
  constructor(map, onFit) {
    this.map = map;
    const bar = this.panel("topleft", "buttons");
    this.buttons = {
      zoomIn: Controls.button(bar, "M-5 0h10M0-5v10", () => map.zoomIn()),
      zoomOut: Controls.button(bar, "M-5 0h10", () => map.zoomOut()),
      fit: Controls.button(bar, "M-6-2v-4h4M2-6h4v4M6 2v4h-4M-2 6h-4v-4", onFit),
    };
    this.scale = this.panel("bottomleft", "scale");
    this.legend = this.panel("bottomleft", "legend", "details");
    this.legend.open = true;
    this.credit = textElement("a", "", this.panel("bottomright", "credit"));
    Object.assign(this.credit, {
      href: "https://www.openstreetmap.org/copyright",
      target: "_blank",
      rel: "noopener",
    });
    this.tip = L.DomUtil.create("div", "tip", map.getContainer());
    this.tip.hidden = true;
    map.on("moveend", () => this.measure());
    // :focus-visible would also frame the map when a script, not a key, gives it the focus.
    for (const name of ["keyup", "pointerdown", "blur"]) {
      const container = map.getContainer();
      addEventListener(name, () => container.classList.toggle("by-keyboard", name === "keyup"));
    }
  }

  panel(position, className, tag = "div") {
    const element = L.DomUtil.create(tag, className);
    L.DomEvent.disableClickPropagation(element);
    Object.assign(L.control({ position }), { onAdd: () => element }).addTo(this.map);
    return element;
  }

  static button(parent, path, action) {
    const button = L.DomUtil.create("button", "", parent);
    svgElement("path", { d: path }, svgElement("svg", { viewBox: "-9 -9 18 18" }, button));
    button.addEventListener("click", action);
    return button;
  }

  setTexts(texts) {
    this.texts = texts;
    for (const [name, button] of Object.entries(this.buttons)) {
      button.title = texts[name];
      button.setAttribute("aria-label", texts[name]);
    }
    this.map.getContainer().setAttribute("aria-label", texts.map);
    this.credit.textContent = texts.credit;
    this.explained = null;
    this.measure();
  }

  /** What the controls hide of the map's container. */
  boxes() {
    const { x, y } = this.map.getContainer().getBoundingClientRect();
    return [...this.map.getContainer().querySelectorAll(".leaflet-control")].map((control) => {
      const { left, top, right, bottom } = control.getBoundingClientRect();
      return [left - x, top - y, right - x, bottom - y];
    });
  }

  /** Lists the shapes that are in use, and returns whether that changed the list. */
  explain(shapes) {
    if (!this.texts || this.explained === String(shapes)) return false;
    this.explained = String(shapes);
    this.legend.replaceChildren();
    textElement("summary", this.texts.legend, this.legend);
    for (const shape of shapes) {
      const row = L.DomUtil.create("div", "", this.legend);
      const svg = svgElement("svg", { viewBox: "-9 -9 18 18", class: shape }, row);
      svgElement("path", { d: LEGEND_SHAPES[shape] }, svg);
      const isPartial = shape === "short" || shape === "outside";
      if (isPartial) svgElement("path", { class: "inner", d: circlePath(5.5) }, svg);
      if (isPartial || shape === "visited") svgElement("text", {}, svg).textContent = "1";
      textElement("span", this.texts[shape], row);
    }
    return true;
  }

  /** The scale shows the longest of the round distances in `texts.scale` that fits. */
  measure() {
    if (!this.texts) return;
    const centre = this.map.getCenter();
    const beside = this.map.unproject(this.map.project(centre).add([1, 0]));
    const metresPerPixel = centre.distanceTo(beside);
    const fitting = this.texts.scale.filter(([metres]) => metres <= SCALE_MOST_PX * metresPerPixel);
    const [metres, text] = fitting.pop() ?? this.texts.scale[0];
    this.scale.textContent = text;
    this.scale.style.width = `${Math.round(metres / metresPerPixel)}px`;
  }

  /** Names a place above a point of the container, or below it at the top; null hides the tip. */
  showTip(place, point, clearance) {
    this.tip.hidden = !place;
    if (!place) return;
    this.tip.replaceChildren();
    textElement("b", place.name, this.tip);
    if (place.other) textElement("span", place.other, this.tip);
    if (place.remark) textElement("span", place.remark, this.tip);
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    const above = point.y - clearance - height;
    const left = Math.max(4, Math.min(point.x - width / 2, this.map.getSize().x - width - 4));
    L.DomUtil.setPosition(this.tip, L.point(left, above > 4 ? above : point.y + clearance).round());
  }
}
