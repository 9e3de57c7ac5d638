import { mkdirSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchBrowser } from "../../scripts/browser.ts";
import { barrageAreas } from "../support/barrage.ts";
import { IDLE, status } from "../support/feed.ts";
import { END, HOME, preAlert, row, siren } from "../support/messages.ts";
import { until } from "../support/wait.ts";

const browser = await launchBrowser();
afterAll(() => browser.close());

export const VIEWS = [
  { language: "en", colorScheme: "light", width: 1280 },
  { language: "he", colorScheme: "dark", width: 375 },
];
/** Set SCREENSHOTS to a folder for a picture of every state in every language, theme and width. */
const SHOTS = process.env.SCREENSHOTS;
export const ALL_VIEWS = SHOTS
  ? ["en", "he"].flatMap((language) =>
      ["light", "dark"].flatMap((colorScheme) => [375, 1280].map((width) => ({ language, colorScheme, width }))),
    )
  : VIEWS;

/** A tab that fails its test on an error of ours, or on a request that would leave the machine. */
export async function openTab(
  { language, colorScheme, width, height = 1100 },
  { isOurs = (_where) => true, scope = "html", name = "page" } = {},
) {
  const context = await browser.newContext({
    viewport: { width, height },
    locale: language,
    colorScheme,
    timezoneId: "America/Lima",
  });
  const page = await context.newPage();
  const faults = [];
  const tab = {
    page,
    /** Once a test has killed the add-on, the browser itself logs the failed connections. */
    expectsOutage: false,
    banner: (banner, limit) =>
      until(
        async () => (await page.locator("[data-banner]").first().getAttribute("data-banner")) === banner,
        `the banner ${banner}`,
        limit,
      ),
    unfold: (fold) => page.locator(`details[data-fold=${fold}] > summary`).click(),
    markers: (enough) =>
      until(
        async () => enough(Number.parseInt(await page.locator("canvas").getAttribute("data-markers"), 10)),
        "the map",
      ),
    async inspect(state) {
      await page.evaluate(axe.source);
      const { violations } = await page
        .locator(scope)
        .first()
        .evaluate((element) => window.axe.run(element));
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect(serious.map(({ id, nodes }) => `${state}: ${id} ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
      if (!SHOTS) return;
      mkdirSync(SHOTS, { recursive: true });
      await page.screenshot({
        path: join(SHOTS, `${name}-${state}-${language}-${colorScheme}-${width}.png`),
        fullPage: true,
      });
    },
  };
  page.on("console", (message) => {
    const isOutage = tab.expectsOutage && /Failed to load resource/.test(message.text());
    if (message.type() === "error" && !isOutage && isOurs(`${message.location().url} ${message.text()}`))
      faults.push(message.text());
  });
  page.on("pageerror", (error) => isOurs(error.stack ?? "") && faults.push(error.stack));
  page.on("request", (request) => {
    // Home Assistant's picker asks for sample pictures for its own cards. No name resolves, so they never load.
    if (request.url().startsWith("https://demo.home-assistant.io/stub_config/")) return;
    if (/^(https?|wss?):\/\/(?!127\.0\.0\.1[:/])/.test(request.url())) faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return tab;
}

/** Through the history file, since an all-clear in the live file ends no siren of the last 90 s. */
export async function endAlert(r, areas, title = END) {
  r.feed.live = IDLE;
  // A row's time is in whole seconds, and must fall after the siren's.
  await r.polled(3);
  r.feed.history = areas.map((area) => row(Date.now(), 13, title, area));
}

/** Takes the tabs through every state of an attack. `silence` is how long a killed add-on may take to show. */
export async function goThroughEveryState(r, tabs, deadBanner, silence) {
  const see = async (state, banner, markers = () => true, limit = 60_000) => {
    for (const tab of tabs) {
      await tab.banner(banner, limit);
      await tab.markers(markers);
      await tab.inspect(state);
    }
  };
  await see("quiet", "quiet", (count) => count === 0);
  r.feed.live = preAlert([HOME, "בת ים", "אזור", "ראשון לציון - מערב"]);
  await see("pre-alert", "get_ready", (count) => count === 4);
  r.feed.live = siren([HOME, "בת ים"]);
  await see("siren", "shelter");
  const seconds = async () => Number(await tabs[0].page.locator("[role=timer] b").textContent());
  const before = await seconds();
  expect(before).toBeLessThanOrEqual(90);
  await until(async () => (await seconds()) < before, "the countdown");
  await endAlert(r, [HOME, "בת ים", "אזור", "ראשון לציון - מערב"]);
  await see("all-clear", "all_clear");

  await r.polled();
  r.feed.live = siren([HOME, ...barrageAreas()]);
  await see("barrage", "shelter", (count) => count > 800);
  Object.assign(r.feed, { live: status(403), history: status(403) });
  for (const tab of tabs) await tab.page.locator("[data-warning=blind]").waitFor({ timeout: 60_000 });
  await see("stay-and-blind", "stay_in_shelter", undefined, 100_000);
  await see("blind", "blind", undefined, 100_000);
  r.feed.live = IDLE;
  await see("lapse", "expired");

  for (const tab of tabs) tab.expectsOutage = true;
  await r.product.stop("SIGKILL");
  await see("dead", deadBanner, undefined, silence);
}

/** The alert must outlast the countdown of 90 s, and the looking at it. */
export const OPTIONS = { timer: 20, alert_expiry: SHOTS ? 2.5 : 1.85 };

export const MARKUP = '<img src=x onerror="console.error(1)"><b>x</b>';

export async function expectMarkupAsText(tab) {
  await tab.banner("shelter");
  await tab.page.locator("red-alert-history summary").first().click();
  for (const part of ["red-alert-status", "red-alert-history"])
    await tab.page.locator(part).getByText(MARKUP).first().waitFor();
  expect(await tab.page.locator("red-alert-overview img").count()).toBe(0);
}
