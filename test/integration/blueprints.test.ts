import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { automationErrors, withBlueprints } from "../support/blueprints.ts";
import { rest, untilState } from "../support/core.ts";
import {
  AIRCRAFT,
  AWAY,
  allClear,
  END,
  HOME,
  INFILTRATION,
  payload,
  preAlert,
  ROCKETS,
  STAY,
  siren,
} from "../support/messages.ts";
import { canControlCore } from "../support/rig.ts";
import { until } from "../support/wait.ts";

describe.runIf(canControlCore)("in the real Core", () => {
  test("a siren interrupts a pre-alert's actions and never the reverse; place, threats and tests are chosen", async () => {
    const r = await withBlueprints({ places: [{ name: "Parents", city_names: [AWAY, "בת ים"] }] });
    const done = await r.core.collect(`${r.base}_did`);
    const did = (what) => ({ event: `${r.base}_did`, event_data: { what } });
    await r.use("actions", {
      place: "parents",
      threats: ["rockets"],
      include_tests: false,
      on_pre_alert: [did("pre"), { delay: 60 }, did("pre finished")],
      on_alert: [did("siren {{ news.cities[0] }}"), { delay: 4 }, did("siren finished")],
      on_all_clear: [did("clear")],
      on_lapse: [did("lapse")],
    });
    await rest(`events/${r.base}_command`, { action: "test", type: "alert", place: "Parents" });
    await untilState(r.id("parents_status"), "alert");
    for (const message of [siren([HOME]), preAlert([AWAY]), siren([AWAY]), preAlert(["בת ים"])]) await r.play(message);
    await until(() => done.length === 3);
    for (const message of [
      payload(6, AIRCRAFT, [AWAY]),
      payload(10, `${AIRCRAFT} - ${END}`, [AWAY]),
      allClear([AWAY, "בת ים"]),
      siren([AWAY]),
    ])
      await r.play(message);
    await rest(`events/${r.base}_command`, { action: "clear" });
    await until(() => done.at(-1).what === "lapse");
    expect(done.map(({ what }) => what)).toEqual([
      "pre",
      `siren ${AWAY}`,
      "siren finished",
      "clear",
      `siren ${AWAY}`,
      "lapse",
    ]);
  });

  test("actions that began on a siren get their end under any threat's name, and no end without a beginning", async () => {
    const r = await withBlueprints();
    const done = await r.core.collect(`${r.base}_did`);
    const did = [{ event: `${r.base}_did`, event_data: { what: "{{ phase }}" } }];
    await r.use("actions", { threats: ["rockets"], on_alert: did, on_all_clear: did });
    const over = (title) => payload(10, `${title} - ${END}`, [HOME]);
    for (const message of [
      payload(6, AIRCRAFT, [HOME]),
      over(AIRCRAFT),
      siren([HOME]),
      payload(6, AIRCRAFT, [HOME]),
      over(ROCKETS),
      over(AIRCRAFT),
    ])
      await r.play(message);
    await until(() => done.length >= 2);
    expect(done.map(({ what }) => what)).toEqual(["alert", "all_clear"]);
  });

  test("a pre-alert runs under a siren that the automation did not act on, and an order to stay runs as one", async () => {
    const r = await withBlueprints();
    const done = await r.core.collect(`${r.base}_did`);
    const did = [{ event: `${r.base}_did`, event_data: { what: "{{ phase }} {{ news.type }} {{ instruction }}" } }];
    await r.use("actions", { threats: ["rockets", "infiltration", "other"], on_pre_alert: did, on_alert: did });
    for (const message of [payload(6, AIRCRAFT, [HOME]), preAlert([HOME]), payload(13, INFILTRATION, [HOME])])
      await r.play(message);
    await rest(`events/${r.base}_command`, { action: "clear" });
    await r.play(payload(10, STAY, [HOME]));
    await until(() => done.length >= 3);
    expect(done.map(({ what }) => what)).toEqual([
      "pre_alert pre_alert shelter_now",
      "alert alert hide",
      "pre_alert notice shelter_now",
    ]);
  });

  test("one more area of my city lets a siren's actions finish, and another threat begins them again", async () => {
    const areas = [HOME, "בת ים", "אזור"];
    const r = await withBlueprints({ city_names: areas });
    const done = await r.core.collect(`${r.base}_did`);
    const did = (what) => ({ event: `${r.base}_did`, event_data: { what } });
    const hold = { wait_for_trigger: { trigger: "event", event_type: `${r.base}_go_on` } };
    await r.use("actions", { on_pre_alert: [did("pre")], on_alert: [did("{{ news.threat }}"), hold, did("finished")] });
    for (const message of [preAlert(areas), ...areas.map((area) => siren([area]))]) await r.play(message);
    await rest(`events/${r.base}_go_on`, {});
    await r.play(payload(6, AIRCRAFT, [areas[1]]));
    await until(() => done.at(-1).what === "aircraft");
    expect(done.map(({ what }) => what)).toEqual(["pre", "rockets", "finished", "aircraft"]);
  });

  test('"Run actions" plays each phase of a test through the actions', async () => {
    const r = await withBlueprints({ places: [{ name: "Parents", city_names: [AWAY] }] });
    const done = await r.core.collect(`${r.base}_did`);
    const did = [{ event: `${r.base}_did`, event_data: { what: "{{ phase }} {{ news.is_test }} {{ news.place }}" } }];
    const entity_id = await r.use("actions", { place: "parents", on_pre_alert: did, on_alert: did, on_all_clear: did });
    await rest("services/automation/trigger", { entity_id });
    await until(() => done.length === 3);
    expect(done.map(({ what }) => what)).toEqual(["pre_alert", "alert", "all_clear"].map((p) => `${p} True Parents`));
    expect(automationErrors()).toEqual([]);
  });

  test("an update replaces an untouched blueprint and leaves an edited one until its file is deleted", async () => {
    const r = await withBlueprints();
    await r.polled();
    await r.product.stop();
    const statePath = join(r.product.dataDir, "state.json");
    writeFileSync(
      statePath,
      readFileSync(statePath, "utf8").replace(/"shipped":"\w+"/g, '"shipped":"an-older-version"'),
    );
    const edited = r.file("lights");
    appendFileSync(edited, "# mine\n");
    await r.restart();
    await until(() => readFileSync(statePath, "utf8").match(/an-older-version/g).length === 1);
    expect(readFileSync(edited, "utf8")).toContain("# mine");
    expect(r.product.log).toContain("lights.yaml may have been edited");
    rmSync(edited);
    await r.restart();
    await until(() => r.text("lights").includes("rung_by"), "the deleted blueprint to be installed again");
  });
});
