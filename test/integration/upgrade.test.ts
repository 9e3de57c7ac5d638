import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { automationErrors, BLUEPRINTS, withBlueprints } from "../support/blueprints.ts";
import { rest, stateOf } from "../support/core.ts";
import { AWAY, allClear, HOME, preAlert, siren } from "../support/messages.ts";
import { MAIN, scratch } from "../support/product.ts";
import { buildReleased } from "../support/released.ts";
import { addAutomation, canControlCore } from "../support/rig.ts";
import { readForm, saveSettings } from "../support/settings.ts";
import { until } from "../support/wait.ts";

const dir = scratch();
const released = {};
let phones;

async function upgrade(r, changes = {}) {
  await r.restart("SIGTERM", changes, { main: MAIN });
  await until(() => r.product.log.includes("Connected to Home Assistant"));
  await r.polled();
}

const action = (phone) => `notify.mobile_app_${phone}`;
const attributes = async (id) => (await stateOf(id)).attributes;
/** Those that a person sees: speech and commands have no title. */
const pushesTo = (id) => phones.pushes.filter(({ phone, title }) => phone === id && title);

/** Gives the names of the blueprints that have not been replaced since. */
function watchBlueprints(r) {
  const before = new Map(BLUEPRINTS.map((name) => [name, r.text(name)]));
  return () => BLUEPRINTS.filter((name) => r.text(name) === before.get(name));
}

describe.runIf(canControlCore)("an installation", () => {
  beforeAll(async () => {
    for (const version of ["1.0.0", "1.1.0"]) released[version] = await buildReleased(dir, version);
    phones = await startPhones();
    for (const id of ["pixel", "edited", "controlled", "parents"]) await phones.add(id, "android");
    await phones.add("iphone", "ios");
  });
  afterAll(() => rmSync(dir, { recursive: true }));

  test("of 1.1.0 is upgraded in mid-alert, and nothing is lost, repeated or renamed", async () => {
    const r = await withBlueprints({}, { main: released["1.1.0"] });
    const [speakers, lights] = [
      ["media_player.kitchen", "media_player.muted"],
      ["light.hall", "light.stairs"],
    ];
    const night = { brightness: 40, rgb_color: [0, 0, 255] };
    await rest("services/household/add", { id: lights[1] });
    await rest("services/light/turn_on", { entity_id: lights[0], ...night });
    const settings = {
      places: [{ name: "Parents", city_names: [AWAY] }],
      alarms: [
        { phones: [action("iphone")], speakers: [speakers[1]], lights: [lights[1]], voice: "tts.voice", volume: 60 },
        { place: "Parents", phones: [action("parents")] },
      ],
    };
    expect((await saveSettings(r.product.url, settings)).status).toBe(200);
    const [done, acts] = [await r.core.collect(`${r.base}_did`), await r.core.collect("household")];
    const did = (what) => ({ event: `${r.base}_did`, event_data: { what } });
    const hold = { wait_for_trigger: { trigger: "event", event_type: `${r.base}_go_on` } };
    const devices = await r.core.send({ type: "config/device_registry/list" });
    const alarms = [
      await r.use("phone", { phones: [devices.find(({ name }) => name === "pixel").id], with_map: false }),
      await r.use("speaker", { speakers: [speakers[0]], voice: "tts.voice", times: 1 }),
      await r.use("lights", { lights: [lights[0]], flashes: 1 }),
    ];
    const phase = did("{{ phase }}");
    await r.use("actions", { on_pre_alert: [phase], on_alert: [phase, hold, did("finished")], on_all_clear: [phase] });
    await r.use("silence", { notify_actions: [action("pixel")] });
    await r.rings(...alarms);
    const notReplaced = watchBlueprints(r);
    const names = async () =>
      (await rest("states"))
        .filter(({ entity_id }) => entity_id.includes(r.base) || entity_id.startsWith("automation."))
        .map(({ entity_id, attributes }) => `${entity_id} ${attributes.friendly_name}`);
    const plays = (id) => acts.filter(({ entity_id, did }) => entity_id === id && did === "play");
    const areWhite = async () =>
      (await Promise.all(lights.map(attributes))).every((l) => `${l.rgb_color} ${l.brightness}` === "255,255,255 255");
    const volumes = async () => (await Promise.all(speakers.map(attributes))).map((s) => s.volume_level);
    const counts = () => [...["pixel", "iphone"].map(pushesTo), ...speakers.map(plays), done].map((l) => l.length);

    for (const message of [preAlert([HOME]), siren([HOME])]) await r.play(message);
    // The upgrade comes between the second speaker's rounds, with the volumes raised and the lights white.
    await until(async () => (await areWhite()) && plays(speakers[1]).some(({ url }) => url.includes("siren")));
    const [namesBefore, { settings: saved }] = [await names(), await readForm(r.product.url)];
    await r.product.stop();
    const countsBefore = counts();
    // This siren begins while neither version runs.
    r.feed.live = siren([HOME, AWAY]);
    await upgrade(r);
    // Long enough for a ring that began again to show, or to be repeated.
    await r.polled(20);
    expect.soft(counts(), "nothing is repeated").toEqual(countsBefore);
    expect.soft(pushesTo("parents"), "the siren in between").not.toEqual([]);
    expect.soft(await areWhite(), "the way is still lit").toBe(true);
    expect.soft(notReplaced(), "the blueprints wait for the end").toEqual(BLUEPRINTS);
    await rest(`events/${r.base}_go_on`, {});

    await r.play(allClear([HOME, AWAY]));
    await until(() => notReplaced().length === 0, "the new blueprints");
    await r.rings(...alarms);
    await until(async () => `${await volumes()}` === "0.05,0.05", "the volumes to be put back");
    await until(async () => (await attributes(speakers[1])).is_volume_muted, "the speaker to be muted again");
    expect(await Promise.all(lights.map(stateOf))).toMatchObject([{ attributes: night }, { state: "off" }]);
    expect(done.map(({ what }) => what)).toEqual(["pre_alert", "alert", "finished", "all_clear"]);
    for (const phone of ["pixel", "iphone"]) {
      const messages = pushesTo(phone).map(({ message }) => message);
      expect(messages.slice(2), phone).toEqual([expect.stringMatching(/^You may come out/)]);
    }
    expect(speakers.map((id) => plays(id).length)).toEqual(countsBefore.slice(2, 4).map((count) => count + 1));
    const eventsOf = (name) => r.cityEvents.filter(({ place }) => place === name).map(({ type }) => type);
    expect(["home", "Parents"].map(eventsOf)).toEqual([
      ["pre_alert", "alert", "all_clear"],
      ["alert", "all_clear"],
    ]);
    expect(r.flips(r.id("status")).slice(-3)).toEqual(["pre_alert", "alert", "ok"]);
    expect(await names()).toEqual(expect.arrayContaining(namesBefore));
    expect(saved.alarms).toHaveLength(2);
    expect((await readForm(r.product.url)).settings).toMatchObject(saved);

    // The next siren reaches every device, through the new blueprints.
    const countsAtEnd = counts();
    await r.play(siren([HOME]));
    await until(async () => counts().every((count, at) => count > countsAtEnd[at]) && (await areWhite()), "the siren");
    expect(automationErrors()).toEqual([]);
  });

  test.each(["1.0.0", "1.1.0"])(
    "of %s, with its saved state lost, has its blueprints updated, and no input lost",
    async (version) => {
      // Each name is also a word of the blueprints' own text.
      const r = await withBlueprints(
        { sensor_name: { "1.0.0": "alert", "1.1.0": "feed" }[version] },
        { main: released[version] },
      );
      const inputs = async () =>
        (await Promise.all(BLUEPRINTS.map(r.form))).map(({ input }) =>
          Object.entries(input).map(([name, i]) => [name, i.default, Object.keys(i.selector)]),
        );
      const inputsBefore = await inputs();
      const input = (phone) => ({ notify_actions: [action(phone)], with_map: false });
      await addAutomation(await r.takeControl("phone", input("controlled")));
      await r.use("phone", input("edited"));
      appendFileSync(r.file("phone"), "trace:\n  stored_traces: 20\n");
      const notReplaced = watchBlueprints(r);
      const loseState = async () => {
        await r.product.stop();
        rmSync(join(r.product.dataDir, "state.json"));
      };

      await loseState();
      await upgrade(r);
      await until(() => `${notReplaced()}` === "phone", "the new blueprints");
      expect(r.product.log).toContain("phone.yaml may have been edited");
      expect(await inputs()).toEqual(inputsBefore);

      // What the user changed keeps working.
      phones.pushes.length = 0;
      for (const message of [siren([HOME]), allClear([HOME])]) await r.play(message);
      for (const phone of ["edited", "controlled"])
        await until(
          () => /^You may come out/.test(pushesTo(phone).at(-1).message) && pushesTo(phone).length >= 2,
          phone,
        );

      await loseState();
      await upgrade(r, { language: "he" });
      await until(async () => (await r.form("speaker")).input.speakers.name === "רמקולים", "the form in Hebrew");
      expect(notReplaced()).toEqual(["phone"]);
    },
  );
});
