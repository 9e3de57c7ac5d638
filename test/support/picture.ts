import { buildLakes } from "../../scripts/lakes.ts";
import { pictureSvg } from "../../src/views/map/picture.ts";
import { pictureContent } from "../../src/views/map/picture-content.ts";
import { outlines } from "./play.ts";

const lakes = buildLakes();

export function svgOf(scene) {
  return [
    ...pictureSvg(pictureContent(scene), scene.display.language, { catalog: scene.catalog, outlines, lakes }),
  ].join("");
}
