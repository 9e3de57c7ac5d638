import { PAGE_DIR } from "../../storage/assets.ts";
import { type FeatureDefinition, taskDeps } from "../feature.ts";
import { sensorsFeature } from "../sensors/index.ts";
import { CardFiles } from "./card-files.ts";
import { cardTask } from "./register.ts";

/** Installs the dashboard card, and keeps the map data that it reads. */
export const cardFeature: FeatureDefinition = {
  name: "card",
  create(context) {
    const { options, www, outlines, snapshot, core, get } = context;
    if (!options.dashboard) {
      // A problem of a part that has since been turned off is no problem any more.
      for (const topic of ["local", "card"]) core?.notifications.set(topic, undefined);
      return undefined;
    }
    const card = new CardFiles({
      folder: www,
      base: options.sensor_name,
      shippedDir: PAGE_DIR,
      outlines,
      snapshot,
      onMapData: (mapData) => get(sensorsFeature)?.show({ mapData }),
    });
    if (core) card.tasks = [cardTask(taskDeps(context, core), card.installed, context.wwwIsNew)];
    return card;
  },
};
