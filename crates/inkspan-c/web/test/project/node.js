import { readFile } from "node:fs/promises";

import { report } from "./out/report.js";

console.log(await report(await readFile("font.ttf"), import.meta.resolve("inkspan/small.wasm")));
