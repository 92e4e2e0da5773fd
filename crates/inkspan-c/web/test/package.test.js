// Packs the npm package, and uses it from a project outside the checkout: under Node, TypeScript and Vite.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cp, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execPath } from "node:process";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";

import * as vite from "vite";

import { Typesetter } from "../index.js";
import { launchBrowser } from "./browser.js";
import { inkspan, sansBytes, sum } from "./fixtures.js";

const web = fileURLToPath(new URL("..", import.meta.url));
const project = await mkdtemp(join(tmpdir(), "inkspan-user-"));
const run = (cwd, program, ...options) => execFileSync(program, options, { cwd, encoding: "utf8" }).trim();

const layout = new Typesetter(inkspan.font(sansBytes).strike(24)).layout("office بيت");
const expected = `${layout.glyphs.length} glyphs, ink ${sum(layout.render().pixels)}`;

let browser;

before(async () => {
  await cp(join(web, "test/project"), project, { recursive: true });
  await writeFile(join(project, "font.ttf"), sansBytes);
  const archive = run(web, "npm", "pack", "--silent", "--pack-destination", project).split("\n").at(-1);
  run(project, "npm", "install", "--offline", "--no-audit", `./${archive}`);
  browser = await launchBrowser();
});

after(async () => {
  await browser?.close();
  await rm(project, { recursive: true });
});

test("the declarations satisfy strict TypeScript, and its output runs under Node", () => {
  run(project, join(web, "node_modules/.bin/tsc"));
  assert.equal(run(project, execPath, "node.js"), expected);
});

async function checkPage(server) {
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    assert.equal(await page.locator("output:not(:empty)").textContent(), expected);
  } finally {
    await server.close();
  }
}

const local = { host: "127.0.0.1", port: 0 };
const settings = { root: project, configFile: false, logLevel: "warn", server: local, preview: local };

test("it works in Vite's development server", async () => {
  await checkPage(await (await vite.createServer(settings)).listen());
});

test("it works in Vite's build, which has no warning", async () => {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  await vite.build({ ...settings, customLogger: { ...vite.createLogger("warn"), warn, warnOnce: warn } });
  assert.deepEqual(warnings, []);
  await checkPage(await vite.preview(settings));
});
