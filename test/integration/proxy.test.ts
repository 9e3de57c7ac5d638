import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stoppedFeed } from "../support/feed.ts";
import { AWAY, HOME, siren, tzofarAlert } from "../support/messages.ts";
import { scratch } from "../support/product.ts";
import { rig } from "../support/rig.ts";
import { until } from "../support/wait.ts";

test("every source goes through a real proxy, with its password", async () => {
  const [dir, free] = [scratch(), await stoppedFeed()];
  writeFileSync(join(dir, "conf"), `Port ${free.port}\nListen 127.0.0.1\nBasicAuth me secret-word\nLogLevel Connect\n`);
  const proxy = spawn("tinyproxy", ["-d", "-c", join(dir, "conf")]);
  let proxyLog = "";
  proxy.stdout.on("data", (text) => (proxyLog += text));
  onTestFinished(() => [proxy.kill(), rmSync(dir, { recursive: true })]);
  await until(async () => {
    const probe = connect(free.port, "127.0.0.1");
    return once(probe, "connect").finally(() => probe.destroy());
  });

  const r = await rig({ tzofar: true, proxy_url: `http://me:secret-word@127.0.0.1:${free.port}`, log_level: "debug" });
  await until(() => r.feed.tzofar.clients.size === 1 && r.feed.count("archive") === 1);
  r.feed.live = siren([HOME]);
  r.feed.push(tzofarAlert(Date.now(), 0, [AWAY]));
  await until(async () => (await r.product.entity("binary_sensor.red_alert")).attributes.data_count === 2);
  expect(
    new Set(r.feed.requests.filter(({ headers }) => /tinyproxy/.test(headers.via)).map(({ source }) => source)).size,
  ).toBe(4);
  expect(proxyLog).toContain(`CONNECT 127.0.0.1:${r.feed.port}`);
  expect(r.product.log).not.toContain("secret-word");
});
