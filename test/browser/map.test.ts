import { expect, test } from "vitest";
import { HOME, siren } from "../support/messages.ts";
import { rig } from "../support/rig.ts";
import { until } from "../support/wait.ts";
import { endAlert, openTab, VIEWS } from "./tabs.ts";

/** Runs in the browser. It keeps each text of the latest drawing, with the rectangle that it covers. */
function recordLabels() {
  const canvas = CanvasRenderingContext2D.prototype;
  const { fillRect, fillText } = canvas;
  canvas.fillRect = function (...args) {
    window.labels = [];
    fillRect.apply(this, args);
  };
  canvas.fillText = function (text, x, y) {
    window.labels.push({ text, x, y, width: this.measureText(text).width });
    fillText.call(this, text, x, y);
  };
}

/** The share of the 200 pixels square in the map's middle that has a colour. */
const shareOf = (tab, colour) =>
  tab.page.locator("canvas").evaluate((canvas, wanted) => {
    const { data } = canvas.getContext("2d").getImageData(canvas.width / 2 - 100, canvas.height / 2 - 100, 200, 200);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) if (`rgb(${data.slice(at, at + 3).join(", ")})` === wanted) count++;
    return count / 200 ** 2;
  }, colour);

async function openMap(r, view) {
  const tab = await openTab(view, { name: "map" });
  await tab.page.addInitScript(recordLabels);
  await tab.page.goto(r.product.url);
  await tab.markers((count) => count === 0);
  return tab;
}

test.each([
  [VIEWS[0], ["Tiberias", "Ein Gev"], "Eilat"],
  [VIEWS[1], ["טבריה", "עין גב"], "אילת"],
])("the map names the active areas and some neighbours, with no overlap (%#)", async (view, active, landmark) => {
  const r = await rig();
  const tab = await openMap(r, view);
  const labels = () => tab.page.evaluate("window.labels");
  expect((await labels()).map(({ text }) => text)).toContain(landmark);
  expect((await labels()).length).toBeLessThanOrEqual(6);
  await tab.inspect("country");

  r.feed.live = siren(["טבריה", "עין גב"]);
  await tab.markers((count) => count === 2);
  const shown = await labels();
  expect(shown.map(({ text }) => text)).toEqual(expect.arrayContaining(active));
  expect(shown.length).toBeGreaterThan(6);
  const collide = (a, b) => a !== b && Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < 12;
  expect(shown.filter((a) => shown.some((b) => collide(a, b)))).toEqual([]);
  await tab.inspect("names");
});

test("an alert for the whole country is not buried under names", async () => {
  const r = await rig();
  const tab = await openMap(r, VIEWS[0]);
  r.feed.live = siren(["ברחבי הארץ"]);
  await tab.markers((count) => count > 1000);
  const names = await tab.page.evaluate("window.labels.map(({ text }) => text)");
  expect(names.sort()).toEqual(["Beer Sheva", "Eilat", "Haifa", "Holon", "Jerusalem", "Tel Aviv"]);
  await tab.inspect("everywhere");
});

test.each([
  ["the Kinneret", ["טבריה", "עין גב"]],
  ["the Dead Sea", ["עין גדי"]],
])("%s is water", async (lake, shore) => {
  const r = await rig();
  const tab = await openMap(r, VIEWS[0]);
  // In the view of the whole country, this corner is the Mediterranean.
  const sea = await tab.page.locator("canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(canvas.width / 4, 5, 1, 1);
    return `rgb(${data.slice(0, 3).join(", ")})`;
  });
  r.feed.live = siren(shore);
  await tab.markers((count) => count === shore.length);
  const water = await shareOf(tab, sea);
  expect(water).toBeGreaterThan(0.1);
  expect(water).toBeLessThan(0.7);
  await tab.inspect(lake.replaceAll(" ", "-"));
});

test("an all-clear has one colour on the banner, the map and the legend", async () => {
  const r = await rig();
  const tab = await openMap(r, VIEWS[0]);
  r.feed.live = siren([HOME]);
  await tab.banner("shelter");
  await endAlert(r, [HOME]);
  await tab.banner("all_clear");
  const colourOf = (selector) => tab.page.locator(selector).evaluate((node) => getComputedStyle(node).backgroundColor);
  const colour = await colourOf("[data-banner]");
  expect(await colourOf("i.all_clear")).toBe(colour);
  await until(async () => (await shareOf(tab, colour)) > 0.005, "the area in the banner's colour");
  await tab.inspect("all-clear");
});
