// Shaped text, which only the full build has.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Inkspan, Typesetter } from "../index.js";
import { A, inkspan, sansBytes, sum, variableBytes, wasm } from "./fixtures.js";

const sans = inkspan.font(sansBytes);
const strike = sans.strike(20);
const inter = inkspan.font(variableBytes).strike(20);
const set = (text, options) => new Typesetter(strike, options).layout(text);

test("text has ligatures and kerning, which features switch off", () => {
  assert.equal(set("fi").glyphs.length, 1);
  assert.equal(set("fi", { features: ["-liga"] }).glyphs.length, 2);
  const width = (features) => new Typesetter(inter, { features }).layout("AV").width;
  assert.ok(width([]) < width(["-kern"]) - 1);
});

test("Arabic is joined, and runs from the right", () => {
  const { glyphs, lines } = set("بيت");
  assert.deepEqual(
    glyphs.map(({ cluster }) => cluster),
    [2, 1, 0],
  );
  assert.notEqual(glyphs[1].glyph, sans.glyph("ي"));
  assert.ok(lines[0].isRightToLeft && !set("بيت", { direction: "ltr" }).lines[0].isRightToLeft);
});

test("indices count as a string does", () => {
  const text = "é😀A\n\ud800A";
  const { glyphs, lines } = set(text);
  assert.deepEqual(
    glyphs.filter(({ glyph }) => glyph === A).map(({ cluster }) => cluster),
    [3, 6],
  );
  assert.deepEqual(
    lines.map(({ start, end }) => text.slice(start, end)),
    text.split("\n"),
  );
  assert.deepEqual(
    lines.flatMap((line) => line.glyphs),
    glyphs,
  );
});

test("lines wrap, align and spread", () => {
  const { width, lines } = set("one two three", { width: 90, align: "right", lineSpacing: 2 });
  assert.deepEqual([width, lines.length], [90, 2]);
  assert.ok(Math.abs(lines[1].left + lines[1].width - 90) < 1e-6);
  assert.equal(lines[1].baseline - lines[0].baseline, 2 * Math.round(strike.lineMetrics.lineHeight));
});

test("a language picks its own forms", () => {
  assert.notEqual(set("б", { language: "sr" }).glyphs[0].glyph, set("б").glyphs[0].glyph);
});

test("a fallback draws what the first font lacks", () => {
  const { glyphs, missing, strikes } = new Typesetter(inter, { fallbacks: [strike] }).layout("Aש字");
  assert.equal(strikes[glyphs[0].font], inter);
  assert.equal(strikes[glyphs[1].font], strike);
  assert.deepEqual(missing, ["字"]);
});

test("a layout draws itself in a frame", () => {
  const layout = set("A");
  const image = layout.render({ margin: [1, 2, 3, 4] });
  assert.deepEqual([image.x, image.y, image.height], [-4, -1, layout.height + 4]);
  assert.equal(sum(image.pixels), sum(strike.render(A).pixels));
  assert.deepEqual(layout.render({ margin: 2 }), layout.render({ margin: [2, 2, 2, 2] }));
  assert.equal(layout.render({ offset: [5, 0] }).x, 5);
  const colored = new Typesetter(sans.strike(20, { format: "rgba" })).layout("A");
  assert.deepEqual([...colored.render({ background: 0x102030ff }).pixels.slice(0, 4)], [16, 32, 48, 255]);
  assert.deepEqual(set("").glyphs, []);
});

test("mistakes are errors that name their cause", async () => {
  assert.throws(() => set("A", { wrap: 3 }), /no option "wrap"/);
  assert.throws(() => set("A", { align: "middle" }), /none of start/);
  assert.throws(() => set("A", { features: ["not a feature"] }), { kind: "invalid argument" });
  assert.throws(() => new Typesetter(sans), /is no strike/);
  const foreign = (await Inkspan.load(wasm)).font(sansBytes).strike(20);
  assert.throws(() => set("A", { fallbacks: [foreign] }), /another Inkspan/);
});

test("a layout outlives its typesetter and its strike", () => {
  const own = sans.strike(20);
  const typesetter = new Typesetter(own);
  const layout = typesetter.layout("A");
  own.free();
  typesetter.free();
  assert.throws(() => new Typesetter(own), { kind: "null pointer" });
  assert.throws(() => typesetter.layout("A"), { kind: "null pointer" });
  assert.deepEqual(layout.render(), set("A").render());
  layout.free();
  assert.throws(() => layout.render(), { kind: "null pointer" });
});

test("a text field gets carets and highlights", () => {
  const text = "é😀A\nB\n";
  const layout = set(text, { emptyLastLine: true, lineHeight: "first-font" });
  const [, emoji, letter] = layout.glyphs;
  const { top, bottom } = layout.lines[0];
  assert.deepEqual([emoji.clusterEnd, emoji.x + emoji.advance, emoji.isRightToLeft], [3, letter.x, false]);
  assert.deepEqual(layout.caret(3), { index: 3, line: 0, x: letter.x, top, bottom });
  assert.deepEqual(layout.caret(2), layout.caret(1));
  assert.deepEqual(layout.caretAt(letter.x + 1, 5), layout.caret(3));
  assert.deepEqual([layout.caret(99).index, layout.caret(99).line], [text.length, 2]);
  assert.deepEqual(layout.selection(1, 3), [{ left: emoji.x, top, right: letter.x, bottom }]);
  assert.deepEqual([layout.selection(1, 6).length, layout.selection(3, 3).length], [2, 0]);
  assert.ok(Math.abs(set("HH", { letterSpacing: 3 }).glyphs[1].x - set("HH").glyphs[1].x - 3) < 0.01);
});
