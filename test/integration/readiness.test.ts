import { beforeAll, describe, expect, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { rest, untilState } from "../support/core.ts";
import { AWAY, HOME } from "../support/messages.ts";
import { SERVED, untilProblems } from "../support/readiness.ts";
import { addAutomation, canControlCore, coreRig, uniqueName } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const NO_ALARM = /Nothing will ring for a siren in your areas/;
const actions = [{ event: "woken" }];
const start = (options) => coreRig({ language: "en", ...options }, SERVED);

describe.runIf(canControlCore)("in the real Core, it is not ready with", () => {
  let phones: Awaited<ReturnType<typeof startPhones>>;
  beforeAll(async () => {
    phones = await startPhones();
  });

  test("a phone that was renamed or removed, or two of one name", async () => {
    const { webhook_id } = await phones.add("dana", "android");
    const r = await start({ alarms: [{ phones: ["notify.mobile_app_dana"] }] });
    await untilProblems(r);
    const rename = (device_name) => {
      const app_data = { push_token: "dana", push_url: "http://127.0.0.1:9/" };
      const data = { device_name, app_data, app_version: "1", manufacturer: "samsung", model: "phone" };
      return rest(`webhook/${webhook_id}`, { type: "update_registration", data });
    };
    const removeLast = async () => {
      const entries = await r.core.send({ type: "config_entries/get", domain: "mobile_app" });
      await rest(`config/config_entries/entry/${entries.at(-1).entry_id}`, undefined, "DELETE");
    };

    await rename("Dana new");
    await untilProblems(r, /notify.mobile_app_dana is not found/);
    expect((await until(() => r.note("ready"))).message).toContain("choose it again");
    await rename("dana");
    await untilProblems(r);
    await until(async () => !(await r.note("ready")), "the notification to go");

    await phones.add("twin", "android", "dana");
    await untilProblems(r, /More than one phone is called "dana"/);
    await removeLast();
    await untilProblems(r);
    await removeLast();
    await untilProblems(r, /is not found/);
  });

  test("devices that cannot do their part, and an alarm for no place", async () => {
    const speakers = ["media_player.kitchen", "media_player.cannot_play"];
    const alarms = [
      { speakers, lights: ["light.hall", "light.gone"] },
      { place: "hoem", lights: ["light.hall"] },
    ];
    const r = await start({ alarms });
    await untilProblems(
      r,
      /media_player.cannot_play.* cannot play/,
      /has no light.gone/,
      /"hoem", which does not exist/,
    );
  });

  test("a speaker that is unavailable, and a voice that lacks the language", async () => {
    await rest("states/media_player.unplugged", { state: "unavailable" });
    const r = await start({ language: "ru", alarms: [{ speakers: ["media_player.unplugged"], voice: "tts.welsh" }] });
    await untilProblems(r, /media_player.unplugged недоступно/, /tts.welsh.* не говорит/);
    await rest("states/media_player.unplugged", { state: "idle", attributes: { supported_features: 512 } });
    await untilProblems(r, /tts.welsh/);
  });

  test("no area, a name that is no area, or a place with no position", async () => {
    const alarms = ["home", "car"].map((place) => ({ place, lights: ["light.hall"] }));
    const r = await start({ city_names: [], auto_home: false, alarms: [alarms[0]] });
    await untilProblems(r, /No area is watched/);
    await r.restart("SIGTERM", {
      city_names: [HOME, "חולן"],
      alarms,
      places: [{ name: "car", entity: "person.nobody" }],
    });
    await untilProblems(r, /"חולן" matches no known area/, /position of "car" is not known/);
  });

  test("a place that no enabled automation hears", async () => {
    const r = await start({ places: [{ name: "parents", city_names: [AWAY] }] });
    await untilProblems(r, NO_ALARM, /at "parents"/);
    const id = await addAutomation({ triggers: [{ trigger: "state", entity_id: r.id("city"), to: "on" }], actions });
    await untilProblems(r, /at "parents"/);
    const event = { trigger: "event", event_type: `${r.base}_city_event`, event_data: { place: "parents" } };
    await addAutomation({ triggers: [event], actions });
    await untilProblems(r);
    await rest("services/automation/turn_off", { entity_id: `automation.${id}` });
    await untilProblems(r, NO_ALARM);
  });

  test("a blueprint's automation whose place is mistyped, or that listens for a former name", async () => {
    const r = await start({ dashboard: true });
    const listed = () => r.core.send({ type: "blueprint/list", domain: "automation" });
    await until(async () => `${r.base}/lights.yaml` in (await listed()));
    const use = (name, input) => addAutomation({ use_blueprint: { path: `${r.base}/${name}.yaml`, input } });
    await use("actions", { on_all_clear: actions });
    const mistyped = await use("lights", { lights: ["light.hall"], place: "hoem" });
    await untilProblems(r, new RegExp(`"${mistyped}" is for the place "hoem"`), NO_ALARM);
    await rest("services/automation/turn_off", { entity_id: `automation.${mistyped}` });
    const good = await use("lights", { lights: ["light.hall"], place: " Home" });
    await untilProblems(r);

    const sensor_name = uniqueName();
    await rest("services/automation/turn_on", { entity_id: `automation.${mistyped}` });
    await until(() => r.note("ready"));
    await r.restart("SIGTERM", { sensor_name });
    await until(async () => !(await r.note("ready")), "the former name's notification to go");
    await rest("services/automation/turn_off", { entity_id: `automation.${mistyped}` });
    const renamed = { id: () => `binary_sensor.${sensor_name}_ready` };
    const former = new RegExp(`listens for the former name ${r.base}`);
    await untilProblems(renamed, former, former, NO_ALARM);
    expect((await untilState(renamed.id(), "off")).attributes.problems.join()).toContain(good);
  });
});
