import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchBrowser } from "../../scripts/browser.ts";
import { bundledList } from "../../src/storage/assets.ts";
import { dashboardWith, logIn } from "../support/frontend.ts";
import { HOME, siren } from "../support/messages.ts";
import { until } from "../support/wait.ts";
import { compare, median, report, startClient } from "./clients.ts";

/** Runs in the browser. Reading a pixel back makes it finish the drawing. */
const WATCH = `(card, feedId) => {
  const inside = (element, name) => element.shadowRoot.querySelector(name);
  const overview = inside(card, "red-alert-overview");
  const canvas = inside(inside(overview, "red-alert-map"), "canvas");
  const banner = inside(inside(overview, "red-alert-status"), "section");
  const times = (window.times = {});
  card.hass.connection.subscribeEvents(({ data }) => {
    if (data.entity_id === feedId) times.map = performance.now();
    if (data.entity_id.endsWith("_status") && data.new_state.state === "alert") times.status = performance.now();
  }, "state_changed");
  new MutationObserver(() => (times.banner = performance.now())).observe(banner, { attributeFilter: ["data-banner"] });
  new MutationObserver(() => {
    canvas.getContext("2d").getImageData(0, 0, 1, 1);
    if (canvas.dataset.markers >= 1000) times.drawn ??= performance.now();
  }).observe(canvas, { attributeFilter: ["data-markers"] });
}`;

export async function card() {
  for (const file of ["red-alert-card.js", "shapes.json"]) {
    compare(`${file}, gzipped`, "KB", gzipSync(readFileSync(`dist/www/${file}`)).length / 1000);
  }
  const areas = [
    HOME,
    ...bundledList()
      .areas.slice(0, 1010)
      .map(([, names]) => names.he),
  ];
  const browser = await launchBrowser();
  const samples = [];
  for (let round = 0; round < 7; round++) {
    const client = await startClient("product");
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    await logIn(page);
    await page.goto(await dashboardWith({ sensor_name: client.base }));
    await page.locator("canvas[data-markers]").waitFor();
    await page
      .locator("red-alert-card")
      .evaluate(
        (element, [code, id]) => new Function(`return ${code}`)()(element, id),
        [WATCH, `binary_sensor.${client.base}_feed`],
      );
    await client.polled(3);
    await client.delay(siren(areas));
    samples.push(await until(() => page.evaluate("window.times.drawn && window.times")));
    await page.close();
    await client.stop();
  }
  await browser.close();
  compare(
    "card: 1,000 areas, map_data to drawn, median of 7",
    "ms",
    median(samples.map(({ map, drawn }) => drawn - map)),
  );
  report(
    "card: my status shows before the map by",
    `${median(samples.map(({ banner, drawn }) => drawn - banner)).toFixed(0)} ms`,
  );
}
