import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { stateOf } from "./core.ts";
import { addPhones, WHOLE_HOUSE, watchHousehold } from "./household.ts";
import { issue } from "./issue.ts";
import { AWAY, allClear, HOME, INFILTRATION, payload, preAlert, STAY, siren } from "./messages.ts";
import { until } from "./wait.ts";

let phones;

const WHITE = [255, 255, 255];
const AMBER = [255, 160, 0];

/** What each device does for each kind of news, however the alarms were set up. `start` takes what `coreRig` takes. */
export function testAlarmTable(start) {
  beforeAll(async () => {
    phones = await addPhones();
  });

  test("a pre-alert, a siren during it, an answer, a second siren and the all-clear", {
    timeout: 120_000,
  }, async () => {
    const house = await watchHousehold(phones);
    const www = join(process.env.HA_CONFIG, "www");
    const r = await start({ alarms: [WHOLE_HOUSE, { speakers: "media_player.kitchen" }] }, { www });
    const asked = () => house.did("tts.voice");
    await until(() => asked().length >= 6, "the usual sentences to be cached");
    expect(new Set(asked().map(({ language }) => language))).toEqual(new Set(["iw"]));

    r.feed.live = preAlert([HOME]);
    await house.untilHall(AMBER);
    await until(() => house.played("kitchen").length > 0 && house.spoken("pixel").length > 0);
    r.feed.live = siren([HOME]);
    await until(() => house.played("kitchen").join().endsWith("siren,speech"), "the siren's sentence");
    expect(house.played("kitchen").filter((name) => name !== "speech")).toEqual(["pre-alert", "siren"]);
    expect(house.played("fixed_volume")).toContain("siren");
    const tone = house.did("media_player.muted", "play").at(0);
    expect(tone).toMatchObject({ volume: 0.8, muted: false });
    expect((await fetch(new URL(tone.url, process.env.HA_URL))).headers.get("content-type")).toBe("audio/mpeg");
    expect(asked()).toHaveLength(6);

    const [early, loud] = house.shown("iphone");
    expect([early.data.push.sound.critical, loud.data.push.sound.critical]).toEqual([1, 1]);
    expect(early.data.push.sound.name).not.toBe(loud.data.push.sound.name);
    expect(house.spoken("iphone")).toEqual([]);
    expect(house.shown("pixel")[1].data).toMatchObject({ channel: "alarm_stream", priority: "high", ttl: 120_000 });
    expect(house.spoken("pixel")[1].data).toMatchObject({ media_stream: "alarm_stream_max", tts_text: loud.message });

    await house.press("iphone", loud);
    const { name } = await until(async () => (await stateOf(r.id("status"))).attributes.answers[0], "the answer");
    expect((await r.product.state()).answers).toMatchObject([{ place: "home", name }]);
    await house.untilHall(WHITE);
    expect(house.did("light.hall", "off")).toEqual([]);
    expect(house.did("light.hall").filter(({ colour }) => `${colour}` === "255,0,0").length).toBeGreaterThan(2);

    const results = async () => {
      const { outcomes } = await r.product.state();
      return outcomes.filter(({ ring }) => ring === "siren").map(({ device, result }) => `${device} ${result}`);
    };
    await until(async () => (await results()).includes("media_player.slow timeout"), "the slow speaker to time out");
    expect(await results()).toEqual(
      expect.arrayContaining([
        "notify.mobile_app_gone missing",
        "notify.mobile_app_slow timeout",
        "media_player.gone missing",
        "media_player.cannot_play cannot_play",
        "light.slow timeout",
        "light.hall ok",
      ]),
    );
    expect(r.product.log).toMatch(/media_player.kitchen, tone: ok in \d+ ms/);
    const published = readdirSync(www).filter((file) => /\.(json|txt|csv|geojson)$/.test(file));
    expect(published.length).toBeGreaterThan(0);
    for (const file of published) expect(readFileSync(join(www, file), "utf8")).not.toContain(name);

    r.feed.live = payload(6, "חדירת כלי טיס עוין", [HOME]);
    await until(() => house.shown("iphone").length === 3, "the second siren");
    await issue(r.feed, allClear([HOME], { title: "חדירת כלי טיס עוין - האירוע הסתיים" }));
    await until(() => house.shown("iphone").length === 4, "the end that leaves the rockets standing");
    expect(house.played("kitchen")).not.toContain("all-clear");
    await issue(r.feed, allClear([HOME]));
    await house.untilPutBack();
    expect(house.played("muted").slice(-2)).toEqual(["all-clear", "speech"]);
    expect(house.shown("iphone").map(({ data }) => data.push["interruption-level"])).toEqual([
      ...Array(3).fill("critical"),
      "active",
      "time-sensitive",
    ]);
    expect((await r.product.state()).answers).toEqual([]);
  });

  test("an infiltration is quiet, a notice is spoken during it, and its lapse never says to come out", async () => {
    const house = await watchHousehold(phones);
    const r = await start({ alarms: [WHOLE_HOUSE], language: "en" });
    await issue(r.feed, payload(13, INFILTRATION, [HOME]));
    await until(() => house.played("muted").length > 0);
    await issue(r.feed, siren([HOME]));
    await issue(r.feed, payload(10, STAY, [HOME]));
    await until(() => house.shown("pixel").length === 3 && house.played("muted").length === 3, "the notice");
    expect(house.played("muted")).toEqual(["speech", "speech", "speech"]);
    expect(house.did("media_player.muted", "play").map(({ volume }) => volume)).toEqual([0.25, 0.25, 0.25]);
    expect(house.shown("pixel").map(({ data }) => data.channel)).toEqual(["alarm_stream", "alarm_stream", "Red Alert"]);
    expect(house.shown("pixel")[0].data.actions[0].title).toBe("I'm hidden");

    await r.product.command({ action: "clear" });
    await house.untilPutBack();
    expect(house.shown("pixel")[3].message).toMatch(/^Check the Home Front Command's instructions/);
    expect([house.spoken("pixel"), house.did("light.hall")]).toEqual([[], []]);
  });

  test("a test for another place names it, has its own tone, is reported, and is put back at its end", async () => {
    const house = await watchHousehold(phones);
    const alarm = { ...WHOLE_HOUSE, place: "Parents", voice: undefined };
    alarm.phones = [...alarm.phones, "notify.persistent_notification"];
    const r = await start({ alarms: [alarm], places: [{ name: "parents", city_names: [AWAY] }], language: "en" });
    await r.product.command({ action: "test", type: "alert", place: "parents" });
    await until(() => house.played("kitchen").length === 3, "the repeats");
    expect(house.played("kitchen")).toEqual(Array(3).fill("other-place"));
    expect(house.shown("iphone")[0].title).toBe("parents: Test: Rocket and missile fire");
    expect((await r.core.notifications()).map(({ title }) => title)).toContain(house.shown("iphone")[0].title);
    expect((await stateOf(r.id("parents_status"))).attributes.test_outcomes).toEqual(
      expect.arrayContaining([
        { device: "light.gone", result: "missing", ms: 0 },
        { device: "media_player.kitchen", result: "ok", ms: expect.any(Number) },
      ]),
    );
    await r.product.command({ action: "clear" });
    await house.untilPutBack();
    expect(house.shown("iphone")[1].message).toBe("The test is over.");
  });
}
