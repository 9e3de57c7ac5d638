import { PAGE_DIR } from "../../storage/assets.ts";
import { type FeatureDefinition, taskDeps } from "../feature.ts";
import { sensorsFeature } from "../sensors/index.ts";
import { CardFiles } from "./card-files.ts";
import { followRenames, KnownPlaces } from "./former-names.ts";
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
    const known = context.saved.open("placeNames", KnownPlaces, []);
    let hasShown = false;
    const onPlaces = (): void => {
      const next = followRenames(known.value, context.options.places);
      if (JSON.stringify(next) !== JSON.stringify(known.value)) known.save(next);
      const renamed = next.filter(({ former }) => former.length > 0).map(({ name, former }) => [name, former]);
      // Showing them sends an update, which must not begin inside this one.
      if (renamed.length > 0 || hasShown)
        queueMicrotask(() => get(sensorsFeature)?.show({ formerNames: Object.fromEntries(renamed) }));
      hasShown = renamed.length > 0;
    };
    const card = new CardFiles({
      folder: www,
      base: options.sensor_name,
      shippedDir: PAGE_DIR,
      outlines,
      snapshot,
      onPlaces,
      onMapData: (mapData) => get(sensorsFeature)?.show({ mapData }),
    });
    if (core) card.tasks = [cardTask(taskDeps(context, core), card.installed, context.wwwIsNew)];
    return card;
  },
};
