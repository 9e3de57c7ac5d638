import { testAlarmOutages } from "../support/alarm-outages.ts";
import { coreRig } from "../support/rig.ts";

testAlarmOutages(coreRig);
