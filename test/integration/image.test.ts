import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { barrageAreas } from "../support/barrage.ts";
import { listenToBroker } from "../support/broker.ts";
import { untilState } from "../support/core.ts";
import { startFeed } from "../support/feed.ts";
import { siren } from "../support/messages.ts";
import { scratch } from "../support/product.ts";
import { canControlCore, listenToCore } from "../support/rig.ts";
import { startSupervisor } from "../support/supervisor.ts";
import { until } from "../support/wait.ts";

/** Made by scripts/docker-steps.ts, which needs the registry and so cannot run beside the test Core. */
const IMAGE = process.env.RED_ALERT_IMAGE;

test.runIf(IMAGE && canControlCore)(
  "the Dockerfile's result runs as an add-on with the default options, and its health check tells",
  async () => {
    const image = JSON.parse(readFileSync(join(IMAGE, "image.json"), "utf8"));
    const [feed, supervisor, data, core] = [
      await startFeed(),
      await startSupervisor(),
      scratch(),
      await listenToCore(),
    ];
    writeFileSync(
      join(data, "options.json"),
      JSON.stringify({ ...parse(readFileSync("config.yaml", "utf8")).options, ...feed.options, mqtt: "True" }),
    );
    const where = { cwd: image.cwd, env: { ...supervisor.env, PATH: image.bin + delimiter + process.env.PATH } };
    const isHealthy = () => spawnSync(image.HEALTHCHECK[0], image.HEALTHCHECK.slice(1), where).status === 0;
    expect(String(spawnSync("node", ["-v"], where).stdout)).toMatch(/^v24\./);
    expect(isHealthy()).toBe(false);

    const www = join(process.env.HA_CONFIG, "www");
    rmSync(join(www, "red_alert"), { recursive: true, force: true });
    const [command, ...args] = [...image.ENTRYPOINT, ...image.CMD, "--data-dir", data, "--www-dir", www];
    const addOn = spawn(command, args, where);
    onTestFinished(() => [addOn.kill(), supervisor.stop(), feed.stop(), rmSync(data, { recursive: true })]);
    await until(isHealthy);
    const messages = await listenToBroker("home/red_alert/event");
    feed.live = siren((await untilState("sensor.red_alert_status", "ok")).attributes.watched);
    await untilState("binary_sensor.red_alert_city_active_alert", "on");
    await until(() => messages.length === 1 && existsSync(join(www, "red_alert/red-alert-card.js")));
    await until(
      async () => "red_alert/phone.yaml" in (await core.send({ type: "blueprint/list", domain: "automation" })),
    );
    // Long enough for several full collections under the tuned flags.
    for (let round = 0; round < 15; round++) {
      feed.live = siren(barrageAreas());
      const polls = feed.count("live");
      await until(() => feed.count("live") > polls);
    }
    addOn.kill("SIGTERM");
    expect(await once(addOn, "exit")).toEqual([0, null]);
  },
);
