// The page on which to drop a font, type, move its axes and zoom into the pixels.

import { Inkspan, InkspanError } from "./inkspan.js";

/** @import { Font, GlyphImage, StrikeOptions } from "./inkspan.js" */
/** @typedef {{width: number, height: number, levels: Uint8ClampedArray}} Coverage */

const MARGIN = 8;
/** Browsers refuse canvases that are much larger. */
const MAX_SIDE = 4096;
/** The zoom from which a pixel has room for its number. */
const NUMBERED_ZOOM = 24;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`#${id} is no ${type.name}`);
  return found;
}

const controls = element("controls", HTMLFormElement);
const file = element("file", HTMLInputElement);
const text = element("text", HTMLTextAreaElement);
const size = element("size", HTMLInputElement);
const axes = element("axes", HTMLDivElement);
const hinting = element("hinting", HTMLSelectElement);
const zoom = element("zoom", HTMLInputElement);
const picture = element("picture", HTMLCanvasElement);
const loupe = element("loupe", HTMLCanvasElement);

/** @type {Font | undefined} */
let font;
/** @type {Coverage} */
let coverage = { width: 0, height: 0, levels: new Uint8ClampedArray() };
/** The pixel in the middle of the loupe. */
let focus = { x: MARGIN + 32, y: MARGIN + 28 };

/**
 * @param {string} message
 * @param {unknown} [error]
 */
function say(message, error) {
  const status = element("status", HTMLParagraphElement);
  status.textContent = error instanceof Error ? `${message}: ${error.message}` : message;
  status.classList.toggle("failed", error !== undefined);
}

/**
 * Sets the text line by line, with kerning but no shaping. A glyph that fails is left out.
 * @param {Font} font
 * @returns {{images: GlyphImage[], height: number, failure: unknown}}
 */
function layOut(font) {
  const sliders = [...axes.querySelectorAll("input")];
  const strike = font.strike(size.valueAsNumber, {
    variations: Object.fromEntries(sliders.map((slider) => [slider.name, slider.valueAsNumber])),
    hinting: /** @type {StrikeOptions["hinting"]} */ (hinting.value),
    format: hinting.value === "mono" ? "mono" : "gray",
    maxPixels: MAX_SIDE * MAX_SIDE,
  });
  const { ascent, lineHeight } = strike.lineMetrics;
  const images = [];
  let [top, failure] = [MARGIN, /** @type {unknown} */ (undefined)];
  for (const line of text.value.split("\n")) {
    const glyphs = Array.from(line, (character) => font.glyph(character) ?? 0);
    for (let index = 0, pen = MARGIN; index < glyphs.length && Math.max(pen, top) < MAX_SIDE; index++) {
      try {
        if (index > 0) pen += strike.kerning(glyphs[index - 1], glyphs[index]);
        const image = strike.render(
          glyphs[index],
          hinting.value === "mono" ? Math.round(pen) : pen,
          Math.round(top + ascent),
        );
        images.push(image);
        pen += image.advance;
      } catch (error) {
        if (!(error instanceof InkspanError)) throw error;
        failure ??= error;
      }
    }
    top += lineHeight;
  }
  strike.free();
  return { images, height: top, failure };
}

/**
 * @param {GlyphImage[]} images
 * @param {number} textHeight
 * @returns {Coverage}
 */
function compose(images, textHeight) {
  const right = images.reduce((most, image) => Math.max(most, image.x + image.width), 0);
  const [width, height] = [right, textHeight].map((side) =>
    Math.min(Math.max(Math.ceil(side), 0) + MARGIN, MAX_SIDE),
  );
  const levels = new Uint8ClampedArray(width * height);
  for (const image of images) {
    for (let y = Math.max(image.y, 0); y < Math.min(image.y + image.height, height); y++) {
      for (let x = Math.max(image.x, 0); x < Math.min(image.x + image.width, width); x++) {
        levels[y * width + x] += image.pixels[(y - image.y) * image.width + x - image.x];
      }
    }
  }
  return { width, height, levels };
}

function drawPicture() {
  const { width, height, levels } = coverage;
  const image = new ImageData(width, height);
  image.data.fill(255);
  levels.forEach((level, index) => image.data.fill(255 - level, 4 * index, 4 * index + 3));
  Object.assign(picture, { width, height });
  picture.getContext("2d")?.putImageData(image, 0, 0);
}

function drawLoupe() {
  const context = /** @type {CanvasRenderingContext2D} */ (loupe.getContext("2d"));
  const cell = zoom.valueAsNumber;
  const [columns, rows] = [loupe.width, loupe.height].map((side) => Math.ceil(side / cell));
  const [left, top] = [focus.x - (columns >> 1), focus.y - (rows >> 1)];
  const gap = cell >= 8 ? 1 : 0;
  context.fillStyle = "#c8d4ea";
  context.fillRect(0, 0, loupe.width, loupe.height);
  Object.assign(context, { font: `${0.4 * cell}px sans-serif`, textAlign: "center", textBaseline: "middle" });
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [x, y] = [left + column, top + row];
      const level = (x >= 0 && x < coverage.width && coverage.levels[y * coverage.width + x]) || 0;
      context.fillStyle = `rgb(${255 - level} ${255 - level} ${255 - level})`;
      context.fillRect(column * cell, row * cell, cell - gap, cell - gap);
      if (level > 0 && cell >= NUMBERED_ZOOM) {
        context.fillStyle = level > 127 ? "white" : "black";
        context.fillText(String(level), (column + 0.5) * cell, (row + 0.5) * cell);
      }
    }
  }
}

function redraw() {
  for (const output of controls.querySelectorAll("output")) {
    output.value = output.parentElement?.querySelector("input")?.value ?? "";
  }
  if (!font) return;
  const name = `${font.family} ${font.style}`.trim() || "A font without a name";
  try {
    const { images, height, failure } = layOut(font);
    coverage = compose(images, height);
    drawPicture();
    drawLoupe();
    say(failure ? name : `${name}: ${font.glyphCount} glyphs`, failure);
  } catch (error) {
    say(name, error);
  }
}

/**
 * @param {import("./inkspan.js").Axis} axis
 * @returns {HTMLLabelElement}
 */
function slider({ tag, name, min, max, default: value }) {
  const label = document.createElement("label");
  const step = max - min >= 100 ? 1 : 0.01;
  const input = Object.assign(document.createElement("input"), {
    type: "range",
    name: tag,
    min,
    max,
    step,
    value,
  });
  label.append(name || tag, document.createElement("output"), input);
  return label;
}

/** @param {File | undefined} chosen */
async function open(chosen) {
  if (!chosen) return;
  try {
    const opened = (await library).font(await chosen.arrayBuffer());
    font?.free();
    font = opened;
    axes.replaceChildren(...font.axes.filter((axis) => !axis.hidden).map(slider));
    redraw();
  } catch (error) {
    say(chosen.name, error);
  }
}

/**
 * @param {number} x
 * @param {number} y
 */
function lookAt(x, y) {
  focus = { x: Math.floor(x), y: Math.floor(y) };
  drawLoupe();
}

const library = Inkspan.load();
library.then(
  () => say("Drop a font anywhere on this page. It stays on your computer."),
  (error) => say("Inkspan did not load; has build.sh been run?", error),
);

controls.addEventListener("input", redraw);
file.addEventListener("change", () => open(file.files?.[0]));
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  open(event.dataTransfer?.files[0]);
});
picture.addEventListener("pointerdown", (event) => lookAt(event.offsetX, event.offsetY));
picture.addEventListener("pointermove", (event) => event.buttons && lookAt(event.offsetX, event.offsetY));
picture.addEventListener("keydown", (event) => {
  const move = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (!move) return;
  event.preventDefault();
  lookAt(focus.x + move[0], focus.y + move[1]);
});
redraw();
