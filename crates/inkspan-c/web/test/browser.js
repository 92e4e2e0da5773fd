// Starts headless Chromium: the one on the path, or the one that CHROMIUM names.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { env } from "node:process";

import { chromium } from "playwright-core";

export function launchBrowser() {
  const onPath = env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  return chromium.launch({
    executablePath: env.CHROMIUM ?? onPath,
    // The tests use only their own server, so the browser has no call to reach any other.
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}
