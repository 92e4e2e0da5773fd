// Uses the page in headless Chromium.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { env } from "node:process";
import { after, before, test } from "node:test";

import { Typesetter } from "../index.js";
import { launchBrowser } from "./browser.js";
import { A, collection, emojiBytes, inkspan, sansBytes, sum, variableBytes } from "./fixtures.js";

const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};
const DESKTOP = { viewport: { width: 1110, height: 760 } };
const PHONE = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

const server = createServer(({ url }, response) => {
  // Parsing takes every ".." out of the path.
  const { pathname } = new URL(url, "http://localhost");
  readFile(new URL(`..${pathname}`, import.meta.url)).then(
    (body) => response.setHeader("content-type", TYPES[extname(pathname)] ?? "text/plain").end(body),
    () => response.writeHead(404).end(),
  );
});

let browser;

before(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launchBrowser();
});

after(async () => {
  await browser?.close();
  server.close();
});

function pageTest(name, work, device = DESKTOP) {
  test(name, async () => {
    const page = await browser.newPage(device);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    await named(page, "DejaVu Sans Book");
    await work(page);
    assert.deepEqual(errors, []);
    await page.close();
  });
}

const named = (page, name) => page.getByRole("heading", { name }).waitFor();
const slider = (page, name) => page.getByRole("slider", { name, exact: true });
const type = (page, text) => page.getByRole("textbox", { name: "Text" }).fill(text);

async function choose(page, buffer, name) {
  await page.locator("#file").setInputFiles({ name: "font.ttf", mimeType: "font/ttf", buffer });
  await named(page, name);
}

/** Reads one channel of a rectangle of a canvas: by default the alpha, which is the coverage. */
function pixelsIn(page, canvas, rect = [], channel = 3) {
  const read = (canvas, [[x = 0, y = 0, width = canvas.width, height = canvas.height], channel]) => {
    const { data } = canvas.getContext("2d").getImageData(x, y, width, height);
    return btoa(
      Array.from({ length: width * height }, (_, at) => String.fromCharCode(data[4 * at + channel])).join(""),
    );
  };
  return page
    .locator(canvas)
    .evaluate(read, [rect, channel])
    .then((base64) => [...Buffer.from(base64, "base64")]);
}

const inkOf = async (page) => sum(await pixelsIn(page, "#picture"));

/** The middle of the mark, in pixels of the text. */
function markedPixel(page) {
  return page.locator("#mark").evaluate((mark) => ({
    x: mark.offsetLeft + (mark.offsetWidth >> 1),
    y: mark.offsetTop + (mark.offsetHeight >> 1),
  }));
}

/** The coverage of the loupe's middle pixel. */
async function enlargedLevel(page) {
  const zoom = Number(await slider(page, "Zoom").inputValue());
  const sides = await page.locator("#loupe").evaluate(({ width, height }) => [width, height]);
  const corner = sides.map((side) => (Math.ceil(side / zoom) >> 1) * zoom);
  return (await pixelsIn(page, "#loupe", [...corner, 1, 1]))[0];
}

async function screenshot(page, name) {
  if (env.INKSPAN_SCREENSHOTS) await page.screenshot({ path: join(env.INKSPAN_SCREENSHOTS, `${name}.png`) });
}

pageTest("it starts with text in a font, and says what Inkspan is", async (page) => {
  assert.match(await page.locator("header").textContent(), /glyph rasterizer/);
  assert.ok((await inkOf(page)) > 0 && sum(await pixelsIn(page, "#loupe")) > 0);
  await screenshot(page, "start");
});

pageTest("typed text has the library's pixels, which the loupe enlarges", async (page) => {
  await type(page, "A");
  await slider(page, "Size").fill("16");
  // The pen is 8 pixels from the left, and an ascent further from the top.
  const { x, y, width, height, pixels } = inkspan.font(sansBytes).strike(16).render(A, 8, 23);
  assert.deepEqual(await pixelsIn(page, "#picture", [x, y, width, height]), [...pixels]);
  assert.equal(await inkOf(page), sum(pixels));

  await page.locator("#sheet").click({ position: { x: x + 4, y } });
  assert.deepEqual(await markedPixel(page), { x: x + 4, y });
  assert.equal(await enlargedLevel(page), pixels[4]);
  await page.keyboard.press("ArrowDown");
  assert.equal(await enlargedLevel(page), pixels[width + 4]);

  await page.getByLabel("Hinting").selectOption("mono");
  assert.deepEqual(new Set(await pixelsIn(page, "#picture")), new Set([0, 255]));
});

pageTest("Arabic is joined and runs from the right, and Inter is kerned", async (page) => {
  const drawsAsTheLibrary = async (bytes, text) => {
    await type(page, text);
    const width = (await page.locator("#paper").evaluate((paper) => paper.clientWidth)) - 16;
    const image = new Typesetter(inkspan.font(bytes).strike(40), { width }).layout(text).render();
    const shown = await pixelsIn(page, "#picture", [8, 8, image.width, image.height]);
    // The page adds glyphs up, so it differs a little where two overlap.
    const difference = sum(shown.map((level, index) => Math.abs(level - image.pixels[index])));
    assert.ok(difference < 0.01 * sum(image.pixels), `${text}: ${difference}`);
  };
  await drawsAsTheLibrary(sansBytes, "مرحبا بالعالم שלום");
  await choose(page, variableBytes, "Inter");
  await drawsAsTheLibrary(variableBytes, "AVATAR To");
});

pageTest("long text wraps, and its end can be scrolled to", async (page) => {
  await slider(page, "Size").fill("100");
  await type(page, `${"- ".repeat(3000)}\n\n\nA`);
  const paper = page.locator("#paper");
  assert.ok(await paper.evaluate((paper) => paper.scrollWidth === paper.clientWidth));
  assert.ok((await paper.evaluate((paper) => paper.scrollHeight)) > 20_000);
  await paper.evaluate((paper) => {
    paper.scrollTop = paper.scrollHeight;
    return new Promise((resolve) => paper.addEventListener("scroll", resolve));
  });
  assert.equal(await inkOf(page), sum(inkspan.font(sansBytes).strike(100).render(A).pixels));
});

pageTest("ink that hangs over the text's box is not clipped", async (page) => {
  await slider(page, "Size").fill("120");
  const font = inkspan.font(sansBytes);
  // The fraction slash reaches out on both sides, and the other letter above the ascent.
  for (const letter of ["⁄", "Ẳ"]) {
    await type(page, letter);
    const image = font.strike(120).render(font.glyph(letter));
    assert.ok(image.x < -8 || image.y < -120, letter);
    assert.equal(await inkOf(page), sum(image.pixels));
  }
});

pageTest("the enlarged spot stays on its part of its letter", async (page) => {
  await type(page, "- - - - H");
  await slider(page, "Size").fill("20");
  const font = inkspan.font(sansBytes);
  const { x, y } = new Typesetter(font.strike(20)).layout("- - - - H").glyphs.at(-1);
  // This is within the left stem of the H, which is a tenth of an em wide.
  await page.locator("#sheet").click({ position: { x: 8 + Math.floor(x + 3), y: 8 + y - 3 } });
  const marked = await markedPixel(page);
  await slider(page, "Zoom").fill("20");
  assert.deepEqual(await markedPixel(page), marked);
  await slider(page, "Size").fill("150");
  assert.ok((await markedPixel(page)).x > 5 * marked.x);
  assert.equal(await enlargedLevel(page), 255);
});

pageTest("an axis has a named slider that changes the glyphs", async (page) => {
  await choose(page, variableBytes, "Inter");
  assert.match(await page.getByRole("status").textContent(), /lacks .*ש/);
  await type(page, "Sphinx of black quartz, judge my vow. AVATAR & Çę 8");
  assert.equal(await slider(page, "Weight").inputValue(), "400");
  const regular = await inkOf(page);
  await slider(page, "Weight").fill("750");
  assert.ok(regular > 0 && (await inkOf(page)) > 1.3 * regular);
  await slider(page, "Zoom").fill("24");
  await page.locator("#sheet").click({ position: { x: 390, y: 40 } });
  await screenshot(page, "web");
});

pageTest("emoji are in colour", async (page) => {
  await choose(page, emojiBytes, "Noto Color Emoji");
  await type(page, "😀🦀");
  const [red, blue] = [await pixelsIn(page, "#picture", [], 0), await pixelsIn(page, "#picture", [], 2)];
  assert.ok(sum(red) > 2 * sum(blue) && sum(blue) > 0);
  await screenshot(page, "emoji");
});

pageTest("a collection's face can be chosen", async (page) => {
  const face = page.getByRole("combobox", { name: "Face" });
  assert.ok(await face.isHidden());
  await choose(page, collection([variableBytes, sansBytes]), "Inter");
  await type(page, "A");
  await face.selectOption("DejaVu Sans Book");
  await named(page, "DejaVu Sans Book");
  assert.equal(await slider(page, "Weight").count(), 0);
  assert.equal(await inkOf(page), sum(inkspan.font(sansBytes).strike(40).render(A).pixels));
});

pageTest("a file that is chosen again is read again", async (page) => {
  const folder = await mkdtemp(join(tmpdir(), "inkspan-"));
  const path = join(folder, "edited.ttf");
  for (const [bytes, name] of [
    [variableBytes, "Inter"],
    [sansBytes, "DejaVu Sans Book"],
  ]) {
    await writeFile(path, bytes);
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Choose a font" }).click();
    await (await chooser).setFiles(path);
    await named(page, name);
    assert.equal(await page.locator("#file").inputValue(), "");
  }
  await rm(folder, { recursive: true });
});

pageTest("a dropped file that is no font is named, and so is the font that stays", async (page) => {
  const before = await pixelsIn(page, "#picture");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["These are only words."], "dropped"));
    return transfer;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  assert.match(await page.locator("#status.failed").textContent(), /^dropped did not open: .*font/);
  await named(page, "DejaVu Sans Book");
  assert.deepEqual(await pixelsIn(page, "#picture"), before);
  await type(page, "");
  assert.equal(await inkOf(page), 0);
});

pageTest(
  "on a phone it fits, takes taps, and keeps the text in sight",
  async (page) => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
    await page.locator("#sheet").tap({ position: { x: 100, y: 36 } });
    assert.deepEqual(await markedPixel(page), { x: 100, y: 36 });
    await screenshot(page, "phone");
    await page.getByLabel("Hinting").scrollIntoViewIfNeeded();
    assert.ok((await page.locator("#paper").boundingBox()).y >= 0);
    assert.ok((await slider(page, "Size").boundingBox()).height >= 44);
    await screenshot(page, "phone-controls");
  },
  PHONE,
);
