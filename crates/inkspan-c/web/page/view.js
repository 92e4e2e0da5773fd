// Shows a sheet on the scrolling paper, and the spot of it that the loupe enlarges.

import * as page from "./elements.js";
import { drawLoupe } from "./loupe.js";

/** @import { Anchor, Point, Sheet } from "./sheet.js" */

/** @type {Record<string, Point | undefined>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** @type {Sheet | undefined} */
let sheet;
/** @type {Anchor} The middle of the loupe. It starts near the end of the first letter. */
let spot = { cluster: 0, x: 0.85, y: -0.35 };

/** @param {Sheet | undefined} next It takes the place of the last one, which is freed. */
export function show(next) {
  sheet?.free();
  sheet = next;
  page.picture.hidden = page.mark.hidden = !sheet;
  place(page.sheet, { width: sheet?.width ?? 0, height: sheet?.height ?? 0 });
  drawPaper();
  drawSpot();
}

/** Paints the part of the sheet that is scrolled into sight. */
function drawPaper() {
  if (!sheet) return;
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = page.paper;
  const [x, y] = [Math.floor(scrollLeft), Math.floor(scrollTop)];
  const image = sheet.paint({ x, y, width: clientWidth + 1, height: clientHeight + 1 });
  Object.assign(page.picture, { width: image.width, height: image.height });
  place(page.picture, { left: x, top: y });
  page.picture.getContext("2d")?.putImageData(image, 0, 0);
}

export function drawSpot() {
  if (!sheet) return page.loupe.getContext("2d")?.clearRect(0, 0, page.loupe.width, page.loupe.height);
  const { x, y, width, height } = drawLoupe(page.loupe, sheet, sheet.locate(spot), page.zoom.valueAsNumber);
  place(page.mark, { left: x, top: y, width, height });
}

/**
 * @param {HTMLElement} element
 * @param {Record<string, number>} lengths CSS properties, in pixels.
 */
function place(element, lengths) {
  for (const [property, length] of Object.entries(lengths))
    element.style.setProperty(property, `${length}px`);
}

/** @param {Point} pixel */
function lookAt(pixel) {
  spot = sheet?.anchor(pixel) ?? spot;
  drawSpot();
}

/** @param {MouseEvent} event */
function lookAtPointer({ offsetX, offsetY }) {
  lookAt({ x: Math.floor(offsetX), y: Math.floor(offsetY) });
}

page.paper.addEventListener("scroll", drawPaper);
// A finger that drags scrolls the paper, so only its tap moves the spot.
page.sheet.addEventListener("click", lookAtPointer);
page.sheet.addEventListener("pointermove", (event) => {
  if (event.pointerType === "mouse" && event.buttons) lookAtPointer(event);
});
page.paper.addEventListener("keydown", (event) => {
  const step = ARROWS[event.key];
  if (!step || !sheet) return;
  event.preventDefault();
  const { x, y } = sheet.locate(spot);
  lookAt({ x: x + step.x, y: y + step.y });
});
