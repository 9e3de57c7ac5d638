/** A worker thread that turns one SVG into a PNG. The build puts it beside resvg and the font. */
import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

const beside = (name: string): Buffer => readFileSync(new URL(name, import.meta.url));

await initWasm(beside("resvg.wasm"));
const resvg = new Resvg(workerData as string, { font: { fontBuffers: [beside("font.ttf")] } });
parentPort?.postMessage(resvg.render().asPng());
