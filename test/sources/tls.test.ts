import { expect, onTestFinished, test } from "vitest";
import { archiveRow, pagedArchive } from "../support/archive.ts";
import { startFeed } from "../support/feed.ts";
import { AWAY, HOME, ROCKETS, siren, tzofarAlert } from "../support/messages.ts";
import { startProduct } from "../support/product.ts";
import { makeCertificate, secureFeed } from "../support/tls.ts";
import { until } from "../support/wait.ts";

async function overTls(isTrusted) {
  const [feed, certificate] = await Promise.all([startFeed(), makeCertificate()]);
  await secureFeed(feed, certificate);
  feed.archive = pagedArchive([archiveRow(1, Date.now() - 300_000, 1, ROCKETS, HOME)]);
  const options = { tzofar: true, city_names: [HOME] };
  const product = await startProduct(feed, { options, env: isTrusted ? certificate.env : {} });
  onTestFinished(() => Promise.all([product.remove(), feed.stop()]));
  return { feed, product };
}

test("the live file, the archive and Tzofar are read over TLS", async () => {
  const { feed, product } = await overTls(true);
  await until(async () => (await product.entity("sensor.red_alert_status")).state === "alert");
  await until(() => feed.tzofar.clients.size === 1);
  feed.live = siren([HOME]);
  feed.push(tzofarAlert(Date.now(), 0, [AWAY]));
  await until(async () => (await product.entity("binary_sensor.red_alert")).attributes.data_count === 2);
});

test("a certificate that is not trusted is refused, and named as the cause", async () => {
  const { feed, product } = await overTls(false);
  const errors = await until(async () => {
    const { live, tzofar } = (await product.entity("binary_sensor.red_alert_feed")).attributes.sources;
    return live.error && tzofar.error && [live.error, tzofar.error];
  });
  for (const error of errors) expect(error).toContain("no secure connection");
  expect([feed.requests, feed.tzofar.clients.size]).toEqual([[], 0]);
});
