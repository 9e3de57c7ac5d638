import { cpSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "esbuild";
import type { BundledList } from "../src/areas/area.ts";
import { Catalog } from "../src/areas/catalog.ts";
import type { Outlines } from "../src/areas/outlines.ts";
import { LANGUAGES } from "../src/base/language.ts";
import { pictureSvg } from "../src/features/map/logic/picture.ts";
import { renderPng } from "../src/features/map/render-png.ts";
import { buildLakes } from "./lakes.ts";

const DIR = resolve("dist/picture");
/** One face has all four scripts. */
const FONT = "dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf";

/** Fills `dist/picture`. Gives the files that went into it, for their licences. */
export async function buildPictureKit(list: BundledList, outlines: Outlines): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: ["src/features/map/picture-worker.ts"],
    outfile: `${DIR}/worker.mjs`,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    minify: true,
    metafile: true,
    logLevel: "warning",
  });
  const locate = createRequire(import.meta.url).resolve;
  cpSync(locate("@resvg/resvg-wasm/index_bg.wasm"), `${DIR}/resvg.wasm`);
  cpSync(locate(FONT), `${DIR}/font.ttf`);
  const lakes = buildLakes() as [number, number][][];
  writeFileSync(`${DIR}/lakes.json`, JSON.stringify(lakes));
  const geography = { catalog: new Catalog(list), outlines, lakes };
  for (const language of LANGUAGES) {
    writeFileSync(`${DIR}/blank-${language}.png`, await renderPng(pictureSvg(undefined, language, geography), DIR));
  }
  return [...Object.keys(metafile.inputs), `node_modules/${FONT}`];
}
