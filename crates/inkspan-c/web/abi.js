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

export class Abi {
  #functions;
  #memory;
  /** Where functions write their result. */
  #result;
  /** @type {FinalizationRegistry<() => void>} */
  #forgotten = new FinalizationRegistry((free) => free());

  /** @param {WebAssembly.Instance} instance */
  constructor({ exports }) {
    this.#functions = /** @type {Record<string, (...values: (number | bigint)[]) => number>} */ (exports);
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.#result = this.#functions.inkspan_allocate(4) >>> 0;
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
   * Reads a struct's fields in order. Each takes four bytes; a `bool` is last.
   * @param {number} start
   */
  struct(start) {
    const view = new DataView(this.#memory.buffer, start);
    let offset = -4;
    const unsigned = () => view.getUint32((offset += 4), true);
    return {
      unsigned,
      signed: () => view.getInt32((offset += 4), true),
      float: () => view.getFloat32((offset += 4), true),
      bool: () => view.getUint8((offset += 4)) !== 0,
      text: () => this.text(unsigned()),
    };
  }

  /**
   * @param {number} start
   * @param {number} length
   * @returns {Uint8Array} A copy, since a view would go empty when the memory grows.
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
   * @param {"font" | "strike"} type
   * @param {number} handle
   * @returns {() => void} Frees it now.
   */
  own(owner, type, handle) {
    const [token, free] = [{}, this.#functions[`inkspan_${type}_free`].bind(null, handle)];
    this.#forgotten.register(owner, free, token);
    return () => void (this.#forgotten.unregister(token) && free());
  }
}
