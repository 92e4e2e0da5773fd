// Calls the functions of inkspan.h in a WebAssembly instance, and moves bytes in and out of it.

/** A failure that the library reported. */
export class InkspanError extends Error {
  /**
   * @param {string} message A sentence for users.
   * @param {string} kind For programs: the status's name, such as "not a font" or "color only".
   */
  constructor(message, kind) {
    super(message);
    this.name = "InkspanError";
    this.kind = kind;
  }
}

/** @typedef {number | bigint | string | Uint8Array} Argument Text and bytes are passed by address. */

/** @typedef {"font" | "strike" | "cache" | "typesetter" | "layout"} HandleType */

/** The pixel formats, in the order of their numbers in inkspan.h. */
export const FORMATS = /** @type {const} */ ([
  "gray",
  "mono",
  "mono-bits",
  "lcd-rgb",
  "lcd-bgr",
  "distance",
  "fill-and-border",
  "rgba",
  "msdf",
  "mtsdf",
  "rgba-premultiplied",
]);

/**
 * @typedef {object} GlyphImage One without ink, such as a space, has a width and a height of 0.
 * @property {number} x From the pen to the left edge.
 * @property {number} y From the baseline down to the top edge: negative above the baseline.
 * @property {number} width
 * @property {number} height
 * @property {number} rowBytes
 * @property {number} advance How far the pen moves after this glyph.
 * @property {boolean} hintingFailed Whether the font's hints are broken, so that the glyph is unhinted.
 * @property {boolean} isColor Whether this is a colour glyph, which is not to be tinted.
 * @property {typeof FORMATS[number]} format The strike's format, or RGBA for a colour glyph.
 * @property {Uint8Array<ArrayBuffer>} pixels Rows from the top, with nothing between them.
 */

/** @type {WeakMap<object, {abi: Abi, type: HandleType | "library", handle: number}>} */
const owners = new WeakMap();

export class Abi {
  #functions;
  #memory;
  /** Where functions write their result. */
  #result;
  /** @type {FinalizationRegistry<() => void>} */
  #forgotten = new FinalizationRegistry((free) => free());

  /**
   * @param {WebAssembly.Instance} instance
   * @param {object} library The object that stands for it.
   */
  constructor({ exports }, library) {
    this.#functions = /** @type {Record<string, (...values: (number | bigint)[]) => number>} */ (exports);
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.#result = this.#functions.inkspan_allocate(4) >>> 0;
    this.renderer = this.get("renderer_new");
    owners.set(library, { abi: this, type: "library", handle: 0 });
  }

  /**
   * Finds the instance that an object belongs to.
   * @param {object} owner
   * @param {HandleType | "library"} type What the object has to be.
   * @returns {Abi}
   */
  static of(owner, type) {
    const owned = owners.get(owner);
    if (owned?.type !== type) throw new InkspanError(`the argument is no ${type}`, "invalid argument");
    return owned.abi;
  }

  /**
   * @param {object} owner
   * @param {HandleType} type What the object has to be.
   * @returns {number} Its handle, or 0 once it is freed.
   */
  handle(owner, type) {
    // A handle is an address, which means something else in any other instance's memory.
    if (Abi.of(owner, type) !== this)
      throw new InkspanError(`the ${type} comes from another Inkspan.load()`, "invalid argument");
    return owners.get(owner)?.handle ?? 0;
  }

  /**
   * Calls `inkspan_NAME`, and gives what it returns.
   * @param {string} name
   * @param {Argument[]} values
   * @returns {number}
   */
  raw(name, ...values) {
    const { inkspan_allocate, inkspan_deallocate, [`inkspan_${name}`]: target } = this.#functions;
    if (!target) throw new InkspanError(`this build of Inkspan has no ${name}`, "unsupported");
    /** @type {[number, number][]} */
    const lent = [];
    /** @type {(value: Argument) => number | bigint} */
    const lend = (value) => {
      const bytes = typeof value === "string" ? new TextEncoder().encode(`${value}\0`) : value;
      if (typeof bytes !== "object") return bytes;
      const start = inkspan_allocate(bytes.length) >>> 0;
      if (!start) throw new InkspanError(`there is no memory for ${bytes.length} bytes`, "limit exceeded");
      lent.push([start, bytes.length]);
      new Uint8Array(this.#memory.buffer).set(bytes, start);
      return start;
    };
    try {
      return target(...values.map(lend)) >>> 0;
    } finally {
      for (const [start, length] of lent) inkspan_deallocate(start, length);
    }
  }

  /**
   * Calls a function that returns a status, and throws if that is a failure.
   * @param {string} name
   * @param {Argument[]} values
   * @returns {void}
   */
  call(name, ...values) {
    const status = this.raw(name, ...values);
    if (status)
      throw new InkspanError(this.text(this.raw("last_error")), this.text(this.raw("status_name", status)));
  }

  /**
   * Calls a function whose result is a pointer or a whole number.
   * @param {string} name
   * @param {Argument[]} values
   * @returns {number}
   */
  get(name, ...values) {
    this.call(name, ...values, this.#result);
    return this.struct(this.#result).unsigned();
  }

  /**
   * Calls a function whose result is a float.
   * @param {string} name
   * @param {Argument[]} values
   * @returns {number}
   */
  getFloat(name, ...values) {
    this.call(name, ...values, this.#result);
    return this.struct(this.#result).float();
  }

  /**
   * Lends memory for a result that is larger than a number.
   * @template T
   * @param {number} length In bytes.
   * @param {(address: number) => T} work
   * @returns {T}
   */
  withMemory(length, work) {
    const start = this.raw("allocate", length);
    if (!start) throw new InkspanError(`there is no memory for ${length} bytes`, "limit exceeded");
    try {
      return work(start);
    } finally {
      this.raw("deallocate", start, length);
    }
  }

  /**
   * Reads a struct's fields in order. It skips the padding before each.
   * @param {number} start
   */
  struct(start) {
    const view = new DataView(this.#memory.buffer, start);
    let end = 0;
    /** @type {(size: number) => number} */
    const next = (size) => {
      const offset = Math.ceil(end / size) * size;
      end = offset + size;
      return offset;
    };
    const unsigned = () => view.getUint32(next(4), true);
    const byte = () => view.getUint8(next(1));
    return {
      unsigned,
      byte,
      signed: () => view.getInt32(next(4), true),
      float: () => view.getFloat32(next(4), true),
      double: () => view.getFloat64(next(8), true),
      bool: () => byte() !== 0,
      text: () => this.text(unsigned()),
    };
  }

  /**
   * @param {number} address That of an `inkspan_image`.
   * @returns {GlyphImage}
   */
  image(address) {
    const { unsigned, signed, float, bool } = this.struct(address);
    const [start, rowBytes] = [unsigned(), unsigned()];
    const image = {
      x: signed(),
      y: signed(),
      width: unsigned(),
      height: unsigned(),
      advance: float(),
      hintingFailed: bool(),
      isColor: bool(),
      format: FORMATS[unsigned()],
    };
    return { ...image, rowBytes, pixels: this.bytes(start, rowBytes * image.height) };
  }

  /**
   * @param {number} start
   * @param {number} length
   * @returns {Uint8Array<ArrayBuffer>} A copy, since a view would go empty when the memory grows.
   */
  bytes(start, length) {
    return new Uint8Array(this.#memory.buffer, start, length).slice();
  }

  /**
   * @param {number} start
   * @returns {string}
   */
  text(start) {
    const rest = new Uint8Array(this.#memory.buffer, start);
    return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
  }

  /**
   * Ties a handle to an object, so that it is freed once: on request, or after the object is collected.
   * @param {object} owner
   * @param {HandleType} type
   * @param {number} handle
   * @returns {() => void} Frees it now.
   */
  own(owner, type, handle) {
    const owned = { abi: this, type, handle };
    const free = this.#functions[`inkspan_${type}_free`].bind(null, handle);
    owners.set(owner, owned);
    this.#forgotten.register(owner, free, owned);
    return () => {
      if (this.#forgotten.unregister(owned)) free();
      owned.handle = 0;
    };
  }
}

/**
 * Finds the number that C has for a name.
 * @param {string} name
 * @param {readonly string[]} names
 * @returns {number}
 */
export function numberOf(name, names) {
  if (!names.includes(name))
    throw new InkspanError(`"${name}" is none of ${names.join(", ")}`, "invalid argument");
  return names.indexOf(name);
}

/**
 * Throws if any options are left after the known ones were taken out.
 * @param {object} rest
 * @param {string} owner Such as "a strike".
 */
export function refuseOptions(rest, owner) {
  for (const name in rest) throw new InkspanError(`${owner} has no option "${name}"`, "invalid argument");
}
