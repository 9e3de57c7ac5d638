import { execFileSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { describe, expect, onTestFinished, test } from "vitest";
import { DAY } from "../../src/base/time.ts";
import { homeAssistantEnv, untilState } from "../support/core.ts";
import { startDaemon } from "../support/daemon.ts";
import { status } from "../support/feed.ts";
import { HOME, siren } from "../support/messages.ts";
import { scratch } from "../support/product.ts";
import { canControlCore, coreRig, rig } from "../support/rig.ts";
import { makeCertificate, relay, tlsFront } from "../support/tls.ts";
import { until } from "../support/wait.ts";

const corePort = () => Number(new URL(homeAssistantEnv().HA_URL).port);

test("Core is served over TLS: states by REST and events by WebSocket", async () => {
  const certificate = await makeCertificate();
  const { port } = await tlsFront(certificate, corePort());
  const r = await coreRig(
    {},
    { env: { ...homeAssistantEnv(), ...certificate.env, HA_URL: `https://localhost:${port}` } },
  );
  r.feed.live = siren([HOME]);
  await untilState(r.id("city"), "on");
  expect(await until(() => r.cityEvents[0])).toMatchObject({ type: "alert", cities: [HOME] });
});

describe("a real broker with TLS and a password", () => {
  const password = "50%/off@home#1";

  async function startBroker() {
    const certificate = await makeCertificate();
    const passwords = join(certificate.dir, "passwords");
    execFileSync("mosquitto_passwd", ["-c", "-b", passwords, "me", password]);
    const { port } = await startDaemon(["mosquitto", "-c"], (free) => [
      `user ${userInfo().username}`,
      `listener ${free} 127.0.0.1`,
      `certfile ${certificate.certFile}`,
      `keyfile ${certificate.keyFile}`,
      `password_file ${passwords}`,
    ]);
    const run = (typed, env) =>
      rig({ mqtt: true, mqtt_url: `mqtts://me:${typed}@localhost:${port}`, log_level: "debug" }, { env });
    return { certificate, port, run };
  }

  test("gets the siren, with the password as it was typed", async () => {
    const { certificate, port, run } = await startBroker();
    const client = await connectAsync(`mqtts://127.0.0.1:${port}`, { username: "me", password, ca: certificate.cert });
    onTestFinished(() => client.endAsync(true));
    await client.subscribeAsync("home/red_alert/event");
    const messages = [];
    client.on("message", (_topic, payload) => messages.push(JSON.parse(payload)));
    const r = await run(password, certificate.env);
    r.feed.live = siren([HOME]);
    expect((await until(() => messages[0])).data).toEqual([HOME]);
    expect(r.product.log).not.toMatch(/off(@|%40)home/);
  });

  test.each([
    ["a wrong password", `${password}2`, true, /not authorized/i],
    ["a certificate that is not trusted", password, false, /self.signed certificate/],
  ])("%s is named in the log, with no password and no stack trace", async (_, typed, isTrusted, cause) => {
    const { certificate, run } = await startBroker();
    const r = await run(typed, isTrusted ? certificate.env : {});
    await until(() => cause.test(r.product.log));
    expect(r.product.log).not.toMatch(/off(@|%40)home|Unexpected error|\.js:\d+/);
  });
});

// It needs the launcher's own network namespace, and its right to mount.
test.runIf(canControlCore)("in a DNS outage Core can still be looked up, and is told that we are blind", async () => {
  const silentDns = createSocket("udp4");
  const asked = [];
  silentDns.on("message", (query) => asked.push(query));
  await once(silentDns.bind(53, "127.0.0.153"), "listening");
  const dir = scratch();
  onTestFinished(() => [silentDns.close(), rmSync(dir, { recursive: true })]);
  // Longer than this test, so that a look-up which waits behind the feeds' is never answered.
  writeFileSync(join(dir, "resolv.conf"), "nameserver 127.0.0.153\noptions timeout:30 attempts:5\n");
  const mount = `mount --bind ${join(dir, "resolv.conf")} /etc/resolv.conf && exec "$@"`;
  const core = await relay(createServer(), corePort());
  const base = `dns_${process.pid}`;
  const hosts = ["live", "history", "archive", "areas", "shapes"].map((name) => [
    `${name}_url`,
    `https://${name}.test/`,
  ]);
  const r = await rig(
    {
      ...Object.fromEntries(hosts),
      tzofar_url: "wss://tzofar.test/",
      tzofar: true,
      mqtt_url: "mqtt://broker.test",
      mqtt: true,
      sensor_name: base,
      dashboard: false,
    },
    {
      // Like `supervisor`, `localhost` is answered at once, but only when it gets a turn.
      env: { ...homeAssistantEnv(), HA_URL: `http://localhost:${core.port}` },
      launcher: ["unshare", "--mount", "sh", "-c", mount, "sh"],
    },
  );
  // Node cannot exit while a look-up hangs.
  onTestFinished(() => r.product.stop("SIGKILL"));
  await until(() => asked.length > 0);
  await untilState(`input_boolean.${base}_test`, "off");
  core.cut();
  await until(async () => (await untilState(`binary_sensor.${base}`, "off")).attributes.script_status === "error");
  await untilState(`binary_sensor.${base}_feed`, "off");
});

test("an archive that has failed for a day, over a restart, raises a notification until it answers", async () => {
  const r = await coreRig({ language: "en" }, { prepare: (feed) => (feed.archive = status(404)) });
  const path = join(r.product.dataDir, "state.json");
  const read = () => JSON.parse(readFileSync(path, "utf8"));
  const sources = ["archive", "areas"];
  // The count begins on the tick after the failure, so the sensor can show it before it is saved.
  await until(() => sources.every((name) => read().memory.failingSince[name]));
  expect(await r.note("archive_failing")).toBeUndefined();
  await r.product.stop();
  const saved = read();
  for (const name of sources) saved.memory.failingSince[name] -= DAY;
  writeFileSync(path, JSON.stringify(saved));
  await r.restart();
  expect((await until(() => r.note("archive_failing"))).message).toMatch(/may be missing.*404.*archive_url/s);
  expect((await until(() => r.note("areas_failing"))).message).toContain("The last good list is used");
  r.feed.archive = [];
  await until(async () => !(await r.note("archive_failing")));
  expect(await r.note("areas_failing")).toBeDefined();
});
