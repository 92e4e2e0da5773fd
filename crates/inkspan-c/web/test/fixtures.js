// The module as it was last built, and the fonts that the environment names. INKSPAN_MODULE names another
// module than inkspan.wasm.

import { Buffer } from "node:buffer";
import { readFile } from "node:fs/promises";
import { env } from "node:process";

import { Inkspan } from "../inkspan.js";

/** @type {(name: string, font: string) => Promise<Buffer>} */
function readFont(name, font) {
  if (!env[name]) throw new Error(`set ${name} to the path of ${font}`);
  return readFile(env[name]);
}

export const wasm = await readFile(new URL(`../${env.INKSPAN_MODULE ?? "inkspan.wasm"}`, import.meta.url));
export const inkspan = await Inkspan.load(wasm);
export const sansBytes = await readFont("INKSPAN_SANS", "DejaVuSans.ttf");
export const variableBytes = await readFont("INKSPAN_VARIABLE", "Inter-roman.var.ttf");
export const emojiBytes = await readFont("INKSPAN_EMOJI", "NotoColorEmoji.ttf");

/** The glyph of "A" in DejaVu Sans. */
export const A = 36;

/** @type {(levels: Uint8Array | number[]) => number} */
export const sum = (levels) => levels.reduce((total, level) => total + level, 0);

/** Joins fonts into a TrueType collection. */
export function collection(fonts) {
  const header = Buffer.alloc(12 + 4 * fonts.length);
  header.write("ttcf\0\x01\0\0");
  header.writeUInt32BE(fonts.length, 8);
  let start = header.length;
  const faces = fonts.map((font, index) => {
    const face = Buffer.concat([font], Math.ceil(font.length / 4) * 4);
    // A table's offset counts from the start of the whole file.
    for (let table = 0; table < face.readUInt16BE(4); table++) {
      const field = 12 + 16 * table + 8;
      face.writeUInt32BE(face.readUInt32BE(field) + start, field);
    }
    header.writeUInt32BE(start, 12 + 4 * index);
    start += face.length;
    return face;
  });
  return Buffer.concat([header, ...faces]);
}
