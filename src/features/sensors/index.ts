import type { FeatureDefinition } from "../feature.ts";
import { Sensors } from "./sensors.ts";

export {
  availabilityTopic,
  BIRTH_TOPIC,
  commandTopic,
  configTopic,
  deviceConfig,
  probeTopic,
  stateTopic,
} from "./logic/discovery.ts";
export { entityViewer, feedSensorId, statusSensorId } from "./logic/entities.ts";

export const sensorsFeature: FeatureDefinition<Sensors> = {
  name: "sensors",
  create: (context) => new Sensors(context),
};
