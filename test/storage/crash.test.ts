import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadState } from "../../src/storage/state-file.ts";
import { startFeed } from "../support/feed.ts";
import { HOME, siren } from "../support/messages.ts";
import { catalog, someAreas, testLog } from "../support/play.ts";
import { startProduct } from "../support/product.ts";
import { until } from "../support/wait.ts";

test("killed in a wide barrage, it comes back under my siren from the journal, and does not tell it again", async () => {
  const feed = await startFeed();
  const options = { city_names: [HOME], save_2_file: false, dashboard: false };
  let product = await startProduct(feed, { options });
  onTestFinished(() => Promise.all([product.remove(), feed.stop()]));
  const savedAreas = async () => (await loadState(product.dataDir, catalog, testLog())).saved?.engine.areas.size;
  feed.live = siren(someAreas(1000));
  await until(async () => (await savedAreas()) === 1000, "the barrage to be saved");
  feed.live = siren([HOME]);
  await until(async () => (await savedAreas()) === 1001 && product.log.includes("home: alert"), "my siren to be saved");
  await product.stop("SIGKILL");
  expect(existsSync(join(product.dataDir, "state.journal"))).toBe(true);

  product = await startProduct(feed, { options, dir: product.dir });
  const polls = feed.count("live");
  await until(() => feed.count("live") >= polls + 2);
  expect((await product.entity("sensor.red_alert_status")).state).toBe("alert");
  expect((await product.entity("binary_sensor.red_alert")).attributes.data_count).toBe(1001);
  expect(product.log).not.toContain("home: alert");
});
