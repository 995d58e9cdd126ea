// Paints a figure onto a canvas shape by shape. Loading it as an SVG image would
// need a blob address, which the content security policy forbids.
import { isSimulatedPage, saveFile } from "../client/download.ts";

type Pen = CanvasRenderingContext2D;

const SCALE = 2;
const MARGIN = 16;
const FOOTER = 24;
const LEFT_OUT = "button, .tooltip, .cursor, .unseen, .actions, noscript";

async function loadSprites(figure: Element): Promise<Map<string, string>> {
  const files = [...figure.querySelectorAll("use")]
    .map((use) => use.href.baseVal.replace(/#.*/, ""));
  const outlines = new Map<string, string>();
  for (const file of new Set(files)) {
    const text = await (await fetch(file)).text();
    const sprite = new DOMParser().parseFromString(text, "image/svg+xml");
    for (const path of sprite.querySelectorAll("path")) {
      outlines.set(`${file}#${path.id}`, path.getAttribute("d") ?? "");
    }
  }
  return outlines;
}

function outlineOf(shape: Element, sprites: Map<string, string>): Path2D {
  if (shape instanceof SVGUseElement) {
    return new Path2D(sprites.get(shape.href.baseVal));
  }
  const path = new Path2D(shape.getAttribute("d") ?? "");
  if (shape instanceof SVGLineElement) {
    path.moveTo(shape.x1.baseVal.value, shape.y1.baseVal.value);
    path.lineTo(shape.x2.baseVal.value, shape.y2.baseVal.value);
  } else if (shape instanceof SVGCircleElement) {
    const { x, y, width } = shape.getBBox();
    path.arc(x + width / 2, y + width / 2, width / 2, 0, 2 * Math.PI);
  } else if (shape instanceof SVGRectElement) {
    const { x, y, width, height } = shape.getBBox();
    path.roundRect(x, y, width, height, shape.rx.baseVal.value);
  }
  return path;
}

function paintShape(pen: Pen, shape: SVGGraphicsElement, outline: Path2D) {
  const style = getComputedStyle(shape);
  const path = new Path2D();
  path.addPath(outline, shape.getScreenCTM() ?? undefined);
  if (style.fill !== "none") {
    pen.globalAlpha = Number(style.fillOpacity);
    pen.fillStyle = style.fill;
    pen.fill(path);
  }
  if (style.stroke !== "none") {
    pen.globalAlpha = Number(style.strokeOpacity);
    pen.strokeStyle = style.stroke;
    pen.lineWidth = parseFloat(style.strokeWidth);
    pen.lineCap = style.strokeLinecap as CanvasLineCap;
    pen.lineJoin = "round";
    pen.setLineDash(style.strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
    pen.stroke(path);
  }
  pen.globalAlpha = 1;
}

/** Word by word, so that lines break where they do on the page. */
function paintText(pen: Pen, text: Text, parent: Element): void {
  const style = getComputedStyle(parent);
  pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  pen.fillStyle = parent instanceof SVGElement ? style.fill : style.color;
  const range = new Range();
  for (const { 0: word, index } of text.data.matchAll(/\S+/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { left, top, width, height } = range.getBoundingClientRect();
    if (width > 0) pen.fillText(word, left, top + height / 2, width + 1);
  }
}

function paint(pen: Pen, node: Element, sprites: Map<string, string>): void {
  const { display, overflow } = getComputedStyle(node);
  if (node.matches(LEFT_OUT) || display === "none") return;
  pen.save();
  if (node.matches("svg:not(svg svg)") && overflow !== "visible") {
    const { left, top, width, height } = node.getBoundingClientRect();
    pen.beginPath();
    pen.rect(left, top, width, height);
    pen.clip();
  }
  if (node instanceof HTMLCanvasElement && node.width > 0) {
    const { left, top, width, height } = node.getBoundingClientRect();
    pen.drawImage(node, left, top, width, height);
  }
  if (node instanceof SVGGeometryElement || node instanceof SVGUseElement) {
    paintShape(pen, node, outlineOf(node, sprites));
  }
  for (const child of node.childNodes) {
    if (child instanceof Text) paintText(pen, child, node);
    else if (child instanceof Element) paint(pen, child, sprites);
  }
  pen.restore();
}

/** Downloads `figure` as it is shown, with its source, and marked when simulated. */
export async function savePicture(figure: Element, name: string) {
  const sprites = await loadSprites(figure);
  const { left, top, bottom, width, height } = figure.getBoundingClientRect();
  const canvas = document.createElement("canvas");
  canvas.width = (width + 2 * MARGIN) * SCALE;
  canvas.height = (height + 2 * MARGIN + FOOTER) * SCALE;
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const masthead = getComputedStyle(
    document.querySelector(".masthead") ?? document.body,
  );
  pen.fillStyle = masthead.backgroundColor;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(SCALE, SCALE);
  pen.translate(MARGIN - left, MARGIN - top);
  pen.textBaseline = "middle";
  paint(pen, figure, sprites);
  const simulated = isSimulatedPage();
  pen.font = `${simulated ? 700 : 400} 12px ${masthead.fontFamily}`;
  pen.fillStyle = masthead.color;
  const credit = simulated
    ? `SIMULATED DATA · ${document.title.replace("Simulated · ", "")}`
    : document.title;
  pen.fillText(credit, left + MARGIN, bottom + FOOTER, width - MARGIN);
  canvas.toBlob((blob) => blob && saveFile(name, "png", blob));
}
