// What holds of the build made with --small.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { inkspan, sansBytes, wasm } from "./fixtures.js";

test("the download, with gzip, is under 250 kB", () => {
  const { length } = gzipSync(wasm);
  assert.ok(length < 250_000, `${length} bytes`);
});

test("what was left out is an error", () => {
  const font = inkspan.font(sansBytes);
  assert.throws(() => font.strike(16, { hinting: "normal" }), { kind: "unsupported" });
  assert.throws(() => font.strike(16, { border: { width: 1 } }), { kind: "unsupported" });
});
