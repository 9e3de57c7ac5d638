import { expect, test } from "vitest";
import { dashboardWith } from "../support/frontend.ts";
import { AIRCRAFT, AWAY, END, HOME, PRE, ROCKETS, row } from "../support/messages.ts";
import { canControlCore, rig } from "../support/rig.ts";
import { until } from "../support/wait.ts";
import { installCard, openDashboard } from "./dashboard.ts";
import { openTab, VIEWS } from "./tabs.ts";

/** Twelve minutes in shelter, a siren elsewhere, and aircraft that nobody ended. */
function pastRows(now = Date.now()) {
  const ago = (minutes, ...fields) => row(now - minutes * 60_000, ...fields);
  return [
    ago(10, 1, ROCKETS, AWAY),
    ago(28, 13, END, HOME),
    ago(40, 1, ROCKETS, HOME),
    ago(45, 14, PRE, HOME),
    ago(200, 2, AIRCRAFT, HOME),
  ];
}

async function expectTimeline(tab) {
  const episodes = tab.page.locator("red-alert-timeline li");
  await until(async () => (await episodes.count()) === 2, "the timeline", 60_000);
  const steps = await episodes.locator(".step").evaluateAll((all) => all.map((step) => step.classList[1]));
  expect(steps).toEqual(["pre_alert", "alert", "all_clear", "alert", "expired"]);
  expect(await episodes.locator("header b").allInnerTexts()).toEqual([expect.stringContaining("12")]);
  const barrages = tab.page.locator("red-alert-history li");
  await until(async () => (await barrages.count()) === 3, "the history");
  expect(await barrages.evaluateAll((all) => all.map((line) => line.querySelector("mark") !== null))).toEqual([
    false,
    true,
    true,
  ]);
  expect(await barrages.nth(1).locator("mark").innerText()).toContain(
    await episodes
      .locator(".alert time")
      .first()
      .innerText()
      .then((it) => it.slice(-5)),
  );
  await tab.inspect("timeline");
}

test("the page shows my timeline and marks what hit me, also after a restart with the rows gone", async () => {
  const r = await rig({}, { prepare: (feed) => void (feed.history = pastRows()) });
  const first = await openTab(VIEWS[0]);
  await first.page.goto(r.product.url);
  await expectTimeline(first);
  await first.page.goto("about:blank");
  r.feed.history = [];
  await r.restart();
  for (const view of VIEWS.slice(1)) {
    const tab = await openTab(view);
    await tab.page.goto(r.product.url);
    await expectTimeline(tab);
  }
});

test.runIf(canControlCore)("the card gets the timeline from its sensor", async () => {
  const r = await installCard({});
  r.feed.history = pastRows();
  await expectTimeline(await openDashboard(await dashboardWith({ sensor_name: r.base }), VIEWS[1]));
});
