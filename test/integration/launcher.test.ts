import { networkInterfaces } from "node:os";
import { expect, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { rest } from "../support/core.ts";
import { canControlCore, listenToCore } from "../support/rig.ts";
import { until } from "../support/wait.ts";

test.runIf(canControlCore)("the launcher leaves only loopback in reach", () => {
  expect(Object.keys(networkInterfaces())).toEqual(["lo"]);
});

test.runIf(canControlCore)("the launcher's Core has the mock devices, and pushes to the mock phones", async () => {
  const acts = await (await listenToCore()).collect("household");
  await rest("services/media_player/volume_set", { entity_id: "media_player.kitchen", volume_level: 0.05 });
  expect(acts).toEqual([{ entity_id: "media_player.kitchen", did: "volume", volume: 0.05, mute: false }]);

  const phones = await startPhones();
  await phones.add("launcher", "android");
  await until(async () => (await rest("services")).some(({ services }) => "mobile_app_launcher" in services));
  await rest("services/notify/mobile_app_launcher", { message: "hello" });
  expect(phones.pushes).toMatchObject([{ phone: "launcher", message: "hello" }]);
});
