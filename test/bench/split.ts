import { once } from "node:events";
import { connect, createServer } from "node:net";
import { HOME, siren } from "../support/messages.ts";
import { median, report, startClient } from "./clients.ts";

const ROUNDS = 21;

/** Whose the one-area delay is. A relay in front of Core notes when the sensor's write leaves the client. */
export async function splitDelay() {
  const { hostname, port } = new URL(process.env.HA_URL);
  let leftAt;
  const relay = createServer({ noDelay: true }, (client) => {
    const core = connect({ host: hostname, port, noDelay: true });
    client.on("data", (bytes) => {
      if (bytes.includes("_city_active_alert HTTP/")) leftAt ??= performance.now();
    });
    client.pipe(core).pipe(client);
    for (const socket of [client, core]) socket.on("error", () => [client.destroy(), core.destroy()]);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const env = { HA_URL: `http://127.0.0.1:${relay.address().port}` };
  for (const kind of ["product", "floor"]) {
    const client = await startClient(kind, { timer: 1 }, undefined, env);
    const [own, cores] = [[], []];
    await client.polled(2);
    for (let round = 0; round < ROUNDS; round++) {
      leftAt = undefined;
      const whole = await client.delay(siren([HOME]));
      cores.push(performance.now() - leftAt);
      own.push(whole - cores.at(-1));
      await client.reset([HOME]);
      // Until the window has closed, and its writes are done.
      await client.polled();
    }
    await client.stop();
    report(
      `one area through a relay, ${kind}, median of ${ROUNDS}`,
      `until the write leaves ${median(own).toFixed(1)} ms`,
      `in Core ${median(cores).toFixed(1)} ms`,
    );
  }
  relay.close();
}
