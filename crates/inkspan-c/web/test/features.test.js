// What only the full build has.

import assert from "node:assert/strict";
import { test } from "node:test";

import { A, inkspan, sansBytes, sum } from "./fixtures.js";

const sans = inkspan.font(sansBytes);

test("hints round the advance", () => {
  assert.equal(sans.strike(32, { hinting: "mono" }).render(A).advance, 22);
});

test("a border widens the image", () => {
  assert.equal(sans.strike(32, { border: { width: 3 } }).render(A).y, sans.strike(32).render(A).y - 3);
});

test("light hints change the pixels, and keep the advance", () => {
  const plain = sans.strike(13).render(A);
  for (const hinting of ["light", "auto"]) {
    const hinted = sans.strike(13, { hinting }).render(A);
    assert.equal(hinted.advance, plain.advance);
    assert.notDeepEqual(hinted.pixels, plain.pixels);
  }
});

test("stem darkening adds ink to small text", () => {
  const ink = (options) => sum(sans.strike(10, { hinting: "light", ...options }).render(A).pixels);
  assert.ok(ink({ stemDarkening: true }) > ink({}));
});

test("a multi-channel field can carry the plain one as alpha", () => {
  const draw = (options) => sans.strike(32, options).render(A);
  const [distances, channels, both] = ["distance", "msdf", "mtsdf"].map((format) => [
    ...draw({ format }).pixels,
  ]);
  assert.deepEqual(
    both,
    distances.flatMap((distance, index) => [...channels.slice(3 * index, 3 * index + 3), distance]),
  );
});

test("a strike's features replace glyphs", () => {
  assert.equal(sans.strike(16).glyph("a"), sans.glyph("a"));
  assert.notEqual(sans.strike(16, { features: { salt: 1 } }).glyph("a"), sans.glyph("a"));
  assert.equal(sans.strike(16).glyph("字"), undefined);
});
