import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listenToBroker } from "../support/broker.ts";
import { control, untilState } from "../support/core.ts";
import { HOME, siren } from "../support/messages.ts";
import { addPackage, canControlCore, coreRig } from "../support/rig.ts";
import { startIngress, startSupervisor } from "../support/supervisor.ts";
import { until } from "../support/wait.ts";

async function addOn(options, more = {}) {
  const supervisor = await startSupervisor();
  onTestFinished(supervisor.stop);
  return coreRig(options, { env: supervisor.env, ...more });
}

test("through the Supervisor it finds the broker, delivers everything, keeps its secrets and exits 0", async () => {
  const r = await addOn({ mqtt: "True", log_level: "debug" });
  const messages = await listenToBroker(`home/${r.base}/event`);
  r.feed.live = siren([HOME]);
  await untilState(r.id("city_active_alert"), "on");
  await until(() => r.events.length === 1 && messages.length === 1);
  expect(await r.product.stop()).toBe(0);
  expect(r.product.log).not.toMatch(/word-of-the-broker|supervisor-token|go through Home Assistant/);
});

test.runIf(canControlCore)("it answers only the ingress, and /healthz on loopback", async () => {
  const r = await addOn({});
  const ingress = await startIngress(() => r.product.url);
  onTestFinished(ingress.stop);
  const statusOf = async (url, headers) => (await fetch(url, { headers })).status;
  expect(await statusOf(`${r.product.url}/healthz`)).toBe(200);
  expect(await statusOf(`${r.product.url}/api/state`, { "x-forwarded-for": "172.30.32.2" })).toBe(403);
  expect(await statusOf(`${ingress.url}/api/state`)).toBe(200);
  expect(await statusOf(`${ingress.url}/api/state`, { origin: "http://other.example" })).toBe(403);
});

test.runIf(canControlCore)("it waits out the Supervisor's 502 while Core restarts", async () => {
  const r = await addOn({});
  await control("core", "stop");
  r.feed.live = siren([HOME]);
  await r.polled();
  await control("core", "start");
  await untilState(r.id("city_active_alert"), "on");
});

test.runIf(canControlCore)(
  "the card is registered once, beside the user's resources; a new www folder asks for a restart",
  async () => {
    const r = await addOn({ dashboard: true });
    expect((await until(() => r.note("local"))).message).toContain("הפעלה מחדש");
    await r.core.send({ type: "lovelace/resources/create", res_type: "module", url: "/local/theirs.js" });
    const urls = async () => (await r.core.send({ type: "lovelace/resources" })).map(({ url }) => url).sort();
    await until(async () => (await urls()).length === 2);
    const ours = (await r.core.send({ type: "lovelace/resources" })).find(({ url }) => url.includes("red-alert-card"));
    await r.core.send({
      type: "lovelace/resources/update",
      resource_id: ours.id,
      url: "/local/red_alert/red-alert-card.js?v=old",
    });
    await r.restart();
    await until(async () => !(await urls()).join().includes("v=old"));
    expect(await urls()).toEqual([
      expect.stringMatching(/^\/local\/red_alert\/red-alert-card\.js\?v=\w{12}$/),
      "/local/theirs.js",
    ]);
  },
);

test.runIf(canControlCore)("a www folder that Core does not serve is said to be so", async () => {
  rmSync(join(process.env.HA_CONFIG, "www/red_alert"), { recursive: true, force: true });
  const r = await coreRig({ dashboard: true });
  expect((await until(() => r.note("local"))).message).toContain("--www-dir");
});

test.runIf(canControlCore)("where resources are kept in YAML, a notification gives the lines to add", async () => {
  const path = join(process.env.HA_CONFIG, "configuration.yaml");
  const before = readFileSync(path, "utf8");
  onTestFinished(async () => {
    writeFileSync(path, before);
    await addPackage("empty", {});
    rmSync(join(process.env.HA_CONFIG, "packages/empty.yaml"));
  });
  writeFileSync(path, `${before}\nlovelace:\n  resource_mode: yaml\n`);
  await addPackage("empty", {});
  const r = await coreRig({ dashboard: true }, { www: join(process.env.HA_CONFIG, "www") });
  expect((await until(() => r.note("card"))).message).toMatch(
    /- url: \/local\/red_alert\/red-alert-card\.js\?v=\w+\n +type: module/,
  );
});
