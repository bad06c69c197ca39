// The map's symbols, as SVG paths around 0, 0. The canvas, the pins and the legend share them.

const SYMBOLS = {
  hotel:
    "M-8-5.5h1.8v7h14.2v4.5h-1.8v-2.3h-12.4v2.3h-1.8zM-3.3-3.4a2 2 0 1 0 .01 0zM-.4-3.2h5.4a3 3 0 0 1 3 3v.8h-8.4z",
  station:
    "M-3-8h6a3 3 0 0 1 3 3v7.5a2.5 2.5 0 0 1-2.5 2.5h-7a2.5 2.5 0 0 1-2.5-2.5v-7.5a3 3 0 0 1 3-3z" +
    "M-4.2-5.2v4h8.4v-4zM-3.1 .8a1.15 1.15 0 1 0 .01 0zM3.1 .8a1.15 1.15 0 1 0 .01 0z" +
    "M-3.8 5.7h2l-1.8 2.3h-2zM3.8 5.7h-2l1.8 2.3h2z",
  ferry:
    "M-1.2-8h2.4v2h3.3v4l-4.5-1.3-4.5 1.3v-4h3.3zM0-2.2l7.5 2.4-2.3 4.6h-10.4l-2.3-4.6zM-7 6h14v1.6h-14z",
  airport:
    "M0-8q1.3 0 1.3 2v3l6.7 4v1.7l-6.7-2v4l1.9 1.6v1.4l-3.2-.9-3.2.9v-1.4l1.9-1.6v-4l-6.7 2v-1.7l6.7-4v-3q0-2 1.3-2z",
  finish: "M-6-7.5h1.8v15h-1.8zM-4.2-7h11l-2.8 4 2.8 4h-11z",
  meal: "M-6-7h1.2v4h1v-4h1.2v4h1v-4h1.2v4.5q0 2-1.9 2.4v7.1h-1.8v-7.1q-1.9-.4-1.9-2.4zM5.5-7v14h-1.8v-5h-2v-4.5q0-4 3.8-4.5z",
  must: "M0-8l2.35 4.9 5.4.75-3.95 3.75 1 5.35-4.8-2.6-4.8 2.6 1-5.35-3.95-3.75 5.4-.75z",
  skip: "M-5-3l2-2 3 3 3-3 2 2-3 3 3 3-2 2-3-3-3 3-2-2 3-3z",
  seen: "M-6.5 .5l2-2 2.5 2.5 6-6 2 2-8 8z",
  found: "M0-4.5a4.5 4.5 0 1 0 .01 0z",
  own: "M0-7l7 7-7 7-7-7z",
};

function svgElement(tag, attributes, parent) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  parent?.append(element);
  return element;
}

function circlePath(radius) {
  return `M0 ${-radius}a${radius} ${radius} 0 1 0 .01 0z`;
}

/** A square with round corners. */
function badgePath(half, corner = half * 0.45) {
  const side = 2 * (half - corner);
  const turn = (x, y) => `a${corner} ${corner} 0 0 1 ${x * corner} ${y * corner}`;
  return `M${corner - half} ${-half}h${side}${turn(1, 1)}v${side}${turn(-1, 1)}h${-side}${turn(-1, -1)}v${-side}${turn(1, -1)}z`;
}
