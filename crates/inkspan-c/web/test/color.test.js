// Colour glyphs, which the small build lacks.

import assert from "node:assert/strict";
import { test } from "node:test";

import { GlyphCache } from "../cache.js";
import { A, emojiBytes, inkspan, sansBytes } from "./fixtures.js";

const emoji = inkspan.font(emojiBytes);
const face = emoji.glyph("😀");

test("an emoji is drawn in colour once that is asked for", () => {
  assert.deepEqual([emoji.glyphKind(face), emoji.paletteCount], ["color-bitmap", 0]);
  assert.throws(() => emoji.strike(32).render(face), { kind: "color only" });
  const image = emoji.strike(32, { colorGlyphs: true }).render(face);
  assert.deepEqual([image.isColor, image.format, image.rowBytes], [true, "rgba", 4 * image.width]);
  const [red, , blue, alpha] = image.pixels.subarray(5 * image.rowBytes + 4 * (image.width >> 1));
  assert.ok(red > 200 && blue < 100 && alpha === 255, "its forehead is yellow");
  assert.throws(() => emoji.strike(32, { palette: 1 }), /no palette 1/);
});

test("the cache has a page for each format", () => {
  const cache = new GlyphCache(inkspan, { colorBudget: 0 });
  const letter = cache.get(inkspan.font(sansBytes).strike(16), A);
  const cached = cache.get(emoji.strike(16, { colorGlyphs: true, premultiplied: true }), face);
  assert.deepEqual([letter.isColor, cached.isColor, cached.page], [false, true, 1]);
  const formats = cache.updates().map((update) => update.format);
  assert.deepEqual(formats, ["gray", "rgba-premultiplied"]);
});
