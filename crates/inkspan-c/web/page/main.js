// The page on which to choose a font, type, move its axes and zoom into the pixels.

import { Inkspan } from "../index.js";
import * as page from "./elements.js";
import { Sheet } from "./sheet.js";
import { drawSpot, show } from "./view.js";

/** @import { Axis, Font, StrikeOptions } from "../index.js" */

/** build.sh puts this font beside the page. */
const FIRST_FONT = "DejaVuSans.ttf";
/** A glyph with more pixels than this is refused, so that a strange font cannot stall the page. */
const MAX_GLYPH_PIXELS = 4096 * 4096;
/** How many of the characters that a font lacks are spelled out. */
const MAX_MISSING_NAMED = 12;
/** A damaged collection may claim billions of faces. */
const MAX_FACES_LISTED = 1000;

const library = Inkspan.load();

/** @type {{fileName: string, index: number, font: Font} | undefined} */
let shown;
/** Counts the files that were asked for, so that a slow one cannot replace a later one. */
let requests = 0;

/**
 * @param {string} message
 * @param {unknown} [error]
 */
function say(message, error) {
  page.status.textContent = error instanceof Error ? `${message}: ${error.message}` : message;
  page.status.classList.toggle("failed", error !== undefined);
}

/**
 * @param {Font} font
 * @returns {string}
 */
function nameOf(font) {
  return `${font.family} ${font.style}`.trim() || "A font without a name";
}

/**
 * @param {Font} font
 * @returns {Sheet}
 */
function setText(font) {
  const sliders = [...page.axes.querySelectorAll("input")];
  const size = page.size.valueAsNumber;
  const strike = font.strike(size, {
    variations: Object.fromEntries(sliders.map((slider) => [slider.name, slider.valueAsNumber])),
    hinting: /** @type {StrikeOptions["hinting"]} */ (page.hinting.value),
    format: page.hinting.value === "mono" ? "mono" : "gray",
    colorGlyphs: true,
    foreground: 0x000000ff,
    maxPixels: MAX_GLYPH_PIXELS,
  });
  try {
    return new Sheet(strike, size, page.text.value, page.paper.clientWidth);
  } catch (error) {
    strike.free();
    throw error;
  }
}

function redraw() {
  if (!shown) return;
  try {
    const sheet = setText(shown.font);
    show(sheet);
    const { missing, failure } = sheet;
    const named = missing.slice(0, MAX_MISSING_NAMED).join(" ");
    const more = missing.length > MAX_MISSING_NAMED ? " …" : "";
    const lacks = missing.length > 0 ? ` It lacks ${named}${more}` : "";
    if (failure) say("A glyph is left out", failure);
    else say(`${shown.fileName} has ${shown.font.glyphCount.toLocaleString("en")} glyphs.${lacks}`);
  } catch (error) {
    // The last picture goes, since it may be of another font than the one that is named.
    show(undefined);
    say("The text cannot be drawn", error);
  }
}

function showSliderValues() {
  for (const value of page.controls.querySelectorAll(".value")) {
    value.textContent = value.parentElement?.querySelector("input")?.value ?? "";
  }
}

/**
 * @param {Axis} axis
 * @param {number} index
 * @returns {HTMLDivElement}
 */
function slider({ tag, name, min, max, default: value }, index) {
  /** @type {(type: string, properties: object) => HTMLElement} */
  const create = (type, properties) => Object.assign(document.createElement(type), properties);
  const id = `axis-${index}`;
  const step = max - min >= 100 ? 1 : 0.01;
  const row = document.createElement("div");
  row.append(
    create("label", { htmlFor: id, textContent: name || tag }),
    create("span", { className: "value", ariaHidden: "true" }),
    create("input", { type: "range", id, name: tag, min, max, step, value }),
  );
  return row;
}

/**
 * @param {Font} font
 * @param {number} index
 * @returns {HTMLOptionElement}
 */
function faceOption(font, index) {
  try {
    const face = font.sibling(index);
    face.free();
    return new Option(nameOf(face));
  } catch {
    return new Option(`Face ${index}, which is damaged`);
  }
}

/**
 * @param {string} fileName
 * @param {Font} font It takes the place of the last one, which is freed.
 * @param {number} index
 */
function use(fileName, font, index) {
  shown?.font.free();
  shown = { fileName, font, index };
  page.name.textContent = nameOf(font);
  page.axes.replaceChildren(...font.axes.filter((axis) => !axis.hidden).map(slider));
  showSliderValues();
  redraw();
}

/**
 * @param {string} fileName
 * @param {Promise<ArrayBuffer>} reading
 */
async function open(fileName, reading) {
  const request = ++requests;
  try {
    const [inkspan, bytes] = await Promise.all([library, reading]);
    if (request !== requests) return;
    const font = inkspan.font(bytes);
    const listed = { length: Math.min(font.faceCount, MAX_FACES_LISTED) };
    page.face.replaceChildren(...Array.from(listed, (_, index) => faceOption(font, index)));
    page.faces.hidden = font.faceCount < 2;
    use(fileName, font, 0);
  } catch (error) {
    if (request !== requests) return;
    if (!shown) page.name.textContent = "No font";
    say(shown ? `${fileName} did not open` : `${fileName} did not open (has build.sh been run?)`, error);
  }
}

function chooseFace() {
  if (!shown) return;
  const index = page.face.selectedIndex;
  try {
    use(shown.fileName, shown.font.sibling(index), index);
  } catch (error) {
    page.face.selectedIndex = shown.index;
    say(`Face ${index} did not open`, error);
  }
}

/** @param {File | undefined} chosen */
function openFile(chosen) {
  if (chosen) open(chosen.name, chosen.arrayBuffer());
}

/**
 * @param {string} address
 * @returns {Promise<ArrayBuffer>}
 */
async function download(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}

page.controls.addEventListener("input", ({ target }) => {
  showSliderValues();
  if (target === page.face) chooseFace();
  else if (target === page.zoom) drawSpot();
  else if (target !== page.file) redraw();
});
page.choose.addEventListener("click", () => page.file.click());
page.file.addEventListener("change", () => {
  openFile(page.file.files?.[0]);
  // A browser reports no change if the same file is chosen again, unless the input is empty.
  page.file.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  openFile(event.dataTransfer?.files[0]);
});
new ResizeObserver(redraw).observe(page.paper, { box: "border-box" });

showSliderValues();
open(FIRST_FONT, download(FIRST_FONT));
