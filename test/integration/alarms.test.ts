import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testAlarmTable } from "../support/alarm-table.ts";
import { coreRig } from "../support/rig.ts";
import { until } from "../support/wait.ts";

testAlarmTable(coreRig);

test("a notification says so when Core does not serve the tones", async () => {
  const served = join(process.env.HA_CONFIG, "www", "red_alert", "tones");
  rmSync(served, { recursive: true, force: true });
  const r = await coreRig({ alarms: [{ speakers: "media_player.kitchen" }], language: "en" });
  expect((await until(() => r.note("tones"))).message).toContain("--www-dir");
});
