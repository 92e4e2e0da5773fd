// Uses the page in headless Chromium: the one on the path, or the one that CHROMIUM names.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, delimiter, extname, join } from "node:path";
import { env } from "node:process";
import { after, before, test } from "node:test";

import { chromium } from "playwright-core";

import { A, inkspan, sansBytes, sum, variableBytes } from "./fixtures.js";

const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};

const server = createServer(({ url }, response) => {
  readFile(new URL(`../${basename(url)}`, import.meta.url)).then(
    (body) => response.setHeader("content-type", TYPES[extname(url)] ?? "text/plain").end(body),
    () => response.writeHead(404).end(),
  );
});

/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const onPath = env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  browser = await chromium.launch({
    executablePath: env.CHROMIUM ?? onPath,
    args: ["--disable-gpu", "--disable-quic"],
  });
});

after(async () => {
  await browser?.close();
  server.close();
});

/** @typedef {import("playwright-core").Page} Page */

/** @type {(name: string, work: (page: Page) => Promise<void>) => void} */
function pageTest(name, work) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width: 1110, height: 640 } });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    await page.getByText("Drop a font").waitFor();
    await work(page);
    assert.deepEqual(errors, []);
  });
}

/** @type {(page: Page, bytes: Buffer, status: string) => Promise<void>} */
async function drop(page, bytes, status) {
  const dataTransfer = await page.evaluateHandle((base64) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], "dropped"));
    return transfer;
  }, bytes.toString("base64"));
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByText(status).waitFor();
}

/** @type {(page: Page, canvas: string, ...rect: number[]) => Promise<number[]>} */
function coverageIn(page, canvas, ...rect) {
  return page
    .locator(canvas)
    .evaluate((canvas, [x = 0, y = 0, width = canvas.width, height = canvas.height]) => {
      const { data } = canvas.getContext("2d").getImageData(x, y, width, height);
      return Array.from({ length: width * height }, (_, pixel) => 255 - data[4 * pixel]);
    }, rect);
}

pageTest("typed text has the library's pixels, which the loupe enlarges", async (page) => {
  await drop(page, sansBytes, "DejaVu Sans Book");
  await page.locator("#text").fill("A");
  await page.locator("#size").fill("16");
  // The pen is 8 pixels from the left, and an ascent further from the top.
  const { x, y, width, height, pixels } = inkspan.font(sansBytes).strike(16).render(A, 8, 23);
  assert.deepEqual(await coverageIn(page, "#picture", x, y, width, height), [...pixels]);
  assert.equal(sum(await coverageIn(page, "#picture")), sum(pixels));

  await page.locator("#zoom").fill("16");
  await page.locator("#picture").click({ position: { x: x + 4, y } });
  assert.deepEqual(await coverageIn(page, "#loupe", 384, 192, 15, 15), Array(225).fill(pixels[4]));
  await page.keyboard.press("ArrowDown");
  assert.deepEqual(await coverageIn(page, "#loupe", 384, 192, 1, 1), [pixels[width + 4]]);

  await page.getByLabel("Hinting").selectOption("mono");
  assert.deepEqual(new Set(await coverageIn(page, "#picture")), new Set([0, 255]));
});

pageTest("an axis has a slider that changes the glyphs", async (page) => {
  await page
    .locator("#file")
    .setInputFiles({ name: "inter.ttf", mimeType: "font/ttf", buffer: variableBytes });
  const weight = page.locator("label", { hasText: "Weight" }).locator("input");
  assert.equal(await weight.inputValue(), "400");
  const regular = sum(await coverageIn(page, "#picture"));
  await weight.fill("750");
  assert.ok(regular > 0 && sum(await coverageIn(page, "#picture")) > 1.3 * regular);
  await page.locator("#zoom").fill("24");
  if (env.INKSPAN_SCREENSHOT) await page.screenshot({ path: env.INKSPAN_SCREENSHOT });
});

pageTest("a file that is no font is named, and the last font stays", async (page) => {
  await drop(page, sansBytes, "DejaVu Sans Book");
  const before = await coverageIn(page, "#picture");
  await drop(page, Buffer.from("These are only words."), "dropped: ");
  assert.match(await page.locator("#status.failed").textContent(), /font/);
  assert.deepEqual(await coverageIn(page, "#picture"), before);
  await page.locator("#text").fill("");
  assert.equal(sum(await coverageIn(page, "#picture")), 0);
});
