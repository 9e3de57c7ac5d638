import { expect, test } from "vitest";
import { rest } from "../support/core.ts";
import { dashboardWith } from "../support/frontend.ts";
import { addPhones, watchHousehold } from "../support/household.ts";
import { issue } from "../support/issue.ts";
import { AIRCRAFT, AWAY, allClear, HOME, INFILTRATION, payload, preAlert, STAY, siren } from "../support/messages.ts";
import { canControlCore, rig } from "../support/rig.ts";
import { until } from "../support/wait.ts";
import { installCard, openDashboard } from "./dashboard.ts";
import { openTab, VIEWS } from "./tabs.ts";

/** Records every tone that Web Audio starts, by the file that it was decoded from, and whether it still plays. */
function listen() {
  const [names, started] = [new WeakMap(), []];
  const wrap = ({ prototype }, method, after) => {
    const original = prototype[method];
    prototype[method] = function (...args) {
      return after(this, original.apply(this, args), ...args);
    };
  };
  const named = async (promise, name) => {
    names.set(await promise, name);
    return promise;
  };
  wrap(Response, "arrayBuffer", (reply, bytes) => named(bytes, /([\w-]+)\.mp3/.exec(reply.url)?.[1]));
  wrap(window.BaseAudioContext, "decodeAudioData", (_, audio, bytes) => named(audio, names.get(bytes)));
  wrap(window.AudioBuffer, "getChannelData", (audio, samples) => names.set(samples, names.get(audio)) && samples);
  wrap(window.AudioBuffer, "copyToChannel", (audio, _, samples) => names.set(audio, names.get(samples)));
  wrap(window.AudioNode, "connect", (source, next) => Object.assign(source, { next }) && next);
  wrap(window.AudioBufferSourceNode, "start", (source) => started.push(source));
  wrap(window.AudioScheduledSourceNode, "stop", (source) => Object.assign(source, { isStopped: true }));
  window.rounds = () => started.map(({ buffer, next }) => [buffer.duration, next.gain.value]);
  window.tones = () => ({
    started: started.map(({ buffer }) => names.get(buffer)),
    playing: started.filter(({ isStopped }) => !isStopped).map(({ buffer }) => names.get(buffer)),
  });
}

async function withEars(tab, url) {
  await tab.page.addInitScript(`const __name = (f) => f; (${listen})()`);
  await tab.page.goto(url);
  const tones = () => tab.page.evaluate("tones()");
  return {
    ...tab,
    tones,
    /** Waits until the page has this state of a place. How it shows the place is not this file's matter. */
    knows: (isSo) =>
      until(async () => {
        const statuses = await tab.page
          .locator("red-alert-sound-switch")
          .evaluate(({ viewStates }) => viewStates.map(({ status }) => status));
        return statuses.some((status) => status && isSo(status));
      }, `the page to have ${isSo}`),
    sign: (name) => tab.page.locator(`[data-sound=${name}]`).first(),
    hears: (...wanted) => until(async () => `${(await tones()).playing}` === `${wanted}`, `the tones [${wanted}]`),
  };
}

test("the page sounds once told to: each phase its own tone, and a softer one for people in hiding", async () => {
  const r = await rig({ places: [{ name: "Parents", city_names: [AWAY] }] });
  const tab = await withEars(await openTab(VIEWS[0]), r.product.url);
  await issue(r.feed, payload(10, STAY, [AWAY]));
  await tab.knows(({ state }) => state === "alert");
  expect((await tab.tones()).started).toEqual([]);
  await tab.page.getByLabel("Sound alerts on this screen").check();
  await tab.hears("pre-alert");
  await issue(r.feed, siren([AWAY]));
  await tab.hears("other-place");
  await issue(r.feed, siren([HOME]));
  await tab.hears("siren");
  await tab.inspect("sounding");
  await issue(r.feed, payload(13, INFILTRATION, [HOME]));
  await tab.hears("infiltration");
  await tab.hears();
  await issue(r.feed, preAlert([HOME]));
  await until(async () => (await tab.tones()).started.length === 5, "the pre-alert's one round");
  await issue(r.feed, payload(6, AIRCRAFT, [HOME]));
  await tab.hears("siren");
  await tab.sign("siren").click();
  await issue(r.feed, payload(6, AIRCRAFT, [AWAY]));
  await until(async () => (await tab.tones()).started.length === 7, "the other place's one round");
  expect((await tab.tones()).started).toEqual([
    "pre-alert",
    "other-place",
    "siren",
    "infiltration",
    "pre-alert",
    "siren",
    "other-place",
  ]);
  // biome-ignore format: each round's seconds and volume
  expect(await tab.page.evaluate("rounds()")).toEqual([[3, 1], [2.5, 1], [4, 1], [3, 0.5], [3, 0.5], [4, 1], [2.5, 0.5]]);
  await tab.page.reload();
  expect(await tab.page.getByLabel("Sound alerts on this screen").isChecked()).toBe(true);
});

test.each([
  ["another place's", AWAY, HOME],
  ["my", HOME, AWAY],
])("%s all-clear has no soft tone while a place on the screen is under alert", async (_, first, last) => {
  const r = await rig({ places: [{ name: "Parents", city_names: [AWAY] }] });
  const tab = await withEars(await openTab(VIEWS[0]), r.product.url);
  await tab.page.getByLabel("Sound alerts on this screen").check();
  await issue(r.feed, siren([HOME, AWAY]));
  await tab.sign("siren").click();
  await tab.hears();
  await issue(r.feed, allClear([first]));
  await tab.knows(({ state }) => state === "ok");
  expect((await tab.tones()).started).toEqual(["siren"]);
  await issue(r.feed, allClear([last]));
  await until(async () => (await tab.tones()).started.length > 1, "the soft tone");
  expect((await tab.tones()).started).toEqual(["siren", "all-clear"]);
});

test.runIf(canControlCore)("two cards ring once, ask for a tap first, and can be silenced", async () => {
  const r = await installCard({});
  const card = { type: "custom:red-alert-card", sensor_name: r.base, sound: true, show_map: false };
  const url = await dashboardWith({ type: "vertical-stack", cards: [card, card] }, { type: "masonry" });
  const tab = await withEars(await openDashboard("about:blank", VIEWS[1]), url);
  // Playwright's own calls count as a tap, so the tab is left alone until the card has asked for the tones.
  await tab.page.waitForResponse(/siren\.mp3/);
  await tab.sign("blocked").waitFor();
  await tab.inspect("sound-blocked");
  await tab.sign("blocked").click();
  await tab.sign("on").waitFor();

  await issue(r.feed, preAlert([HOME]));
  await tab.hears("pre-alert");
  await issue(r.feed, siren([HOME]));
  await tab.sign("siren").click();
  await tab.hears();
  await issue(r.feed, allClear([HOME]));
  await tab.banner("all_clear");
  await until(async () => (await tab.tones()).started.length === 3);
  await issue(r.feed, siren([HOME]));
  await tab.hears("siren");
  await rest(`events/${r.base}_command`, { action: "clear" });
  await tab.banner("cleared");
  expect(await tab.tones()).toEqual({ started: ["pre-alert", "siren", "all-clear", "siren"], playing: [] });
});

test.runIf(canControlCore)("an answer from a phone shows on the card and the page, and ends the tone", async () => {
  const house = await watchHousehold(await addPhones());
  const r = await installCard({ alarms: [{ phones: "notify.mobile_app_pixel" }] });
  const card = await openDashboard(await dashboardWith({ sensor_name: r.base }, { type: "masonry" }), VIEWS[1]);
  const page = await withEars(await openTab(VIEWS[0]), `${r.product.url}/?sound`);
  await card.banner("quiet");
  await issue(r.feed, siren([HOME]));
  await page.hears("siren");
  await house.press("pixel", await until(() => house.shown("pixel").find(({ data }) => data.actions)));
  const { name } = await until(async () => (await r.product.state()).answers[0], "the answer");
  await page.page.getByText(`Answered: ${name}`).waitFor();
  expect((await page.tones()).playing).toEqual([]);
  await card.page.getByText(`אישרו קבלה: ${name}`).waitFor();
  await card.inspect("answered");
});
