// Glyphs packed in pages, for drawing as textured quads.

import { Abi, FORMATS, numberOf, refuseOptions } from "./abi.js";

/** @import { Inkspan, Strike } from "./inkspan.js" */

/**
 * @typedef {object} CacheOptions
 * @property {[width: number, height: number]} [pageSize] The default is 1,024 by 1,024.
 * @property {number} [budget] The most bytes of all pages together. The default is 4 MiB.
 * @property {number} [colorBudget] The same for the pages of colour glyphs. The default is `budget`.
 * @property {typeof FORMATS[number]} [format] What the pages hold. The default is "gray".
 * @property {number} [gutter] Pixels of 0 on each side of a glyph. The default is 1.
 * @property {[across: 1 | 4, down: 1 | 4]} [steps] Positions within a pixel. The default is 4 and 1.
 */

/**
 * @typedef {object} CachedGlyph If its width is 0 there is nothing to draw, and the page may not exist.
 * @property {number} page The page that holds the pixels, counted from 0.
 * @property {number} sourceX The left edge in that page.
 * @property {number} sourceY The top edge in that page.
 * @property {number} width
 * @property {number} height
 * @property {number} x The left edge on the screen.
 * @property {number} y The top edge on the screen.
 * @property {number} advance How far the pen moves after this glyph.
 * @property {boolean} isColor Whether this is a colour glyph, which lies on an RGBA page and is not tinted.
 */

/**
 * @typedef {object} Update A rectangle of a page, to copy into a texture.
 * @property {number} page Make a texture when a number comes for the first time.
 * @property {number} pageWidth
 * @property {number} pageHeight
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {typeof FORMATS[number]} format The cache's format, or RGBA on a page of colour glyphs.
 * @property {number} rowBytes
 * @property {Uint8Array<ArrayBuffer>} pixels Rows from the top, with nothing between them.
 */

/**
 * Keeps glyphs by strike, glyph and fractional position. In each frame, call {@link beginFrame}, then
 * {@link get} for each glyph, then upload the {@link updates}, and then draw.
 */
export class GlyphCache {
  #abi;
  #handle;
  #free;

  /**
   * @param {Inkspan} inkspan
   * @param {CacheOptions} [options]
   */
  constructor(inkspan, options = {}) {
    const abi = Abi.of(inkspan, "library");
    const { pageSize, budget, colorBudget, format, gutter, steps, ...rest } = options;
    refuseOptions(rest, "a cache");
    const settings = abi.get("cache_options_new");
    /** @type {(name: string, ...values: number[]) => void} */
    const set = (name, ...values) => abi.call(`cache_options_${name}`, settings, ...values.map(Number));
    try {
      if (pageSize !== undefined) set("page_size", pageSize[0], pageSize[1]);
      if (budget !== undefined) set("budget", toSize(budget));
      if (colorBudget !== undefined) set("color_budget", toSize(colorBudget));
      if (format !== undefined) set("format", numberOf(format, FORMATS));
      if (gutter !== undefined) set("gutter", gutter);
      if (steps !== undefined) set("steps", steps[0], steps[1]);
      this.#handle = abi.get("cache_new", settings);
    } finally {
      abi.raw("cache_options_free", settings);
    }
    this.#abi = abi;
    this.#free = abi.own(this, "cache", this.#handle);
  }

  /** Lets go of the glyphs used so far, so that they may be evicted. */
  beginFrame() {
    this.#abi.call("cache_begin_frame", this.#handle);
  }

  /**
   * Finds a glyph for a pen at `x`, `y` on the screen, and draws it if it is missing. The result stays
   * true until the next frame. On a "cache full" error, draw what is queued, begin a frame, and ask again.
   * @param {Strike} strike Each strike is its own key, so keep strikes from frame to frame.
   * @param {number} glyph
   * @param {number} [x]
   * @param {number} [y]
   * @returns {CachedGlyph}
   */
  get(strike, glyph, x = 0, y = 0) {
    const abi = this.#abi;
    const { unsigned, signed, float, bool } = abi.struct(
      abi.get("cache_get", this.#handle, abi.handle(strike, "strike"), Number(glyph), Number(x), Number(y)),
    );
    return {
      page: unsigned(),
      sourceX: unsigned(),
      sourceY: unsigned(),
      width: unsigned(),
      height: unsigned(),
      x: signed(),
      y: signed(),
      advance: float(),
      isColor: bool(),
    };
  }

  /**
   * Takes the rectangles that have changed. They hold each glyph with its gutter, so a new texture need
   * not be cleared.
   * @returns {Update[]}
   */
  updates() {
    const updates = [];
    for (let next; (next = this.#abi.get("cache_next_update", this.#handle));) {
      updates.push(this.#update(next));
    }
    return updates;
  }

  /** The number of pages so far. It never falls. */
  get pageCount() {
    return this.#abi.get("cache_page_count", this.#handle);
  }

  /**
   * @param {number} index
   * @returns {Update} A whole page, as is needed after a texture was lost.
   */
  page(index) {
    return this.#update(this.#abi.get("cache_page", this.#handle, Number(index)));
  }

  /** Forgets every glyph, and keeps the pages. */
  clear() {
    this.#abi.call("cache_clear", this.#handle);
  }

  /** Frees the cache now, without waiting for the garbage collector. */
  free() {
    this.#free();
    this.#handle = 0;
  }

  /**
   * @param {number} address That of an `inkspan_update`.
   * @returns {Update}
   */
  #update(address) {
    const { unsigned } = this.#abi.struct(address);
    const [start, stride] = [unsigned(), unsigned()];
    const update = {
      page: unsigned(),
      pageWidth: unsigned(),
      pageHeight: unsigned(),
      x: unsigned(),
      y: unsigned(),
      width: unsigned(),
      height: unsigned(),
      format: FORMATS[unsigned()],
    };
    const rowBytes = (update.width * stride) / update.pageWidth;
    const pixels = new Uint8Array(rowBytes * update.height);
    for (let row = 0; row < update.height; row++) {
      pixels.set(this.#abi.bytes(start + row * stride, rowBytes), row * rowBytes);
    }
    return { ...update, rowBytes, pixels };
  }
}

/**
 * C takes 32 bits for a size, and a larger number would wrap round to a small one.
 * @param {number} bytes
 * @returns {number}
 */
function toSize(bytes) {
  return Math.max(Math.min(bytes, 2 ** 32 - 1), 0);
}
