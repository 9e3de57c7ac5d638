import { expect, onTestFinished, test } from "vitest";
import { startDaemon } from "../support/daemon.ts";
import { startFeed } from "../support/feed.ts";
import { AWAY, HOME, siren, tzofarAlert } from "../support/messages.ts";
import { startProduct } from "../support/product.ts";
import { makeCertificate, secureFeed } from "../support/tls.ts";
import { until } from "../support/wait.ts";

/** The program behind a real tinyproxy, whose password is `secret-word`. */
async function behindProxy(scheme, password) {
  const proxy = await startDaemon(["tinyproxy", "-d", "-c"], (port) => [
    `Port ${port}`,
    "Listen 127.0.0.1",
    "BasicAuth me secret-word",
    "LogLevel Connect",
  ]);
  const [feed, certificate] = await Promise.all([startFeed(), makeCertificate()]);
  const port = scheme === "https" ? await secureFeed(feed, certificate) : feed.port;
  const options = { tzofar: true, proxy_url: `http://me:${password}@127.0.0.1:${proxy.port}`, log_level: "debug" };
  const product = await startProduct(feed, { options, env: certificate.env });
  onTestFinished(() => Promise.all([product.remove(), feed.stop()]));
  return { proxy, feed, product, port };
}

test.each(["https", "http"])("every source goes through a real proxy over %s, with its password", async (scheme) => {
  const { proxy, feed, product, port } = await behindProxy(scheme, "secret-word");
  await until(() => feed.tzofar.clients.size === 1 && feed.count("archive") > 0);
  feed.live = siren([HOME]);
  feed.push(tzofarAlert(Date.now(), 0, [AWAY]));
  await until(async () => (await product.entity("binary_sensor.red_alert")).attributes.data_count === 2);
  const tunnels = () => proxy.log.match(new RegExp(`CONNECT \\S+:${port}`, "g")).length;
  if (scheme === "https") {
    // One for each HTTP source, and one for Tzofar.
    const connections = new Set(feed.requests.map((request) => request.port)).size + 1;
    await until(() => tunnels() >= connections);
  } else {
    expect(feed.requests.filter(({ headers }) => !/tinyproxy/.test(headers.via))).toEqual([]);
    await until(() => tunnels() >= 1);
  }
  expect(product.log).not.toContain("secret-word");
});

test.each(["https", "http"])(
  "over %s, a wrong password is named as the cause, and stays out of the log",
  async (scheme) => {
    const { feed, product } = await behindProxy(scheme, "100%/wr@ng");
    const errors = await until(async () => {
      const { live, tzofar } = (await product.entity("binary_sensor.red_alert_feed")).attributes.sources;
      return live.error && tzofar.error && [live.error, tzofar.error];
    });
    for (const error of errors) expect(error).toContain("password; check proxy_url");
    expect(feed.requests).toEqual([]);
    expect(product.log).not.toMatch(/wr(@|%40)ng|Unexpected error|URIError/);
  },
);
