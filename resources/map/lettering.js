// Measuring, wrapping and drawing text on a canvas.

const FONT_FAMILY = 'system-ui, "Segoe UI", "Noto Sans", sans-serif';
const LINE_SPACING = 1.2;
const MOST_WIDTHS_KEPT = 20000;
const ruler = { context: document.createElement("canvas").getContext("2d"), widths: new Map() };

function fontOf({ size_px: size, bold, italic }) {
  return `${italic ? "italic " : ""}${bold ? 600 : 400} ${size}px ${FONT_FAMILY}`;
}

/** Finding a font takes longer than writing all the names in it. */
function loadFonts() {
  for (const look of [{}, { bold: true }, { italic: true }]) {
    textWidth("Aa", fontOf({ size_px: 12, ...look }));
  }
}

function textWidth(text, font) {
  const key = font + text;
  if (!ruler.widths.has(key)) {
    if (ruler.widths.size > MOST_WIDTHS_KEPT) ruler.widths.clear();
    if (ruler.font !== font) ruler.context.font = ruler.font = font;
    ruler.widths.set(key, ruler.context.measureText(text).width);
  }
  return ruler.widths.get(key);
}

/** The text as one line, or as two of similar length, with the size of the whole. */
function textBlock(text, look, widest) {
  const font = fontOf(look);
  const halves = textWidth(text, font) > widest ? splitNearMiddle(text) : [text];
  const lines = halves.map((line) => shortened(line, font, widest * 1.45));
  const width = Math.max(...lines.map((line) => textWidth(line, font)));
  return { lines, width, height: lines.length * look.size_px * LINE_SPACING };
}

function splitNearMiddle(text) {
  const breaks = [...text.matchAll(/[ -](?=.)/g)].map(({ index }) => index + 1);
  const offCentre = (at) => Math.abs(at - text.length / 2);
  const [at] = breaks.sort((a, b) => offCentre(a) - offCentre(b));
  return at ? [text.slice(0, at).trim(), text.slice(at)] : [text];
}

function shortened(text, font, widest) {
  const width = textWidth(text, font);
  if (width <= widest) return text;
  const letters = [...text];
  return `${letters
    .slice(0, (letters.length * widest) / width - 1)
    .join("")
    .trim()}…`;
}

/** A block's lines as pieces around a centre; `side` -1 or 1 sets them flush left or right. */
function blockPieces({ lines, width }, look, x, y, side = 0) {
  return lines.map((text, index) => ({
    text,
    x: x + (side * (width - textWidth(text, fontOf(look)))) / 2,
    y: y + (index - (lines.length - 1) / 2) * look.size_px * LINE_SPACING,
    angle: 0,
  }));
}

/** Draws pieces of text, each centred on its point, over a halo. */
function drawText(context, view, pieces, look, halo) {
  context.font = fontOf(look);
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = look.colour;
  setPen(context, halo, 3);
  for (const draw of ["strokeText", "fillText"]) {
    for (const { text, x, y, angle } of pieces) {
      context.save();
      context.translate(x - view.left, y - view.top);
      context.rotate(angle);
      context[draw](text, 0, 0.5);
      context.restore();
    }
  }
}
