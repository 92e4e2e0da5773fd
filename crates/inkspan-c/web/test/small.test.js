// What holds of the build made with --small.

import assert from "node:assert/strict";
import { test } from "node:test";

import { inkspan, sansBytes, wasm } from "./fixtures.js";

test("the module is under 250 kB", () => {
  assert.ok(wasm.length < 250_000, `${wasm.length} bytes`);
});

test("what was left out is an error", () => {
  const font = inkspan.font(sansBytes);
  assert.throws(() => font.strike(16, { hinting: "normal" }), { kind: "unsupported" });
  assert.throws(() => font.strike(16, { border: { width: 1 } }), { kind: "unsupported" });
});
