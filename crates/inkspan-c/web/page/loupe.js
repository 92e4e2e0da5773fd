// Enlarges a few of a sheet's pixels.

/** @import { Point, Rect, Sheet } from "./sheet.js" */

/** The zoom from which pixels have a line between them. */
const GRID_ZOOM = 8;
/** The zoom from which a pixel has room for its number. */
const NUMBERED_ZOOM = 24;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Sheet} sheet
 * @param {Point} middle
 * @param {number} zoom
 * @returns {Rect} The part of the sheet that the canvas shows.
 */
export function drawLoupe(canvas, sheet, middle, zoom) {
  // The canvas has the screen's own pixels, so that its lines and numbers are sharp.
  const cell = Math.round(zoom * devicePixelRatio);
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const [width, height] = [Math.ceil(canvas.width / cell), Math.ceil(canvas.height / cell)];
  const shown = { x: middle.x - (width >> 1), y: middle.y - (height >> 1), width, height };
  const { data } = sheet.paint(shown);

  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  Object.assign(context, { font: `${0.4 * cell}px sans-serif`, textAlign: "center", textBaseline: "middle" });
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const [red, green, blue, coverage] = data.subarray(4 * (row * width + column));
      if (coverage === 0) continue;
      context.fillStyle = `rgb(${red} ${green} ${blue} / ${coverage / 255})`;
      context.fillRect(column * cell, row * cell, cell, cell);
      if (zoom >= NUMBERED_ZOOM) {
        const darkness = (1 - green / 255) * coverage;
        context.fillStyle = darkness > 127 ? "white" : "black";
        context.fillText(String(coverage), (column + 0.5) * cell, (row + 0.5) * cell);
      }
    }
  }
  if (zoom >= GRID_ZOOM) {
    context.fillStyle = "#c8d4ea";
    for (let column = 1; column <= width; column++) context.fillRect(column * cell - 1, 0, 1, canvas.height);
    for (let row = 1; row <= height; row++) context.fillRect(0, row * cell - 1, canvas.width, 1);
  }
  return shown;
}
