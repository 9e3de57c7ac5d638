import { pipeline } from "node:stream/promises";
import { type Route, sendFile } from "../../base/http-server.ts";
import { PAGE_DIR } from "../../storage/assets.ts";
import type { Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import { sensorsFeature } from "../sensors/index.ts";
import { cardShapes, DOWNLOADED_SHAPES_FILE } from "./logic/card-shapes.ts";
import { mapData } from "./logic/map-data.ts";
import { PictureFile, pictureName } from "./picture-file.ts";

export { cardShapes, DOWNLOADED_SHAPES_FILE } from "./logic/card-shapes.ts";
export { mapData } from "./logic/map-data.ts";
export { PictureFile } from "./picture-file.ts";

/** The page's map, and the picture of `save_2_file`. */
export const mapFeature: FeatureDefinition = { name: "map", create };

function create(context: FeatureContext): Feature {
  const { options, www, outlines, log, get } = context;
  const base = options.sensor_name;
  const onWritten = (pictureVersion: string): void => get(sensorsFeature)?.show({ pictureVersion });
  const picture = options.save_2_file ? new PictureFile({ folder: www, base, outlines, log, onWritten }) : undefined;
  return {
    downloads: picture && [pictureName(base)],
    routes: shapeRoutes(context),
    onUpdate: (update) => picture?.onUpdate(update),
    stop: () => picture?.stop(),
    pageState: (snapshot) => ({ map: { ...mapData(snapshot), shapes: snapshot.catalog.shapesVersion } }),
  };
}

function shapeRoutes({ snapshot, outlines }: FeatureContext): Route[] {
  return [
    { path: "/shapes.json", handle: (_, response) => sendFile(response, PAGE_DIR, "shapes.json") },
    {
      path: `/${DOWNLOADED_SHAPES_FILE}`,
      handle: (_, response) =>
        pipeline(cardShapes(snapshot().catalog, outlines), response.setHeader("content-type", "application/json")),
    },
  ];
}
