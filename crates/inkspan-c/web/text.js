// Shaped text: ligatures, kerning, both directions, fallback fonts, wrapping and alignment.

import { Abi, numberOf, refuseOptions } from "./abi.js";

/** @import { GlyphImage, Strike } from "./inkspan.js" */

// In the order of their numbers in inkspan.h.
const DIRECTIONS = /** @type {const} */ (["auto", "ltr", "rtl"]);
const ALIGNMENTS = /** @type {const} */ (["start", "end", "left", "center", "right", "justify"]);
const LINE_HEIGHTS = /** @type {const} */ (["used-fonts", "first-font", "all-fonts"]);

/** The size of an `inkspan_caret`, and that of an `inkspan_highlight`. */
const CARET_BYTES = 32;
const HIGHLIGHT_BYTES = 32;

/**
 * @typedef {object} TypesetterOptions
 * @property {Strike[]} [fallbacks] Fonts for the characters that the earlier ones lack.
 * @property {string[]} [features] OpenType features, such as "smcp" or "-liga".
 * @property {string} [language] A BCP 47 tag, such as "sr".
 * @property {typeof DIRECTIONS[number]} [direction] By default, that of each paragraph's first letter.
 * @property {number} [width] Lines wrap at this many pixels. By default they do not wrap.
 * @property {typeof ALIGNMENTS[number]} [align]
 * @property {number} [lineSpacing] A factor for the font's distance between baselines.
 * @property {typeof LINE_HEIGHTS[number]} [lineHeight] The fonts that lines are as tall as.
 * @property {number} [letterSpacing] Pixels to add between characters.
 * @property {boolean} [emptyLastLine] Whether an empty line follows a final line end, as in a text field.
 */

/**
 * @typedef {object} PlacedGlyph
 * @property {number} font The index of its strike in the layout's `strikes`.
 * @property {number} glyph
 * @property {number} cluster The index in the string of the first character that it stands for.
 * @property {number} x Where its pen goes.
 * @property {number} y Where its baseline goes.
 * @property {number} advance How far the pen moves after it.
 * @property {number} clusterEnd The index in the string after the last character that it stands for.
 * @property {boolean} isRightToLeft
 */

/**
 * @typedef {object} Line
 * @property {number} start The index in the string at which it starts.
 * @property {number} end The index at which it ends, before any line end.
 * @property {PlacedGlyph[]} glyphs
 * @property {number} left From the left of the text's box to the left of the line.
 * @property {number} baseline From the top of the box down to the baseline.
 * @property {number} width
 * @property {boolean} isRightToLeft Whether its paragraph runs from right to left.
 * @property {number} top
 * @property {number} bottom
 */

/**
 * @typedef {object} Caret A place between two characters.
 * @property {number} index The index in the string of the character after it.
 * @property {number} line
 * @property {number} x
 * @property {number} top
 * @property {number} bottom
 */

/** @typedef {{left: number, top: number, right: number, bottom: number}} Highlight */

/**
 * @typedef {object} Frame
 * @property {number | [top: number, right: number, bottom: number, left: number]} [margin] In pixels.
 * @property {[x: number, y: number]} [offset] Moves the text right and down, also by fractions of a pixel.
 * @property {number} [background] For the "rgba" format, as `0xRRGGBBAA`.
 */

/** Fonts and settings with which to lay out any number of texts. */
export class Typesetter {
  #abi;
  #handle;
  #free;
  #strikes;

  /**
   * @param {Strike} strike Its options give the whole text its format, colours and effects.
   * @param {TypesetterOptions} [options]
   */
  constructor(strike, options = {}) {
    const abi = Abi.of(strike, "strike");
    const {
      fallbacks = [],
      features = [],
      language,
      direction,
      width,
      align,
      lineSpacing,
      lineHeight,
      letterSpacing,
      emptyLastLine,
      ...rest
    } = options;
    refuseOptions(rest, "a typesetter");
    this.#abi = abi;
    this.#strikes = [strike, ...fallbacks];
    this.#handle = abi.get("typesetter_new", abi.handle(strike, "strike"));
    this.#free = abi.own(this, "typesetter", this.#handle);
    /** @type {(name: string, value: number | string) => void} */
    const set = (name, value) => abi.call(`typesetter_${name}`, this.#handle, value);
    try {
      for (const fallback of fallbacks) set("fallback", abi.handle(fallback, "strike"));
      for (const feature of features) set("feature", String(feature));
      if (language !== undefined) set("language", String(language));
      if (direction !== undefined) set("direction", numberOf(direction, DIRECTIONS));
      if (width !== undefined) set("width", Number(width));
      if (align !== undefined) set("align", numberOf(align, ALIGNMENTS));
      if (lineSpacing !== undefined) set("line_spacing", Number(lineSpacing));
      if (lineHeight !== undefined) set("line_height", numberOf(lineHeight, LINE_HEIGHTS));
      if (letterSpacing !== undefined) set("letter_spacing", Number(letterSpacing));
      if (emptyLastLine !== undefined) set("empty_last_line", emptyLastLine ? 1 : 0);
    } catch (error) {
      this.free();
      throw error;
    }
  }

  /**
   * @param {string} text
   * @returns {Layout}
   */
  layout(text) {
    const utf8 = new TextEncoder().encode(text);
    const handle = this.#abi.get("layout_new", this.#handle, utf8, utf8.length);
    return new Layout(this.#abi, handle, [...this.#strikes], stringIndices(utf8));
  }

  /** Frees the typesetter now, without waiting for the garbage collector. Its layouts go on working. */
  free() {
    this.#free();
    this.#handle = 0;
  }
}

/**
 * The library counts a text in bytes of UTF-8, and JavaScript in units of UTF-16.
 * @param {Uint8Array} utf8
 * @returns {Uint32Array} For each byte that starts a character, and for the end, its index in the string.
 */
function stringIndices(utf8) {
  const indices = new Uint32Array(utf8.length + 1);
  utf8.forEach((byte, offset) => {
    const continuesCharacter = (byte & 0xc0) === 0x80;
    const startsSurrogatePair = byte >= 0xf0;
    indices[offset + 1] = indices[offset] + (continuesCharacter ? 0 : startsSurrogatePair ? 2 : 1);
  });
  return indices;
}

/**
 * A text's glyphs and where they go, from {@link Typesetter.layout}. Positions are in pixels, with y down
 * from the top left corner of the text's box.
 */
export class Layout {
  #abi;
  #indices;
  #handle;
  #free;

  /**
   * @param {Abi} abi
   * @param {number} handle
   * @param {Strike[]} strikes
   * @param {Uint32Array} indices
   */
  constructor(abi, handle, strikes, indices) {
    this.#abi = abi;
    this.#handle = handle;
    this.#indices = indices;
    this.#free = abi.own(this, "layout", handle);
    /** The first strike, and then its fallbacks. */
    this.strikes = strikes;
    const { double, unsigned } = abi.struct(abi.get("layout_describe", handle));
    /** The width that the text was wrapped at, or else that of its longest line. */
    this.width = double();
    /** From the first line's ascent to the last line's descent. */
    this.height = double();
    const [glyphCount, lineCount] = [unsigned(), unsigned()];
    const missing = abi.struct(unsigned());
    /** The characters that no font could draw. */
    this.missing = Array.from({ length: unsigned() }, () => String.fromCodePoint(missing.unsigned()));

    /** @type {PlacedGlyph[]} Line by line, and from left to right. */
    this.glyphs = Array.from({ length: glyphCount }, (_, index) => {
      const { double, unsigned, bool } = abi.struct(abi.get("layout_glyph", handle, index));
      return {
        x: double(),
        y: double(),
        cluster: indices[unsigned()],
        font: unsigned(),
        glyph: unsigned(),
        advance: double(),
        clusterEnd: indices[unsigned()],
        isRightToLeft: bool(),
      };
    });
    /** @type {Line[]} */
    this.lines = Array.from({ length: lineCount }, (_, index) => {
      const { double, unsigned, bool } = abi.struct(abi.get("layout_line", handle, index));
      const place = { left: double(), baseline: double(), width: double() };
      const [firstByte, byteCount] = [unsigned(), unsigned()];
      const [firstGlyph, glyphCount] = [unsigned(), unsigned()];
      return {
        ...place,
        start: indices[firstByte],
        end: indices[firstByte + byteCount],
        glyphs: this.glyphs.slice(firstGlyph, firstGlyph + glyphCount),
        isRightToLeft: bool(),
        top: double(),
        bottom: double(),
      };
    });
  }

  /**
   * @param {number} index An index in the string.
   * @returns {Caret} The caret before the character there, or at the end of the text.
   */
  caret(index) {
    return this.#caret("layout_caret", this.#byteAt(index));
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {Caret} The caret that is nearest to a point, such as a click.
   */
  caretAt(x, y) {
    return this.#caret("layout_caret_at", Number(x), Number(y));
  }

  /**
   * @param {number} start
   * @param {number} end
   * @returns {Highlight[]} The boxes that cover that slice of the string. A line may have several.
   */
  selection(start, end) {
    const abi = this.#abi;
    const first = this.#byteAt(start);
    const slice = [this.#handle, first, Math.max(this.#byteAt(end) - first, 0)];
    const count = abi.get("layout_selection", ...slice, 0, 0);
    return abi.withMemory(count * HIGHLIGHT_BYTES, (address) => {
      abi.get("layout_selection", ...slice, address, count);
      const { double } = abi.struct(address);
      return Array.from({ length: count }, () => ({
        left: double(),
        top: double(),
        right: double(),
        bottom: double(),
      }));
    });
  }

  /**
   * @param {string} source The C function.
   * @param {number[]} values
   * @returns {Caret}
   */
  #caret(source, ...values) {
    return this.#abi.withMemory(CARET_BYTES, (address) => {
      this.#abi.call(source, this.#handle, ...values, address);
      const { double, unsigned } = this.#abi.struct(address);
      return {
        x: double(),
        top: double(),
        bottom: double(),
        index: this.#indices[unsigned()],
        line: unsigned(),
      };
    });
  }

  /**
   * @param {number} index
   * @returns {number} The first byte of the character that holds that index of the string.
   */
  #byteAt(index) {
    const indices = this.#indices;
    const within = Math.max(Math.min(Math.trunc(index) || 0, indices[indices.length - 1]), 0);
    // No character starts at the second half of a surrogate pair.
    const start = indices.includes(within) ? within : within - 1;
    return indices.lastIndexOf(start);
  }

  /**
   * Draws the text as one picture, which grows to hold any ink that hangs over the text's box.
   * @param {Frame} [frame]
   * @returns {GlyphImage} Its `x` and `y` lead from the corner of the box to the picture's own.
   */
  render(frame = {}) {
    const abi = this.#abi;
    const { margin, offset, background, ...rest } = frame;
    refuseOptions(rest, "a frame");
    const settings = abi.get("frame_new");
    /** @type {(name: string, ...values: number[]) => void} */
    const set = (name, ...values) => abi.call(`frame_${name}`, settings, ...values.map(Number));
    try {
      if (margin !== undefined) set("margin", ...(Array.isArray(margin) ? margin : Array(4).fill(margin)));
      if (offset !== undefined) set("offset", offset[0], offset[1]);
      if (background !== undefined) set("background", background);
      return abi.image(abi.get("layout_render", abi.renderer, this.#handle, settings));
    } finally {
      abi.raw("frame_free", settings);
    }
  }

  /** Frees the layout now, without waiting for the garbage collector. Its properties stay. */
  free() {
    this.#free();
    this.#handle = 0;
  }
}
