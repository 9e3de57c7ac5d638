/** Runs the app twice in one process, and prints the timers and sockets that are left after each stop. */
import { once } from "node:events";
import { App } from "../../src/app/app.ts";
import { configure, environmentOf } from "../../src/cli/environment.ts";
import { until } from "../support/wait.ts";

const flags = JSON.parse(process.argv[2]);
const leftOver = () => process.getActiveResourcesInfo().filter((kind) => /Timeout|TCP/.test(kind));

for (let run = 0; run < 2; run++) {
  const configured = await configure(flags, process.env, process.stdout);
  const app = await App.load({ ...configured, environment: environmentOf(flags, process.env), demo: false });
  await app.start();
  await once(process.stdin, "data");
  await app.stop();
  // Closing a socket takes a moment. A forgotten connection attempt would last ten seconds, and a timer for ever.
  await until(() => leftOver().length === 0, "everything to close", 3000).catch(() => undefined);
  console.log(`Left over: [${leftOver()}]`);
}
process.stdin.destroy();
