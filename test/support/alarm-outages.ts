import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { control } from "./core.ts";
import { IDLE, status } from "./feed.ts";
import { addPhones, WHOLE_HOUSE, watchHousehold } from "./household.ts";
import { issue } from "./issue.ts";
import { allClear, HOME, siren } from "./messages.ts";
import { canControlCore } from "./rig.ts";
import { until } from "./wait.ts";

let phones;

const WHITE = [255, 255, 255];
const saved = ({ product }) => JSON.parse(readFileSync(join(product.dataDir, "state.json"), "utf8")).memory.alarms;
const levels = (house) => house.shown("iphone").map(({ data }) => data.push["interruption-level"]);

/** What the alarms do when Core, the add-on or the feed is down. `start` takes what `coreRig` takes. */
export function testAlarmOutages(start) {
  beforeAll(async () => {
    phones = await addPhones();
  });

  test.runIf(canControlCore)(
    "a siren that finds Core down rings after the add-on is killed too, once, and is put back after another kill and restart",
    { timeout: 170_000 },
    async () => {
      const house = await watchHousehold(phones);
      // The mock speakers forget their volume with Core, and come back as `watchHousehold` leaves them.
      const r = await start({ alarms: [WHOLE_HOUSE] });
      // A clean stop saves the phones' registrations.
      await control("core", "stop");
      r.feed.live = siren([HOME]);
      await until(() => saved(r).cues.length === 1, "the siren to be saved");
      r.feed.live = IDLE;
      await r.restart("SIGKILL");
      await control("core", "start");
      await until(() => levels(house).length === 1 && saved(r).borrowed["light.hall"], "the siren to ring");

      await r.restart("SIGKILL");
      await house.untilHall(WHITE);
      await control("core", "stop");
      await control("core", "start");
      await house.listenAgain();
      await issue(r.feed, allClear([HOME]));
      await until(() => house.did("media_player.muted", "mute").at(-1)?.mute, "the speaker to be muted again");
      await house.untilPutBack();
      expect(levels(house)).toEqual(["critical", "time-sensitive"]);
      expect(house.played("kitchen")).toEqual(["all-clear", "speech"]);
    },
  );

  test("the phones are told when the feed has been gone for a minute, and when it is back", {
    timeout: 120_000,
  }, async () => {
    const house = await watchHousehold(phones);
    const r = await start({ alarms: [WHOLE_HOUSE], language: "en" });
    r.feed.live = status(503);
    await until(() => house.shown("pixel").length > 0, "the first notification", 90_000);
    r.feed.live = IDLE;
    await until(() => house.shown("pixel").length > 1, "the second");
    expect(house.shown("pixel").map(({ title }) => title)).toEqual([
      "Red Alert is not receiving alerts",
      "Red Alert is receiving alerts again",
    ]);
    expect([house.played("kitchen"), house.did("light.hall"), house.spoken("pixel")]).toEqual([[], [], []]);
  });
}
