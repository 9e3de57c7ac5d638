import { describe } from "vitest";
import { testAlarmTable } from "../support/alarm-table.ts";
import { blueprintRig } from "../support/blueprints.ts";
import { canControlCore } from "../support/rig.ts";

describe.runIf(canControlCore)("through the blueprints", () => testAlarmTable(blueprintRig));
