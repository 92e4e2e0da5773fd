// The glyph cache, which only the full build has.

import assert from "node:assert/strict";
import { test } from "node:test";

import { GlyphCache } from "../index.js";
import { A, inkspan, sansBytes } from "./fixtures.js";

const sans = inkspan.font(sansBytes);

/** Cuts a cached glyph's pixels out of an update. */
function cut({ x, y, width, rowBytes, pixels }, glyph) {
  const depth = rowBytes / width;
  const row = (index) => {
    const start = (glyph.sourceY + index - y) * rowBytes + (glyph.sourceX - x) * depth;
    return [...pixels.subarray(start, start + glyph.width * depth)];
  };
  return Array.from({ length: glyph.height }, (_, index) => row(index)).flat();
}

for (const format of ["gray", "rgba"]) {
  test(`an update and a page hold a glyph's ${format} pixels`, () => {
    const strike = sans.strike(20, { format });
    const cache = new GlyphCache(inkspan, { format, pageSize: [128, 64] });
    const cached = cache.get(strike, A, 10.25, 30);
    const image = strike.render(A, 10.25, 30);
    assert.deepEqual([cached.x, cached.y, cached.advance], [image.x, image.y, image.advance]);
    const [update, ...others] = cache.updates();
    assert.deepEqual([update.pageWidth, update.pageHeight, cache.pageCount, others], [128, 64, 1, []]);
    assert.deepEqual(cut(update, cached), [...image.pixels]);
    assert.deepEqual(cut(cache.page(0), cached), [...image.pixels]);
  });
}

test("a glyph is uploaded once, until the cache is cleared", () => {
  const strike = sans.strike(20);
  const cache = new GlyphCache(inkspan, { steps: [1, 1], gutter: 3 });
  const uploads = (x) => {
    cache.beginFrame();
    assert.equal(cache.get(strike, A, x).sourceX, 3);
    return cache.updates().length;
  };
  assert.deepEqual([uploads(0), uploads(7.25)], [1, 0]);
  cache.clear();
  assert.equal(uploads(0), 1);
});

test("a full cache has room again in the next frame", () => {
  const strike = sans.strike(40);
  const cache = new GlyphCache(inkspan, { pageSize: [40, 40], budget: 1600 });
  cache.get(strike, A);
  assert.throws(() => cache.get(strike, A + 1), { kind: "cache full" });
  cache.beginFrame();
  assert.ok(cache.get(strike, A + 1).width > 0);
});

test("mistakes are errors that name their cause", () => {
  assert.throws(() => new GlyphCache(inkspan, { size: 64 }), /no option "size"/);
  assert.throws(() => new GlyphCache(inkspan, { steps: [2, 1] }), /1 or 4/);
  assert.throws(() => new GlyphCache(sans), /is no library/);
  const cache = new GlyphCache(inkspan, { budget: 2 ** 32 });
  assert.throws(() => cache.get(sans, A), /is no strike/);
  assert.throws(() => cache.page(0), /no page 0/);
  cache.free();
  assert.throws(() => cache.beginFrame(), { kind: "null pointer" });
});
