// Times the full and the small module through the wrapper: node test/speed.js FONT

import { readFile } from "node:fs/promises";
import { argv } from "node:process";

import { Inkspan } from "../index.js";

const GLYPHS = 200;
const ROUNDS = 25;

const bytes = await readFile(argv[2]);
const modules = ["inkspan.wasm", "small.wasm"];
const libraries = await Promise.all(
  modules.map((name) => Inkspan.load(new URL(`../${name}`, import.meta.url))),
);
const strikes = libraries.map((inkspan) => inkspan.font(bytes).strike(16));
const best = strikes.map(() => Infinity);
for (let round = 0; round < ROUNDS; round++) {
  strikes.forEach((strike, index) => {
    const start = performance.now();
    for (let glyph = 0; glyph < GLYPHS; glyph++) strike.render(glyph);
    best[index] = Math.min(best[index], ((performance.now() - start) * 1000) / GLYPHS);
  });
  // The engine optimizes hot code in the background, and needs a moment to put it in place.
  await new Promise((resolve) => setTimeout(resolve, 50));
}
modules.forEach((name, index) => console.log(`${name}: ${best[index].toFixed(2)} µs per glyph`));
console.log(`The small module takes ${(best[1] / best[0]).toFixed(1)} times as long.`);
