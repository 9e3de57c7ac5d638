import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startFeed } from "../support/feed.ts";
import { AWAY, HOME, siren } from "../support/messages.ts";
import { bareEnv, scratch } from "../support/product.ts";
import { until } from "../support/wait.ts";

/** Stands for a Core or a broker that takes the connection and never answers. */
async function silentPeer() {
  const peer = { address: "", connections: 0 };
  const server = createServer((socket) => {
    peer.connections++;
    socket.on("error", () => undefined).resume();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  peer.address = `127.0.0.1:${server.address().port}`;
  return peer;
}

test("a stopped app leaves no timer or socket, and the next in the same process takes the new options", async () => {
  const [feed, core, broker, dir] = [await startFeed(), await silentPeer(), await silentPeer(), scratch()];
  const config = join(dir, "options.json");
  const setOptions = (more) =>
    writeFileSync(
      config,
      JSON.stringify({ ...feed.options, tzofar: true, mqtt: true, mqtt_url: `mqtt://${broker.address}`, ...more }),
    );
  setOptions({ city_names: [HOME] });
  const flags = JSON.stringify({ config, "data-dir": dir, port: "0" });
  const child = spawn(process.execPath, ["--import", "tsx", "test/app/start-twice.ts", flags], {
    env: { ...bareEnv(), HA_URL: `http://${core.address}`, HA_TOKEN: "token" },
  });
  const exited = once(child, "close");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await Promise.all([exited, feed.stop()]);
    rmSync(dir, { recursive: true });
  });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));

  for (const [run, area] of [HOME, AWAY].entries()) {
    feed.live = siren([area]);
    await until(() => log.match(/home: alert/g)?.length > run && core.connections > run && broker.connections > run);
    setOptions({ city_names: [AWAY] });
    child.stdin.write("stop");
    await until(() => log.match(/Left over/g)?.length > run);
  }
  expect(log.match(/Left over.*|Unexpected error.*/g)).toEqual(["Left over: []", "Left over: []"]);
  expect((await exited)[0]).toBe(0);
});
