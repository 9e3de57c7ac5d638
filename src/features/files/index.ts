import * as z from "zod/mini";
import type { FeatureDefinition } from "../feature.ts";
import { PublicFiles } from "./public-files.ts";

export { PublicFiles } from "./public-files.ts";

const Rows = z.array(z.array(z.string()));

/** The history and GeoJSON files of `save_2_file`. */
export const filesFeature: FeatureDefinition = {
  name: "files",
  create({ options, www, saved }) {
    if (!options.save_2_file) return undefined;
    const rows = saved.open("rows", z.object({ txt: Rows, csv: Rows }), { txt: [], csv: [] });
    return new PublicFiles({
      folder: www,
      base: options.sensor_name,
      pending: rows.value,
      onRowsWritten: () => rows.save(),
    });
  },
};
