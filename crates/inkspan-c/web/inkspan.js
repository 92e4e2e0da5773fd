// Inkspan for browsers and Node.
//
//   const inkspan = await Inkspan.load();
//   const font = inkspan.font(bytes);
//   const { x, y, width, height, pixels } = font.strike(16).render(font.glyph("g") ?? 0);

import { Abi, FORMATS, InkspanError, numberOf, refuseOptions } from "./abi.js";

export { InkspanError };

// In the order of their numbers in inkspan.h.
const HINTINGS = /** @type {const} */ (["none", "normal", "mono", "light", "auto"]);
/** Each verb of an outline, with the number of its coordinates. */
const VERBS = /** @type {const} */ ([
  ["M", 2],
  ["L", 2],
  ["Q", 4],
  ["C", 6],
  ["Z", 0],
]);
const FILL_RULES = /** @type {const} */ (["non-zero", "even-odd", "sum"]);
const GLYPH_KINDS = /** @type {const} */ (["outline", "layers", "svg", "color-bitmap", "bitmap"]);

/**
 * @typedef {object} StrikeOptions
 * @property {Record<string, number>} [variations] Values by axis tag, such as `{ wght: 650 }`.
 * @property {Record<string, number>} [features] OpenType features by tag, such as `{ tnum: 1 }`.
 * @property {string} [instance] A named instance to start from, such as "Bold".
 * @property {typeof HINTINGS[number]} [hinting]
 * @property {boolean} [stemDarkening] Whether to thicken thin stems at small sizes.
 * @property {typeof FORMATS[number]} [format] The default is "gray": one byte of coverage per pixel.
 * @property {[xx: number, yx: number, xy: number, yy: number, dx: number, dy: number]} [transform] With y up.
 * @property {number} [bold] Pixels added to each stem.
 * @property {number} [color] For the "rgba" format, as `0xRRGGBBAA`.
 * @property {{width: number, color?: number}} [border] In pixels, and as `0xRRGGBBAA`.
 * @property {number} [distanceRange] The pixels from byte 0 to byte 255 in "distance", "msdf" and "mtsdf".
 * @property {number} [gamma]
 * @property {typeof FILL_RULES[number]} [fillRule]
 * @property {number} [maxPixels] A larger image is refused.
 * @property {boolean} [colorGlyphs] Draws emoji and other colour glyphs, as RGBA, and bitmap fonts.
 * @property {boolean} [preferOutlines] With `colorGlyphs`, a glyph that has an outline still draws that.
 * @property {number} [palette] Which of the font's palettes colour glyphs use.
 * @property {number} [foreground] For the parts of colour glyphs that follow the text. The default is `color`.
 * @property {boolean} [premultiplied] Colour glyphs come as "rgba-premultiplied", and not as "rgba".
 */

/** @typedef {import("./abi.js").GlyphImage} GlyphImage */

/**
 * @typedef {object} GlyphOutline A glyph's contours, in pixels with y up from the pen.
 * @property {Segment[]} segments
 * @property {string} path The same as SVG path data, which `Path2D` takes too.
 * @property {number} advance How far the pen moves after this glyph.
 * @property {boolean} hintingFailed Whether the font's hints are broken, so that the glyph is unhinted.
 */

/**
 * @typedef {object} Segment
 * @property {typeof VERBS[number][0]} verb Move, line, quadratic curve, cubic curve or close, as in SVG.
 * @property {number[]} coordinates The x and y of any control points, and then of the end.
 */

/** @typedef {{tag: string, name: string, min: number, default: number, max: number, hidden: boolean}} Axis */

/** The library, with its own memory. */
export class Inkspan {
  #abi;

  /**
   * @param {string | URL | BufferSource} [source] The module's address, or its bytes.
   * @returns {Promise<Inkspan>}
   */
  static async load(source = new URL("./inkspan.wasm", import.meta.url)) {
    if (typeof source === "string" || source instanceof URL) source = await download(source);
    return new Inkspan((await WebAssembly.instantiate(source)).instance);
  }

  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    this.#abi = new Abi(instance, this);
    /** @readonly */
    this.version = this.#abi.text(this.#abi.raw("version"));
    /** @readonly */
    this.simd = this.#abi.text(this.#abi.raw("simd"));
  }

  /**
   * Opens a font, or one face of a collection. The bytes are copied.
   * @param {ArrayBuffer | ArrayBufferView} data
   * @param {number} [index]
   * @returns {Font}
   */
  font(data, index = 0) {
    const bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data);
    return new Font(this.#abi, this.#abi.get("font_copy", bytes, bytes.length, Number(index)));
  }
}

/**
 * @param {string | URL} address
 * @returns {Promise<BufferSource>}
 */
async function download(address) {
  // Node's fetch reads no files. An `import` of its file module would trouble bundlers.
  const files = Reflect.get(globalThis, "process")?.getBuiltinModule?.("node:fs/promises");
  if (files && String(address).startsWith("file:")) return files.readFile(new URL(address));
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}

/** One face, from {@link Inkspan.font}. */
export class Font {
  #abi;
  #handle;
  #free;

  /**
   * @param {Abi} abi
   * @param {number} handle
   */
  constructor(abi, handle) {
    this.#abi = abi;
    this.#handle = handle;
    this.#free = abi.own(this, "font", handle);
    const { text, unsigned } = abi.struct(abi.get("font_describe", handle));
    this.family = text();
    this.style = text();
    this.faceCount = unsigned();
    this.glyphCount = unsigned();
    this.unitsPerEm = unsigned();
    this.paletteCount = abi.get("font_palette_count", handle);
    const [axes, instances] = [{ length: unsigned() }, { length: unsigned() }];
    /** @type {Axis[]} */
    this.axes = Array.from(axes, (_, index) => {
      const { text, float, bool } = abi.struct(abi.get("font_axis", handle, index));
      return { tag: text(), name: text(), min: float(), default: float(), max: float(), hidden: bool() };
    });
    /** The names of a variable font's instances. */
    this.instances = Array.from(instances, (_, index) =>
      abi.text(abi.get("font_instance_name", handle, index)),
    );
  }

  /**
   * Opens another face of the same collection, without copying its bytes again.
   * @param {number} index
   * @returns {Font}
   */
  sibling(index) {
    return new Font(this.#abi, this.#abi.get("font_sibling", this.#handle, Number(index)));
  }

  /**
   * @param {string} character Only its first code point counts.
   * @returns {number | undefined} Its glyph, if the font has one. Glyph 0 is the usual stand-in.
   */
  glyph(character) {
    return glyphOf(this.#abi, "font_glyph", this.#handle, character);
  }

  /**
   * @param {number} glyph
   * @returns {typeof GLYPH_KINDS[number]} The form in which the font stores it.
   */
  glyphKind(glyph) {
    return GLYPH_KINDS[this.#abi.get("font_glyph_kind", this.#handle, Number(glyph))];
  }

  /**
   * @param {number} size In pixels per em.
   * @param {StrikeOptions} [options]
   * @returns {Strike}
   */
  strike(size, options = {}) {
    const settings = this.#abi.get("strike_options_new");
    try {
      for (const [name, ...values] of setterCalls(options, this.instances))
        this.#abi.call(`strike_options_${name}`, settings, ...values);
      return new Strike(this.#abi, this.#abi.get("strike_new", this.#handle, Number(size), settings));
    } finally {
      this.#abi.raw("strike_options_free", settings);
    }
  }

  /** Frees the font now, without waiting for the garbage collector. Its strikes go on working. */
  free() {
    this.#free();
    this.#handle = 0;
  }
}

/**
 * @param {Abi} abi
 * @param {string} name The function that looks a character up.
 * @param {number} handle
 * @param {string} character
 * @returns {number | undefined}
 */
function glyphOf(abi, name, handle, character) {
  try {
    return abi.get(name, handle, character.codePointAt(0) ?? -1);
  } catch (error) {
    if (error instanceof InkspanError && error.kind === "no such character") return undefined;
    throw error;
  }
}

/**
 * @param {StrikeOptions} options
 * @param {string[]} instances The names that the font has.
 * @returns {Generator<[name: string, ...values: import("./abi.js").Argument[]]>}
 */
function* setterCalls(options, instances) {
  const {
    variations,
    features,
    instance,
    hinting,
    stemDarkening,
    format,
    transform,
    bold,
    color,
    border,
    distanceRange,
    gamma,
    fillRule,
    maxPixels,
    colorGlyphs,
    preferOutlines,
    palette,
    foreground,
    premultiplied,
    ...rest
  } = options;
  refuseOptions(rest, "a strike");
  for (const [tag, value] of Object.entries(variations ?? {})) yield ["variation", tag, Number(value)];
  for (const [tag, value] of Object.entries(features ?? {})) yield ["feature", tag, Number(value)];
  if (instance !== undefined) yield ["instance", spelledAsIn(instances, String(instance))];
  if (hinting !== undefined) yield ["hinting", numberOf(hinting, HINTINGS)];
  if (stemDarkening !== undefined) yield ["stem_darkening", stemDarkening ? 1 : 0];
  if (format !== undefined) yield ["format", numberOf(format, FORMATS)];
  if (transform !== undefined) yield ["transform", ...transform.map(Number)];
  if (bold !== undefined) yield ["bold", Number(bold)];
  if (color !== undefined) yield ["color", Number(color)];
  if (border !== undefined) yield ["border", Number(border.width), Number(border.color ?? 0x000000ff)];
  if (distanceRange !== undefined) yield ["distance_range", Number(distanceRange)];
  if (gamma !== undefined) yield ["gamma", Number(gamma)];
  if (fillRule !== undefined) yield ["fill_rule", numberOf(fillRule, FILL_RULES)];
  if (maxPixels !== undefined) yield ["max_pixels", BigInt(maxPixels)];
  if (colorGlyphs !== undefined) yield ["color_glyphs", Number(colorGlyphs)];
  if (preferOutlines !== undefined) yield ["prefer_outlines", Number(preferOutlines)];
  if (palette !== undefined) yield ["palette", Number(palette)];
  if (foreground !== undefined) yield ["foreground", Number(foreground)];
  if (premultiplied !== undefined) yield ["premultiplied", Number(premultiplied)];
}

/**
 * The small build knows the cases of ASCII letters only, so those of others are matched here.
 * @param {string[]} names
 * @param {string} name
 * @returns {string}
 */
function spelledAsIn(names, name) {
  /** @type {(text: string) => string} */
  const folded = (text) => text.toLowerCase().replace(/[ -]/g, "");
  return names.find((own) => folded(own) === folded(name)) ?? name;
}

/** A font at one size, with its settings, from {@link Font.strike}. Lengths are in pixels. */
export class Strike {
  #abi;
  #handle;
  #free;

  /**
   * @param {Abi} abi
   * @param {number} handle
   */
  constructor(abi, handle) {
    this.#abi = abi;
    this.#handle = handle;
    this.#free = abi.own(this, "strike", handle);
    const { float } = abi.struct(abi.get("strike_line_metrics", handle));
    /** With y up, so that the descent is negative. */
    this.lineMetrics = {
      ascent: float(),
      descent: float(),
      lineGap: float(),
      lineHeight: float(),
      xHeight: float(),
      capHeight: float(),
    };
  }

  /**
   * Draws a glyph moved right by `x` and down by `y`. The image's position includes that offset.
   * @param {number} glyph
   * @param {number} [x]
   * @param {number} [y]
   * @returns {GlyphImage}
   */
  render(glyph, x = 0, y = 0) {
    const abi = this.#abi;
    return abi.image(abi.get("render", abi.renderer, this.#handle, Number(glyph), Number(x), Number(y)));
  }

  /**
   * Gives a glyph's contours: varied, hinted, emboldened and transformed, but without a border.
   * @param {number} glyph
   * @returns {GlyphOutline}
   */
  outline(glyph) {
    return this.#outline("glyph_outline", glyph);
  }

  /**
   * Is like {@link outline}, but no contours cross, as strokers and meshers need. Curves stay curves.
   * @param {number} glyph
   * @returns {GlyphOutline}
   */
  outlineWithoutOverlaps(glyph) {
    return this.#outline("glyph_outline_without_overlaps", glyph);
  }

  /**
   * @param {string} source The C function.
   * @param {number} glyph
   * @returns {GlyphOutline}
   */
  #outline(source, glyph) {
    const abi = this.#abi;
    const { unsigned, float, bool } = abi.struct(abi.get(source, abi.renderer, this.#handle, Number(glyph)));
    const verbs = abi.bytes(unsigned(), unsigned());
    const [start, pointCount] = [unsigned(), unsigned()];
    const points = new Float32Array(abi.bytes(start, 8 * pointCount).buffer);
    let end = 0;
    const segments = Array.from(verbs, (number) => {
      const [verb, length] = VERBS[number];
      end += length;
      return { verb, coordinates: [...points.subarray(end - length, end)] };
    });
    const path = segments.map(({ verb, coordinates }) => verb + coordinates.join(" ")).join("");
    return { segments, path, advance: float(), hintingFailed: bool() };
  }

  /**
   * @param {number} glyph
   * @returns {number} The advance that its image would have.
   */
  advance(glyph) {
    return this.#abi.getFloat("advance", this.#abi.renderer, this.#handle, Number(glyph));
  }

  /**
   * @param {string} character Only its first code point counts.
   * @returns {number | undefined} Its glyph after the strike's OpenType features, if the font has one.
   */
  glyph(character) {
    return glyphOf(this.#abi, "strike_glyph", this.#handle, character);
  }

  /**
   * @param {number} left
   * @param {number} right
   * @returns {number} What the font's kerning adds to the advance between two glyphs.
   */
  kerning(left, right) {
    return this.#abi.getFloat("strike_kerning", this.#handle, Number(left), Number(right));
  }

  /** Frees the strike now, without waiting for the garbage collector. */
  free() {
    this.#free();
    this.#handle = 0;
  }
}
