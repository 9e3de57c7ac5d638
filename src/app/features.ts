import { alarmsFeature } from "../features/alarms/index.ts";
import { blueprintsFeature } from "../features/blueprints/index.ts";
import { cardFeature } from "../features/card/index.ts";
import { clipsFeature } from "../features/clips/index.ts";
import { eventsFeature } from "../features/events/index.ts";
import type { FeatureDefinition } from "../features/feature.ts";
import { filesFeature } from "../features/files/index.ts";
import { logFeature } from "../features/log/index.ts";
import { mapFeature } from "../features/map/index.ts";
import { mqttFeature } from "../features/mqtt/index.ts";
import { outagesFeature } from "../features/outages/index.ts";
import { placesFeature } from "../features/places/index.ts";
import { readinessFeature } from "../features/readiness/index.ts";
import { sensorsFeature } from "../features/sensors/index.ts";
import { setupFeature } from "../features/setup/index.ts";
import { timelineFeature } from "../features/timeline/index.ts";

/** Each update goes to them in this order, so what wakes a family comes first. */
export const FEATURES: readonly FeatureDefinition[] = [
  // It takes no updates, and must have found its files before the alarms start.
  clipsFeature,
  alarmsFeature,
  eventsFeature,
  sensorsFeature,
  mqttFeature,
  filesFeature,
  mapFeature,
  cardFeature,
  blueprintsFeature,
  placesFeature,
  outagesFeature,
  readinessFeature,
  timelineFeature,
  setupFeature,
  logFeature,
];
