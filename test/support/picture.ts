import { buildLakes } from "../../scripts/lakes.ts";
import { pictureSvg } from "../../src/features/map/logic/picture.ts";
import { pictureContent } from "../../src/features/map/logic/picture-content.ts";
import { outlines } from "./play.ts";

const lakes = buildLakes();

export function svgOf(snapshot) {
  return [
    ...pictureSvg(pictureContent(snapshot), snapshot.display.language, { catalog: snapshot.catalog, outlines, lakes }),
  ].join("");
}
