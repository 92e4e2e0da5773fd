// Bakes one atlas in each BMFont encoding, and checks that npm's load-bmfont reads the same from all.
//
//   NODE_PATH=FOLDER/node_modules node tests/engines/load-bmfont.cjs target/debug/inkspan [FONT]

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");

/**
 * @typedef {object} BmFont
 * @property {string[]} pages
 * @property {Record<string, string | number | number[]>} info
 * @property {Record<string, number>} common
 * @property {Record<string, number>[]} chars
 * @property {Record<string, number>[]} kernings
 */

/** @type {(file: string) => Promise<BmFont>} */
const load = promisify(require("load-bmfont"));
const [inkspan, ...font] = process.argv.slice(2);

/**
 * @param {string} folder
 * @param {string} format
 * @returns {Promise<BmFont>}
 */
async function bake(folder, format) {
  const out = path.join(folder, format, "font.fnt");
  // Over ten pages, so that their names need two digits.
  const layout = ["--page-size=56", "--padding=1,2,3,4", "--spacing=1,2", "--unicodes=20-7E,1F600"];
  execFileSync(inkspan, ["atlas", ...font, ...layout, `--format=${format}`, `--out=${out}`]);
  return load(out);
}

/** @returns {Promise<void>} */
async function main() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "inkspan-"));
  process.on("exit", () => fs.rmSync(folder, { recursive: true }));
  const expected = await bake(folder, "json");
  assert.ok(expected.pages.length > 10 && expected.kernings.length > 0);
  for (const format of ["text", "xml", "binary"]) {
    const { info, common, pages, chars, kernings } = await bake(folder, format);
    // The binary reader leaves out `packed`.
    assert.deepEqual({ packed: 0, ...common }, expected.common, format);
    assert.deepEqual(info, expected.info, format);
    assert.deepEqual([chars, kernings], [expected.chars, expected.kernings], format);
    // The XML reader looks only at the first <page> in <pages>.
    assert.deepEqual(pages, format === "xml" ? expected.pages.slice(0, 1) : expected.pages, format);
    assert.ok(pages.every((page) => fs.existsSync(path.join(folder, format, page))));
    console.log(`${format}: ${chars.length} characters and ${kernings.length} pairs read back`);
  }
}

main();
