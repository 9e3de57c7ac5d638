import { describe } from "vitest";
import { testAlarmOutages } from "../support/alarm-outages.ts";
import { blueprintRig } from "../support/blueprints.ts";
import { canControlCore } from "../support/rig.ts";

describe.runIf(canControlCore)("through the blueprints", () => testAlarmOutages(blueprintRig));
