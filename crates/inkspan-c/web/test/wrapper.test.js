// What holds of every build.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";

import { Inkspan } from "../inkspan.js";
import { A, collection, inkspan, sansBytes, sum, variableBytes, wasm } from "./fixtures.js";

const sans = inkspan.font(sansBytes);

test("a glyph is drawn with simd128", () => {
  assert.equal(inkspan.simd, "wasm");
  assert.deepEqual(
    [sans.family, sans.style, sans.unitsPerEm, sans.faceCount, sans.axes],
    ["DejaVu Sans", "Book", 2048, 1, []],
  );
  assert.deepEqual([sans.glyph("A"), sans.glyph("字"), sans.glyph("")], [A, undefined, undefined]);
  assert.ok(sans.glyph("😀") > 0);
  const { pixels, ...image } = sans.strike(16).render(A);
  assert.deepEqual(image, {
    x: 0,
    y: -12,
    width: 11,
    height: 12,
    rowBytes: 11,
    advance: 1401 / 128,
    hintingFailed: false,
    isColor: false,
    format: "gray",
  });
  // The outline's area is 678,360 square units, at 128 units to the pixel.
  assert.ok(Math.abs(sum(pixels) / 255 - 678360 / 128 ** 2) < 0.1);
  assert.equal(sans.strike(16).render(sans.glyph(" ")).pixels.length, 0);
});

test("metrics are in pixels", () => {
  const strike = sans.strike(1024);
  const { ascent, descent, lineHeight } = strike.lineMetrics;
  assert.deepEqual([ascent, descent, lineHeight], [950.5, -241.5, 1192]);
  assert.deepEqual([strike.advance(A), strike.kerning(A, sans.glyph("V"))], [700.5, -65.5]);
});

test("an outline is in pixels, with y up", () => {
  const { segments, path, advance } = sans.strike(2048).outline(sans.glyph("-"));
  assert.deepEqual([path, advance], ["M100 643L639 643L639 479L100 479Z", 739]);
  assert.deepEqual(segments[1], { verb: "L", coordinates: [639, 643] });
  assert.match(sans.strike(16).outline(sans.glyph("o")).path, /^M[^QC]+(Q\S+ \S+ \S+ [-\d.]+)+Z/);
  assert.deepEqual(sans.strike(16).outline(sans.glyph(" ")).segments, []);
});

test("overlaps can be taken out of an outline", () => {
  const font = inkspan.font(variableBytes);
  const [strike, glyph] = [font.strike(100), font.glyph("Ð")];
  const contours = ({ path }) => path.split("Z").length - 1;
  assert.ok(contours(strike.outline(glyph)) !== 2);
  assert.equal(contours(strike.outlineWithoutOverlaps(glyph)), 2);
});

test("a collection's faces share its bytes", () => {
  const first = inkspan.font(collection([variableBytes, sansBytes]));
  assert.deepEqual([first.faceCount, first.sibling(1).family], [2, "DejaVu Sans"]);
  assert.throws(() => first.sibling(2), { kind: "no such face" });
});

test("a variable font varies", () => {
  const font = inkspan.font(new Uint8Array(variableBytes).buffer);
  assert.deepEqual(font.axes, [
    { tag: "wght", name: "Weight", min: 100, default: 400, max: 900, hidden: false },
  ]);
  const draw = (options) => font.strike(30, options).render(font.glyph("g"));
  assert.ok(sum(draw({ variations: { wght: 900 } }).pixels) > 1.5 * sum(draw().pixels));
  assert.deepEqual(draw({ instance: "semi-BOLD" }), draw({ variations: { wght: 600 } }));
  assert.deepEqual(draw({ instance: font.instances.at(-1) }), draw({ variations: { wght: 900 } }));
});

test("each option has its effect", () => {
  const draw = (options) => sans.strike(32, options).render(A);
  const plain = draw();
  assert.equal(draw({ bold: 2 }).advance, plain.advance + 2);
  assert.equal(draw({ transform: [1, 0, 0, 1, 10, 5] }).y, plain.y - 5);
  assert.equal(draw({ format: "distance", distanceRange: 20 }).y, plain.y - 10);
  assert.ok(sum(draw({ gamma: 2 }).pixels) > sum(plain.pixels));
  assert.deepEqual(draw({ fillRule: "even-odd" }), plain);
  const colored = draw({ format: "rgba", color: 0xf0e0d0ff }).pixels;
  assert.ok(Buffer.from(colored).includes(Buffer.from("f0e0d0ff", "hex")));
  assert.throws(() => draw({ maxPixels: 9 }), { kind: "limit exceeded" });
});

test("failures are errors that name their cause", () => {
  assert.throws(() => inkspan.font(new TextEncoder().encode("These are only words.")), {
    kind: "not a font",
  });
  assert.throws(() => inkspan.font(new Uint8Array()), { kind: "not a font" });
  assert.throws(() => inkspan.font(sansBytes, 1), { kind: "no such face" });
  assert.throws(() => sans.strike(NaN), { name: "InkspanError", message: /size/ });
  assert.throws(() => sans.strike(16, { variations: { wght: 1 } }), { kind: "no such axis" });
  assert.throws(() => sans.strike(16, { format: "grey" }), /none of gray, mono/);
  assert.throws(() => sans.strike(16, { weight: 700 }), /no option "weight"/);
  assert.throws(() => sans.strike(16).render(-1), { kind: "no such glyph" });
});

test("a freed handle is an error, and its strikes live on", () => {
  const font = inkspan.font(sansBytes);
  const strike = font.strike(16);
  font.free();
  font.free();
  assert.throws(() => font.glyph("A"), { kind: "null pointer" });
  assert.deepEqual(strike.render(A), sans.strike(16).render(A));
  strike.free();
  assert.throws(() => strike.render(A), { kind: "null pointer" });
});

test("memory that is freed is used again", async () => {
  const { instance } = await WebAssembly.instantiate(wasm);
  const library = new Inkspan(instance);
  const bytesAfter = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      const font = library.font(variableBytes);
      const strike = font.strike(40, { variations: { wght: 700 } });
      strike.render(2);
      strike.free();
      font.free();
    }
    return instance.exports.memory.buffer.byteLength;
  };
  assert.equal(bytesAfter(10), bytesAfter(300));
});
