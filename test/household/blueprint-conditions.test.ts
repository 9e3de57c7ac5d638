import { beforeAll, describe, expect, test } from "vitest";
import { startPhones } from "../home-assistant/phones.ts";
import { withBlueprints } from "../support/blueprints.ts";
import { rest } from "../support/core.ts";
import { AIRCRAFT, allClear, HOME, payload, siren } from "../support/messages.ts";
import { addAutomation, canControlCore } from "../support/rig.ts";
import { saveSettings } from "../support/settings.ts";
import { until } from "../support/wait.ts";

// This file runs alone: a Core that is starved for a second would have every condition count as passed.
const SINCE_LAST_RUN = "now() - (this.attributes.last_triggered or as_datetime(0))";

/** By phone, the conditions of its automation. */
const CONDITIONS = {
  never: "{{ false }}",
  guests: { condition: "state", entity_id: "input_boolean.guests", state: "on" },
  aircraft: "{{ trigger.event.data.threat == 'aircraft' }}",
  rockets: "{{ news.threat == 'rockets' and place == 'home' }}",
  hourly: `{{ ${SINCE_LAST_RUN} > timedelta(hours=1) }}`,
  broken: "{{ 1 / 0 }}",
  missing: { condition: "state", entity_id: "sensor.no_such_thing", state: "on" },
};

describe.runIf(canControlCore)("an automation from a blueprint", () => {
  let phones;
  beforeAll(async () => {
    phones = await startPhones();
    for (const id of [...Object.keys(CONDITIONS), "controlled", "off", "on"]) await phones.add(id, "ios");
  });
  const input = (phone) => ({ notify_actions: [`notify.mobile_app_${phone}`], with_map: false });
  const told = (words) => phones.pushes.filter(({ title }) => words.test(title ?? "")).map(({ phone }) => phone);
  const whoWasTold = (words) => [...new Set(told(words))].sort();
  const setGuests = (state) => rest("states/input_boolean.guests", { state });

  test("rings only if its own conditions pass or raise an error, and judges them once for a ring", async () => {
    const r = await withBlueprints();
    const ids = [];
    for (const [phone, condition] of Object.entries(CONDITIONS))
      ids.push(await r.use("phone", input(phone), { conditions: [condition] }));
    const controlled = await r.takeControl("phone", input("controlled"));
    controlled.conditions.push(CONDITIONS.aircraft);
    await r.rings(...ids, `automation.${await addAutomation(controlled)}`);
    expect((await saveSettings(r.product.url, { alarms: [{ lights: ["light.hall"] }] })).status).toBe(200);

    await setGuests("on");
    await r.play(siren([HOME]));
    await setGuests("off");
    await until(() => told(/rocket/i).filter((phone) => phone === "guests").length === 2, "the siren's repeat");
    expect(whoWasTold(/rocket/i)).toEqual(["broken", "guests", "hourly", "missing", "rockets"]);

    await r.play(payload(6, AIRCRAFT, [HOME]));
    await until(() => whoWasTold(/aircraft/i).length >= 4);
    await r.polled();
    expect(whoWasTold(/aircraft/i)).toEqual(["aircraft", "broken", "controlled", "missing"]);

    // An end is judged too, and reaches only a phone that rang.
    await setGuests("on");
    await r.play(allClear([HOME]));
    await until(() => whoWasTold(/all clear/i).length >= 3);
    expect(whoWasTold(/all clear/i)).toEqual(["broken", "guests", "missing"]);
    expect(told(/./)).not.toContain("never");

    await rest("services/automation/trigger", { entity_id: ids[0] });
    await until(() => told(/^Test/).includes("never"), '"Run actions" to skip the conditions');
  });

  test("stops in mid-ring when it is turned off", async () => {
    const r = await withBlueprints();
    const [off, on] = [await r.use("phone", input("off")), await r.use("phone", input("on"))];
    await r.rings(off, on);
    const count = (name) => told(/rocket/i).filter((phone) => phone === name).length;
    await r.play(siren([HOME]));
    await rest("services/automation/turn_off", { entity_id: off });
    await until(() => count("on") === 2, "the siren's repeat");
    await r.polled();
    expect(count("off")).toBe(1);
  });
});
