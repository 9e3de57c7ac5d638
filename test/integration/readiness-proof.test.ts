import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DateTime } from "luxon";
import { describe, expect, test } from "vitest";
import { DAY, MINUTE } from "../../src/base/time.ts";
import { homeAssistantEnv, rest, stateOf, untilState } from "../support/core.ts";
import { IDLE } from "../support/feed.ts";
import { HOME, siren } from "../support/messages.ts";
import { scratch } from "../support/product.ts";
import { untilProblems } from "../support/readiness.ts";
import { startRelay } from "../support/relay.ts";
import { canControlCore, coreRig } from "../support/rig.ts";
import { sleep, until } from "../support/wait.ts";

/** A rig whose time of day can be put forward, on the machine and at the live file's server alike. */
async function rigWithClock(options) {
  const dir = scratch();
  const file = join(dir, "error");
  let error = 0;
  writeFileSync(file, "0");
  const live = (_, response) => response.writeHead(200, { date: new Date(Date.now() + error).toUTCString() }).end(IDLE);
  const r = await coreRig(options, {
    dir,
    node: ["--import", new URL("../support/wrong-clock.mjs", import.meta.url).href],
    env: { ...homeAssistantEnv(), CLOCK_ERROR: file },
    prepare: (feed) => Object.assign(feed, { live }),
  });
  const skip = (time) => writeFileSync(file, `${(error += time)}`);
  return Object.assign(r, { skip });
}

const confirmedOf = async (r) => (await stateOf(r.id("ready"))).attributes.confirmed;

describe.runIf(canControlCore)("in the real Core", () => {
  test("an Android phone that stops confirming is told of once, and an iPhone is in time asked for a test", async () => {
    const relay = await startRelay();
    const phones = [await relay.add("avi", "android"), await relay.add("ida", "ios")];
    const reminded = () => relay.pushes.filter(({ title }) => title).map(({ phone }) => phone);
    const r = await rigWithClock({ language: "en", alarms: [{ phones }] });
    await until(async () => (await confirmedOf(r))[phones[0]], "Android's receipt");
    expect(Object.keys(await confirmedOf(r))).toEqual([phones[0]]);

    relay.confirms = false;
    const noon = DateTime.now()
      .setZone((await rest("config")).time_zone)
      .set({ hour: 12 });
    r.skip(noon.plus({ days: 5 }).diffNow().toMillis());
    await untilProblems(r, /avi.* no notification for three days/);
    expect(reminded()).toEqual([]);
    r.skip(10 * MINUTE);
    await until(() => reminded().length === 2, "the reminders");
    await sleep(3000);
    const before = relay.pushes.length;
    await r.restart("SIGKILL");
    await until(() => relay.pushes.length >= before + 2, "the probes of the start");
    await untilProblems(r, /three days/);
    expect(reminded().sort()).toEqual(["avi", "ida"]);

    relay.confirms = true;
    r.skip(90 * DAY);
    await untilProblems(r);
    const { devices } = (await r.product.state()).readiness;
    expect(devices.filter(({ needsTest }) => needsTest).map(({ id }) => id)).toEqual([phones[1]]);
    expect(reminded()).toHaveLength(2);
  });

  test("a probe finds a relay that refuses, and finds it mended", async () => {
    const relay = await startRelay();
    relay.status = 404;
    const r = await coreRig({ language: "en", alarms: [{ phones: [await relay.add("noa", "ios")] }] });
    await untilProblems(r, /do not get through to noa/);
    relay.status = 201;
    await untilProblems(r);
    expect(new Set(relay.pushes.map(({ message }) => message))).toEqual(new Set(["clear_notification"]));
  });

  test("a start during an alert sends no probe until it is over, and every save sends one", async () => {
    const relay = await startRelay();
    const probes = () => relay.pushes.filter(({ data }) => data?.confirmation).length;
    const alarms = [{ phones: [await relay.add("tal", "android")] }];
    const r = await coreRig({ alarms }, { prepare: (feed) => Object.assign(feed, { live: siren([HOME]) }) });
    await untilState(r.id("status"), "alert");
    await untilProblems(r);
    await r.polled(4);
    expect(probes()).toBe(0);
    r.feed.live = IDLE;
    await r.product.command({ action: "clear" });
    await until(() => probes() === 1, "the probe");
    const request = { method: "POST", headers: { "content-type": "application/json" }, body: "{}" };
    expect((await fetch(`${r.product.url}/api/settings`, request)).ok).toBe(true);
    await until(() => probes() === 2, "the probe of the save");
  });

  // No other test here may put the tones in Core's own www folder.
  test("it is not ready while Core answers 404 for a speaker's sounds", async () => {
    const r = await coreRig({ language: "en", alarms: [{ speakers: ["media_player.kitchen"] }] });
    await untilProblems(r, /does not serve/);
  });

  test("before set-up, the notification with its link is in Home Assistant's English too", async () => {
    const r = await coreRig();
    const note = await until(async () => (await r.note("ready"))?.message.includes("#setup") && r.note("ready"));
    expect(note.message).toMatch(/Nothing will ring yet.*Open the set-up page[\s\S]*שום דבר לא יצלצל/);
  });
});
