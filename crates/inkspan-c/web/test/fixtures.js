// The module as it was last built, and the fonts that the environment names.

import { readFile } from "node:fs/promises";
import { env } from "node:process";

import { Inkspan } from "../inkspan.js";

/** @type {(name: string, font: string) => Promise<Buffer>} */
function readFont(name, font) {
  if (!env[name]) throw new Error(`set ${name} to the path of ${font}`);
  return readFile(env[name]);
}

export const wasm = await readFile(new URL("../inkspan.wasm", import.meta.url));
export const inkspan = await Inkspan.load(wasm);
export const sansBytes = await readFont("INKSPAN_SANS", "DejaVuSans.ttf");
export const variableBytes = await readFont("INKSPAN_VARIABLE", "Inter-roman.var.ttf");

/** The glyph of "A" in DejaVu Sans. */
export const A = 36;

/** @type {(levels: Uint8Array | number[]) => number} */
export const sum = (levels) => levels.reduce((total, level) => total + level, 0);
