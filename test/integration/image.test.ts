import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFailed, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { barrageAreas } from "../support/barrage.ts";
import { listenToBroker } from "../support/broker.ts";
import { stateOf, untilState } from "../support/core.ts";
import { startFeed } from "../support/feed.ts";
import { container, hasImage } from "../support/image.ts";
import { siren } from "../support/messages.ts";
import { scratch } from "../support/product.ts";
import { canControlCore, listenToCore } from "../support/rig.ts";
import { startSupervisor } from "../support/supervisor.ts";
import { until } from "../support/wait.ts";

const addOnConfig = parse(readFileSync("config.yaml", "utf8"));
const unshare = (args) => promisify(execFile)("unshare", args);
/** Under qemu, on a loaded machine, Node takes its time to start. */
const START_LIMIT_MS = 180_000;

if (!hasImage && process.env.CI)
  throw new Error("CI may not skip the image: run scripts/build-image, and set RED_ALERT_IMAGE.");

test.runIf(hasImage && canControlCore).for([
  ["amd64", "x64", "red_alert"],
  ["arm64", "arm64", "on_arm"],
])(
  "on %s, the image runs as an add-on with the default options, and its health check tells",
  { timeout: 480_000 },
  async ([arch, nodeArch, name]) => {
    const [feed, supervisor, data, core] = [
      await startFeed(),
      await startSupervisor(),
      scratch(),
      await listenToCore(),
    ];
    const options = { ...addOnConfig.options, ...feed.options, mqtt: "True", sensor_name: name };
    writeFileSync(join(data, "options.json"), JSON.stringify(options), { mode: 0o600 });
    const volumes = { "/data": data, "/homeassistant": process.env.HA_CONFIG };
    const image = container(arch, volumes, { ...supervisor.env, TZ: "Asia/Jerusalem" });
    const isHealthy = () =>
      unshare(image.healthCheck).then(
        () => true,
        () => false,
      );

    expect(image.labels).toMatchObject({ "io.hass.version": addOnConfig.version });
    const { stdout } = await unshare(image.command(["node", "-p", "process.arch + process.version"]));
    expect(stdout).toMatch(new RegExp(`^${nodeArch}v24\\.`));
    expect(await isHealthy()).toBe(false);

    const card = join(process.env.HA_CONFIG, "www/red_alert/red-alert-card.js");
    rmSync(card, { force: true });
    const addOn = spawn("unshare", image.main);
    const exited = once(addOn, "exit");
    let log = "";
    for (const stream of [addOn.stdout, addOn.stderr]) stream.setEncoding("utf8").on("data", (text) => (log += text));
    onTestFailed(() => console.log(log));
    onTestFinished(async () => {
      addOn.kill("SIGKILL");
      await Promise.all([exited, supervisor.stop(), feed.stop()]);
      rmSync(data, { recursive: true });
    });
    await until(isHealthy, "the health check to pass", START_LIMIT_MS);

    const messages = await listenToBroker(`home/${name}/event`);
    feed.live = siren((await untilState(`sensor.${name}_status`, "ok")).attributes.watched);
    await untilState(`binary_sensor.${name}_city_active_alert`, "on");
    await until(() => messages.length === 1 && existsSync(card));
    await until(
      async () => `${name}/phone.yaml` in (await core.send({ type: "blueprint/list", domain: "automation" })),
    );

    feed.live = siren(barrageAreas());
    await until(async () => (await stateOf(`binary_sensor.${name}`)).attributes.data_count >= 855);
    await until(isHealthy);
    addOn.kill("SIGTERM");
    expect(await exited).toEqual([0, null]);
  },
);
