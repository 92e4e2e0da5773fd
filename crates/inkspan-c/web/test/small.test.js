// What holds of the build made with --small.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Inkspan, Typesetter } from "../index.js";
import { inkspan, sansBytes, variableBytes, wasm } from "./fixtures.js";

test("the module is under 360,000 bytes", () => {
  assert.ok(wasm.length < 360_000, `${wasm.length} bytes`);
});

test("it draws the same bytes as the full module", async () => {
  const full = await Inkspan.load();
  const formats = ["gray", "mono", "mono-bits", "lcd-rgb", "distance", "rgba"];
  const styles = [
    ...formats.map((format) => ({ format })),
    { bold: 1.5 },
    { gamma: 2 },
    { fillRule: "even-odd" },
  ];
  for (const [bytes, variations] of [
    [sansBytes, {}],
    [variableBytes, { wght: 650 }],
  ]) {
    const fonts = [inkspan.font(bytes), full.font(bytes)];
    for (const style of styles) {
      const [small, expected] = fonts.map((font) => font.strike(21.5, { ...style, variations }));
      for (let glyph = 0; glyph < fonts[0].glyphCount; glyph += 7) {
        assert.deepEqual(small.render(glyph, 0.3, 0.6), expected.render(glyph, 0.3, 0.6));
      }
    }
  }
});

test("what was left out is an error", () => {
  const font = inkspan.font(sansBytes);
  assert.throws(() => font.strike(16, { hinting: "normal" }), { kind: "unsupported" });
  assert.throws(() => font.strike(16, { border: { width: 1 } }), { kind: "unsupported" });
  assert.throws(() => font.strike(16, { format: "msdf" }), { kind: "unsupported" });
  assert.throws(() => new Typesetter(font.strike(16)), { kind: "unsupported" });
});
