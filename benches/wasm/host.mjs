// Cargo's runner for the WebAssembly build of the comparison. It lends what src/host.rs imports.

import { Buffer } from "node:buffer";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";

const [modulePath, ...options] = process.argv.slice(2);
let fetched = Buffer.alloc(0);

// The memory's buffer is replaced whenever it grows, so each call makes a new view.
const view = (start, length) => Buffer.from(instance.exports.memory.buffer, start >>> 0, length >>> 0);
const text = (start, length) => view(start, length).toString();

const host = {
  now: () => performance.now() / 1000,
  fetch_arguments() {
    fetched = Buffer.from(["compare", ...options].join("\0"));
    return fetched.length;
  },
  fetch_file(path, pathLength) {
    try {
      fetched = readFileSync(text(path, pathLength));
      return fetched.length;
    } catch {
      return -1;
    }
  },
  take: (start, length) => fetched.copy(view(start, length)),
  write_file(path, pathLength, start, length) {
    try {
      mkdirSync(dirname(text(path, pathLength)), { recursive: true });
      writeFileSync(text(path, pathLength), view(start, length));
      return true;
    } catch (error) {
      console.error(error.message);
      return false;
    }
  },
  print: (start, length) => console.log(text(start, length)),
  log_line: (start, length) => console.error(text(start, length)),
};

const { instance } = await WebAssembly.instantiate(readFileSync(modulePath), { host });
process.exitCode = instance.exports.main();
