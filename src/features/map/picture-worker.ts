/** A program that turns the SVG on its input into a PNG on its output. The build puts it beside resvg and the font. */
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

const beside = (name: string): Buffer => readFileSync(new URL(name, import.meta.url));

try {
  await initWasm(beside("resvg.wasm"));
  const resvg = new Resvg(await text(process.stdin), { font: { fontBuffers: [beside("font.ttf")] } });
  process.stdout.write(resvg.render().asPng());
} catch (error) {
  process.stderr.write(String(error));
  process.exitCode = 1;
}
