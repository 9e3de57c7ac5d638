import { expect, test } from "vitest";
import { dashboardWith } from "../support/frontend.ts";
import { HOME, siren } from "../support/messages.ts";
import { canControlCore, rig } from "../support/rig.ts";
import { shapesReply, squareAround } from "../support/shapes.ts";
import { until } from "../support/wait.ts";
import { installCard, openDashboard } from "./dashboard.ts";
import { openTab, VIEWS } from "./tabs.ts";

/** An area that the bundled data has neither a name nor a shape for. */
const BAT_GALIM = 2330;

/** The tab is open on the bundled shapes when the download succeeds. */
async function expectNewShapes(r, tab) {
  const map = tab.page.locator("red-alert-map");
  const hasShape = (id) => map.evaluate((element, wanted) => element.atlas?.shapes.has(wanted), id);
  await until(async () => (await hasShape(BAT_GALIM)) === false, "the bundled shapes");
  r.feed.shapes = shapesReply({ [BAT_GALIM]: squareAround({ lat: 32.83, lon: 34.98 }) });
  await until(() => hasShape(BAT_GALIM), "the downloaded shapes", 120_000);
  r.feed.live = siren([HOME]);
  await tab.banner("shelter");
  await until(async () => (await map.locator("canvas").getAttribute("data-markers")) === "1", "the siren on the map");
  expect(await hasShape(BAT_GALIM)).toBe(true);
}

test("the page takes up new shapes with no reload", async () => {
  const r = await rig();
  const tab = await openTab(VIEWS[0]);
  await tab.page.goto(r.product.url);
  await expectNewShapes(r, tab);
});

test.runIf(canControlCore)("the card takes up new shapes with no reload, though /local is cached", async () => {
  const r = await installCard({});
  await expectNewShapes(r, await openDashboard(await dashboardWith({ sensor_name: r.base }), VIEWS[1]));
});
