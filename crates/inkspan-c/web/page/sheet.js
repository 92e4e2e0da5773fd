// A text that has been set, of which any rectangle can be painted. A long text would not fit on one
// canvas, so only what is in sight ever becomes pixels.

import { InkspanError, Typesetter } from "../index.js";

/** @import { GlyphImage, Strike } from "../index.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{x: number, y: number, width: number, height: number}} Rect */
/** @typedef {{glyph: number, cluster: number, x: number, y: number, ink: Rect}} InkedGlyph */

/**
 * A place in the text that outlasts a change of size, font or line breaks.
 * @typedef {object} Anchor
 * @property {number} cluster The index in the text of the nearest glyph's first character.
 * @property {number} x The distance right from that glyph's pen, in ems.
 * @property {number} y The distance down from its baseline, in ems.
 */

/** The white space round the text, in pixels. */
const MARGIN = 8;

export class Sheet {
  #strike;
  #size;
  /** @type {InkedGlyph[]} */
  #glyphs = [];
  /** @type {Map<number, Rect | undefined>} Each glyph's box at the origin, unless it has no ink. */
  #boxes = new Map();
  /** @type {InkspanError | undefined} Why the first glyph that failed was left out. */
  failure;

  /**
   * @param {Strike} strike The sheet takes it over, and frees it.
   * @param {number} size The strike's size.
   * @param {string} text
   * @param {number} room The width to fill.
   */
  constructor(strike, size, text, room) {
    this.#strike = strike;
    this.#size = size;
    let set = this.#set(text, room - 2 * MARGIN);
    // Ink may hang over the ends of the lines. Shorter lines keep it in sight.
    if (set.overhang > 0) set = this.#set(text, room - 2 * MARGIN - set.overhang);
    this.width = set.width;
    this.height = set.height;
    this.missing = set.missing;
  }

  /**
   * Places the glyphs, so that all their ink lies within the margins.
   * @param {string} text
   * @param {number} lineWidth
   * @returns {{width: number, height: number, overhang: number, missing: string[]}}
   */
  #set(text, lineWidth) {
    const typesetter = new Typesetter(this.#strike, { width: Math.max(lineWidth, 1) });
    let layout;
    try {
      layout = typesetter.layout(text);
    } finally {
      typesetter.free();
    }
    const { glyphs, width, height, missing } = layout;
    layout.free();

    const extent = { left: 0, top: 0, right: Math.ceil(width), bottom: Math.ceil(height) };
    this.#glyphs = glyphs.flatMap(({ glyph, cluster, x, y }) => {
      const box = this.#box(glyph);
      if (!box) return [];
      // A fractional position spreads the ink over one more pixel.
      const ink = {
        x: Math.floor(x) + box.x,
        y: Math.floor(y) + box.y,
        width: box.width + Math.ceil(x) - Math.floor(x),
        height: box.height + Math.ceil(y) - Math.floor(y),
      };
      extent.left = Math.min(extent.left, ink.x);
      extent.top = Math.min(extent.top, ink.y);
      extent.right = Math.max(extent.right, ink.x + ink.width);
      extent.bottom = Math.max(extent.bottom, ink.y + ink.height);
      return [{ glyph, cluster, x, y, ink }];
    });
    for (const point of this.#glyphs.flatMap((placed) => [placed, placed.ink])) {
      point.x += MARGIN - extent.left;
      point.y += MARGIN - extent.top;
    }
    const inkedWidth = extent.right - extent.left;
    return {
      // The right margin is the paper's. Counting it here would only bring on a scroll bar sooner.
      width: MARGIN + inkedWidth,
      height: extent.bottom - extent.top + 2 * MARGIN,
      overhang: inkedWidth - Math.ceil(width),
      missing,
    };
  }

  /**
   * @param {number} glyph
   * @returns {Rect | undefined}
   */
  #box(glyph) {
    if (!this.#boxes.has(glyph)) {
      const { x = 0, y = 0, width = 0, height = 0 } = this.#render(glyph, 0, 0) ?? {};
      this.#boxes.set(glyph, width > 0 ? { x, y, width, height } : undefined);
    }
    return this.#boxes.get(glyph);
  }

  /**
   * @param {number} glyph
   * @param {number} x
   * @param {number} y
   * @returns {GlyphImage | undefined}
   */
  #render(glyph, x, y) {
    try {
      return this.#strike.render(glyph, x, y);
    } catch (error) {
      if (!(error instanceof InkspanError)) throw error;
      this.failure ??= error;
      return undefined;
    }
  }

  /**
   * @param {Rect} rect
   * @returns {ImageData} The ink on a clear ground, so that alpha is the coverage.
   */
  paint(rect) {
    const target = new ImageData(Math.max(rect.width, 1), Math.max(rect.height, 1));
    for (const { glyph, x, y, ink } of this.#glyphs) {
      if (!overlap(ink, rect)) continue;
      // Positions are 32-bit floats in the library, so they count from the rectangle's corner.
      const image = this.#render(glyph, x - rect.x, y - rect.y);
      if (image) addInk(target, image);
    }
    return target;
  }

  /**
   * @param {Point} pixel
   * @returns {Anchor | undefined} There is none if the text has no ink.
   */
  anchor(pixel) {
    const [x, y] = [pixel.x + 0.5, pixel.y + 0.5];
    const nearest = least(this.#glyphs, ({ ink }) =>
      Math.hypot(ink.x + ink.width / 2 - x, ink.y + ink.height / 2 - y),
    );
    const pen = nearest && this.#glyphAt(nearest.cluster);
    return pen && { cluster: pen.cluster, x: (x - pen.x) / this.#size, y: (y - pen.y) / this.#size };
  }

  /**
   * @param {Anchor} anchor
   * @returns {Point} The pixel that it has come to lie in.
   */
  locate({ cluster, x, y }) {
    const pen = this.#glyphAt(cluster) ?? { x: MARGIN, y: MARGIN + this.#size };
    return { x: Math.floor(pen.x + x * this.#size), y: Math.floor(pen.y + y * this.#size) };
  }

  /**
   * @param {number} cluster
   * @returns {InkedGlyph | undefined} The first glyph of that cluster, or of the one closest to it.
   */
  #glyphAt(cluster) {
    return least(this.#glyphs, (glyph) => Math.abs(glyph.cluster - cluster));
  }

  free() {
    this.#strike.free();
  }
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} measure
 * @returns {T | undefined} The first of those that measure least.
 */
function least(items, measure) {
  return items.reduce((best, item) => (measure(item) < measure(best) ? item : best), items[0]);
}

/**
 * @param {Rect} a
 * @param {Rect} b
 * @returns {boolean}
 */
function overlap(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/**
 * Adds a glyph's coverage to the target's alpha, which leaves no seam where joined letters meet. A colour
 * glyph also mixes its colours in; any other is black.
 * @param {ImageData} target
 * @param {GlyphImage} image
 */
function addInk({ data, width, height }, image) {
  const { pixels, rowBytes, isColor } = image;
  for (let y = Math.max(image.y, 0); y < Math.min(image.y + image.height, height); y++) {
    for (let x = Math.max(image.x, 0); x < Math.min(image.x + image.width, width); x++) {
      const from = (y - image.y) * rowBytes + (x - image.x) * (isColor ? 4 : 1);
      const to = 4 * (y * width + x);
      const coverage = pixels[isColor ? from + 3 : from];
      if (coverage === 0) continue;
      data[to + 3] += coverage;
      for (let channel = 0; channel < 3; channel++) {
        const ink = isColor ? pixels[from + channel] : 0;
        data[to + channel] += ((ink - data[to + channel]) * coverage) / data[to + 3];
      }
    }
  }
}
