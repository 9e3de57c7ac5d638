import { App } from "../app/app.ts";
import type { AppDeps } from "../app/deps.ts";
import { logUnexpected } from "../base/log.ts";
import { greeting, STOPPED } from "../status/texts/startup.ts";
import { version } from "../storage/assets.ts";
import { configure, environmentOf, type Flags } from "./environment.ts";

/** Listens from now on, so that a signal during the start also ends in a clean stop. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => resolve());
  });
}

/** Runs the app until `until` resolves. `run` and `demo` share it. */
export async function serve(deps: AppDeps, until: () => Promise<unknown>): Promise<void> {
  const { log } = deps;
  log.info(greeting(version()));
  const app = await App.load(deps);
  await app.start();
  // The Supervisor does not restart a crashed add-on unless the user asked it to.
  process.on("uncaughtException", (error) => logUnexpected(log, error));
  await until();
  await app.stop();
  log.info(STOPPED);
}

export async function run(flags: Flags): Promise<void> {
  const stopped = stopSignal();
  const environment = environmentOf(flags, process.env);
  const configured = await configure(flags, process.env, process.stdout, { withSaved: true });
  await serve({ ...configured, environment, demo: false }, () => stopped);
}
