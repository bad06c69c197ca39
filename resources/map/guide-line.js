// One line of "now and next" on the exported page.

const GUIDE_ICONS = {
  done: "M-6 0l4 4 8-8",
  directions: "M-5 7v-6a3 3 0 0 1 3-3h8M2-6l4 4-4 4",
  larger: "M0-7v14M-3.5-3.5L0-7l3.5 3.5M-3.5 3.5L0 7l3.5-3.5",
};

/** Its elements stay, so that an update never swallows a press. */
class GuideLine {
  constructor(parent, name, words, onDone) {
    this.name = name;
    this.element = L.DomUtil.create("div", "", parent);
    this.label = L.DomUtil.create("span", "label", this.element);
    const body = L.DomUtil.create("div", "", this.element);
    this.title = L.DomUtil.create("b", "", body);
    this.facts = L.DomUtil.create("small", "", body);
    this.actions = L.DomUtil.create("span", "actions", this.element);
    this.link = this.action("a", "directions", words);
    Object.assign(this.link, { target: "_blank", rel: "noopener" });
    this.done = this.action("button", "done", words);
    this.done.addEventListener("click", onDone);
  }

  action(tag, name, words) {
    const element = L.DomUtil.create(tag, "action", this.actions);
    const svg = svgElement("svg", { viewBox: "-10 -10 20 20", "aria-hidden": true }, element);
    svgElement("path", { d: GUIDE_ICONS[name] }, svg);
    element.append(words[name]);
    return element;
  }

  /** `lines` is a list of lists of facts, of which the empty ones are left out. */
  show({ label = "", title = "", lines = [], link, tickable, level = "" } = {}) {
    const facts = lines.map((line) => line.filter(Boolean).join(" · ")).filter(Boolean);
    const texts = { label, title, facts: facts.join("\n") };
    for (const [part, text] of Object.entries(texts)) {
      if (this[part].textContent !== text) this[part].textContent = text;
    }
    this.element.className = `line ${this.name} ${level}`;
    this.element.hidden = !title;
    this.label.hidden = !label;
    this.link.hidden = !link;
    if (link) this.link.href = link;
    this.done.hidden = !tickable;
  }
}
