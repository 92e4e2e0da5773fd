// Cargo's runner for the WebAssembly build of tests/cross, which checks the golden images.

import { readFile } from "node:fs/promises";
import process from "node:process";

const host = {
  /** @type {(start: number, length: number) => void} */
  print(start, length) {
    console.log(new TextDecoder().decode(new Uint8Array(program.memory.buffer, start, length)));
  },
};
const { instance } = await WebAssembly.instantiate(await readFile(process.argv[2]), { host });
const program = /** @type {{memory: WebAssembly.Memory, main(): number}} */ (instance.exports);
process.exitCode = program.main();
