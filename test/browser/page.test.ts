import { expect, onTestFinished, test } from "vitest";
import { HOME, INFILTRATION, payload, preAlert, siren } from "../support/messages.ts";
import { canControlCore, coreRig, rig } from "../support/rig.ts";
import { startIngress, startSupervisor } from "../support/supervisor.ts";
import { until } from "../support/wait.ts";
import { ALL_VIEWS, expectMarkupAsText, goThroughEveryState, MARKUP, OPTIONS, openTab, VIEWS } from "./tabs.ts";

async function visit(url, views = [VIEWS[0]], name = "page") {
  const tabs = await Promise.all(views.map((view) => openTab(view, { name })));
  for (const { page } of tabs) await page.goto(`${url}/`);
  return tabs;
}

test("the page shows every state", { timeout: 600_000 }, async () => {
  const r = await rig(OPTIONS);
  await goThroughEveryState(r, await visit(r.product.url, ALL_VIEWS), "offline");
});

test.runIf(canControlCore)(
  "under an ingress prefix it shows every state, and its buttons and downloads work",
  { timeout: 600_000 },
  async () => {
    const supervisor = await startSupervisor();
    const r = await coreRig(OPTIONS, { env: supervisor.env });
    const owner = await r.core.send({ type: "auth/current_user" });
    const ingress = await startIngress(() => r.product.url, { user: owner.id });
    onTestFinished(() => [ingress.stop(), supervisor.stop()]);
    const [tab] = await visit(ingress.url, undefined, "ingress");
    await tab.page.getByRole("button", { name: "Not now" }).click();
    await tab.unfold("tests");
    await tab.unfold("downloads");
    await tab.page.getByRole("button", { name: "Siren" }).click();
    await tab.banner("shelter");
    await tab.page.getByRole("button", { name: "End test" }).click();
    const [download] = await Promise.all([
      tab.page.waitForEvent("download"),
      tab.page.getByRole("link", { name: /map\.png/ }).click(),
    ]);
    expect(await download.failure()).toBeNull();
    await goThroughEveryState(r, [tab], "offline");
  },
);

test("the search gives the lines to paste, by name and by a tap on the map, which also pans and zooms", async () => {
  const r = await rig({ city_names: ["Holon", "חולן"] });
  const [tab] = await visit(r.product.url);
  const { page } = tab;
  await tab.unfold("areas");
  const search = page.locator("red-alert-area-search");
  await search.getByText("no match").waitFor();
  await page.getByRole("searchbox").fill("Ramat Gan");
  await search.getByRole("checkbox").nth(1).check();
  expect(await search.locator("pre").textContent()).toBe('city_names:\n  - "רמת גן - מערב"');
  await tab.inspect("search");

  r.feed.live = siren(["דימונה"]);
  await tab.banner("elsewhere");
  await tab.markers((count) => count === 1);
  const canvas = page.locator("canvas");
  await canvas.click();
  expect(await page.locator(".tooltip").textContent()).toBe("Dimona · Alert");
  await search.getByText("דימונה").first().waitFor();
  const picture = () => canvas.evaluate((element) => element.toDataURL());
  const framed = await picture();
  await page.getByRole("button", { name: "Zoom in" }).click();
  const zoomed = await until(async () => (await picture()) !== framed && picture());
  await canvas.dragTo(canvas, { sourcePosition: { x: 100, y: 100 }, targetPosition: { x: 200, y: 150 } });
  await until(async () => (await picture()) !== zoomed);
  await page.getByRole("button", { name: "Fit the view" }).click();
  await until(async () => (await picture()) === framed);
});

test("markup in a title, an area or a place's name is text", async () => {
  const r = await rig({ city_names: [MARKUP, HOME], places: [{ name: MARKUP, city_names: [HOME] }] });
  const [tab] = await visit(r.product.url, [VIEWS[1]]);
  r.feed.live = siren([MARKUP, HOME], { title: MARKUP, desc: MARKUP });
  await expectMarkupAsText(tab);
  expect(await tab.page.locator("img").count()).toBe(0);
});

test.each([
  ["ru", "ltr"],
  ["ar", "rtl"],
])("with no known area it warns, in %s", async (language, dir) => {
  const r = await rig({ city_names: [] });
  const [tab] = await visit(r.product.url, [{ ...VIEWS[1], language }]);
  await tab.banner("unwatched");
  expect(await tab.page.evaluate("[document.documentElement.lang, document.dir]")).toEqual([language, dir]);
  await tab.inspect("unwatched");
});

test("my status shows even if the shapes never come", async () => {
  const r = await rig();
  const tab = await openTab(VIEWS[0]);
  await tab.page.route("**/shapes.json*", () => undefined);
  await tab.page.goto(r.product.url);
  r.feed.live = siren([HOME]);
  await tab.banner("shelter");
  expect(await tab.page.locator("canvas").getAttribute("data-markers")).toBeNull();
});

test("a search that matches nothing says so, and leads to the map and back", async () => {
  const r = await rig();
  const [tab] = await visit(r.product.url, [{ ...VIEWS[1], language: "en" }]);
  const { page } = tab;
  await tab.unfold("areas");
  const search = page.locator("red-alert-area-search");
  const noMatch = search.getByText("No area matches that.");
  await page.getByRole("searchbox").fill("רמת אביב");
  await noMatch.waitFor();
  expect(await search.innerText()).toMatch(/only have similar names.*רמת צבי/s);
  expect(await search.locator("pre").count()).toBe(0);
  await tab.inspect("no-match");

  r.feed.live = siren(["דימונה"]);
  await tab.markers((count) => count === 1);
  await search.getByRole("button", { name: "Pick on the map" }).click();
  await page.locator("canvas:focus").click();
  await search.locator("pre").getByText("דימונה").waitFor();
  expect(await noMatch.count()).toBe(0);
});

test("the family is on top, worst first, and a calm banner gives no order", async () => {
  const places = [
    { name: "School", city_names: ["בת ים"] },
    { name: "Parents", city_names: [HOME] },
  ];
  const r = await rig({ city_names: ["מטולה"], places });
  const [tab] = await visit(r.product.url, [{ ...VIEWS[0], width: 375 }]);
  const family = tab.page.locator("red-alert-place-rows li, [data-banner]");
  const expectTexts = (...texts) =>
    expect
      .poll(() => family.allInnerTexts(), { timeout: 30_000 })
      .toEqual(texts.map((it) => expect.stringMatching(it)));
  await expectTexts(/^No alerts\s+Metul+a · Shelter time for rockets: \d+\ss$/, /^No alerts: School · Parents$/);
  r.feed.live = preAlert(["בת ים"]);
  await r.polled();
  r.feed.live = siren([HOME]);
  await expectTexts(
    /Parents · Rocket.*\s+For those there: Go to shelter now/,
    /School · Pre-alert/,
    /^No alerts at home/,
  );
  await tab.inspect("other-place");
});

test("with no area of my own the places lead, and no warning takes their room", async () => {
  const r = await rig({ city_names: [], auto_home: false, places: [{ name: "Parents", city_names: [HOME] }] });
  const [tab] = await visit(r.product.url);
  await tab.banner("quiet");
  r.feed.live = siren([HOME]);
  await tab.banner("shelter");
  expect(await tab.page.locator("[data-banner]").innerText()).toMatch(/^Parents\s+Go to shelter now/);
  expect(await tab.page.getByText("No known area is watched").count()).toBe(0);
});

test("rockets during an infiltration say to stay inside the home", async () => {
  const r = await rig();
  const [tab] = await visit(r.product.url);
  r.feed.live = payload(13, INFILTRATION, [HOME]);
  await tab.banner("hide");
  r.feed.live = siren([HOME]);
  await tab.banner("shelter");
  expect(await tab.page.locator("[data-banner]").innerText()).toMatch(
    /stay inside the home. Do not go to the stairwell/,
  );
});
