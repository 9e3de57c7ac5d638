import { beforeAll, describe, expect, test } from "vitest";
import { automationErrors, withBlueprints } from "../support/blueprints.ts";
import { rest, stateOf } from "../support/core.ts";
import { addPhones, NIGHT_LIGHT, watchHousehold } from "../support/household.ts";
import { AIRCRAFT, AWAY, allClear, HOME, payload, preAlert, siren } from "../support/messages.ts";
import { canControlCore, uniqueName } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const WHITE = [255, 255, 255];
const PIXEL = "notify.mobile_app_pixel";

describe.runIf(canControlCore)("automations from the phone, speaker and lights blueprints", () => {
  let phones;
  beforeAll(async () => {
    phones = await addPhones();
  });
  /** Speech and commands are not shown. */
  const shown = (id) => phones.pushes.filter(({ phone, data, title }) => phone === id && (title || data?.image));
  /** A clip's name begins with its tone's. */
  const played = (house, name) =>
    house.did(`media_player.${name}`, "play").map(({ url }) => /\/(siren|pre-alert|all-clear)[^/]*$/.exec(url)?.[1]);

  test("keep the meaning of each input, and a device that is named twice rings once", async () => {
    const house = await watchHousehold(phones);
    const r = await withBlueprints({ alarms: [{ phones: PIXEL, pre_alerts: false }] });
    const pixel = (await r.core.send({ type: "config/device_registry/list" })).find(({ name }) => name === "pixel");
    const voice = "tts.voice";
    await rest("services/household/add", { id: "switch.stairs" });
    await r.rings(
      await r.use("phone", { phones: [pixel.id], notify_actions: [PIXEL], pre_alerts: false }),
      await r.use("phone", { notify_actions: ["notify.mobile_app_iphone"], threats: ["aircraft"], with_map: false }),
      await r.use("speaker", { speakers: "media_player.kitchen", voice, volume: 0, times: 1, all_clears: false }),
      await r.use("speaker", { speakers: ["media_player.muted"], voice, volume: "{{ 20 + 30 }}", pre_alerts: false }),
      await r.use("lights", { lights: ["light.hall", "switch.stairs"], flashes: 2, hold: 0.1, pre_alerts: false }),
    );
    await r.play(preAlert([HOME]));
    await until(() => played(house, "kitchen").length > 0);
    expect([shown("pixel"), played(house, "muted"), house.did("light.hall")]).toEqual([[], [], []]);

    await r.play(siren([HOME]));
    await house.untilHall(WHITE);
    const isFullRed = ({ colour, brightness }) => `${colour} ${brightness}` === "255,0,0 255";
    expect(house.did("light.hall").filter(isFullRed)).toHaveLength(2);
    await house.untilHall(NIGHT_LIGHT.rgb_color);
    const sirens = (name) => played(house, name).filter((tone) => tone === "siren").length;
    await until(() => sirens("muted") === 2, "the second announcement");
    expect(house.did("media_player.muted", "play")[0].volume).toBe(0.5);
    expect(house.did("switch.stairs").map(({ did }) => did)).toEqual(["on", "off"]);
    // The map waits until the phone has stopped ringing.
    await house.press("pixel", shown("pixel")[0]);
    const { image } = (await until(() => shown("pixel").find(({ data }) => data.image), "the map")).data;
    // The siren is repeated every 15 s, and never sent twice at once.
    const sent = shown("pixel").flatMap(({ at, data }) => (data.image ? [] : at));
    expect(sent.filter((at, index) => at - sent[index - 1] < 5000)).toEqual([]);
    expect((await fetch(process.env.HA_URL + image)).headers.get("content-type")).toBe("image/png");

    await r.play(allClear([HOME]));
    await house.untilPutBack();
    expect([sirens("kitchen"), sirens("muted")]).toEqual([1, 2]);
    expect(played(house, "muted")).toContain("all-clear");
    expect(played(house, "kitchen")).not.toContain("all-clear");
    expect([house.did("media_player.kitchen", "volume"), shown("iphone")]).toEqual([[], []]);
    expect(automationErrors()).toEqual([]);
  });

  test("stop ringing when turned off or deleted, follow an edit, and ring after the user takes control", async () => {
    const house = await watchHousehold(phones);
    const r = await withBlueprints({ places: [{ name: "Parents", city_names: [AWAY] }] });
    const input = { notify_actions: [PIXEL], with_map: false, include_tests: false };
    const path = `${r.base}/phone.yaml`;
    const [phone, lights] = [await r.use("phone", input), await r.use("lights", { lights: ["light.hall"] })];
    const config = await r.takeControl("phone", { notify_actions: ["notify.mobile_app_iphone"], with_map: false });
    const controlled = uniqueName();
    await rest(`config/automation/config/${controlled}`, { ...config, alias: controlled });
    await r.rings(phone, lights, `automation.${controlled}`);
    await rest("services/automation/turn_off", { entity_id: lights });
    await r.rings(phone, `automation.${controlled}`);
    await r.product.command({ action: "test", type: "alert" });
    await until(() => shown("iphone").length === 1);
    await r.product.command({ action: "clear" });
    await until(() => shown("iphone").length === 2);

    const id = phone.replace("automation.", "");
    await rest(`config/automation/config/${id}`, {
      alias: id,
      use_blueprint: { path, input: { ...input, place: "parents" } },
    });
    await rest(`config/automation/config/${controlled}`, undefined, "DELETE");
    await until(async () => !(await stateOf(`automation.${controlled}`)));
    await r.rings(phone);
    for (const message of [siren([HOME]), payload(6, AIRCRAFT, [AWAY])]) await r.play(message);
    await until(() => shown("pixel").length > 0);
    expect(shown("pixel").map(({ title }) => title)).toEqual([expect.stringMatching(/^Parents/)]);
    expect([shown("iphone").length, house.did("light.hall")]).toEqual([2, []]);
  });

  test('play a test on their own devices alone with "Run actions"', async () => {
    const house = await watchHousehold(phones);
    const r = await withBlueprints({ alarms: [{ phones: "notify.mobile_app_iphone" }] });
    const entity_id = [
      await r.use("phone", { notify_actions: [PIXEL], include_tests: false, with_map: false }),
      await r.use("speaker", { speakers: ["media_player.muted"], voice: "tts.voice" }),
      await r.use("lights", { lights: ["light.hall"] }),
    ];
    await rest("services/automation/trigger", { entity_id });
    await house.untilHall(WHITE);
    await until(() => played(house, "muted").includes("siren"));
    await house.untilPutBack();
    expect(shown("pixel").map(({ title }) => title)).toEqual(Array(2).fill(expect.stringMatching(/^Test/)));
    expect([shown("iphone"), r.cityEvents, automationErrors()]).toEqual([[], [], []]);
  });
});
