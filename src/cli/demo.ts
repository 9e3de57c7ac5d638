import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Catalog } from "../areas/catalog.ts";
import { resolveCoverage } from "../areas/coverage.ts";
import { SECOND } from "../base/time.ts";
import { FALLBACK_AREA } from "../engine/test-run.ts";
import { bundledList, bundledOutlines } from "../storage/assets.ts";
import { DemoFeed } from "./demo-feed.ts";
import { story } from "./demo-story.ts";
import { configure, environmentOf, type Flags } from "./environment.ts";
import { serve, stopSignal } from "./run.ts";

/** With nobody at a terminal to stop it, it ends by itself this long after the story. */
const LINGERS_FOR = 30 * SECOND;

/** The real program against a feed of its own. Its state goes to a scratch folder, never to a real installation's. */
export async function demo(flags: Flags): Promise<void> {
  const stopped = stopSignal();
  const configured = await configure(flags, process.env, process.stdout);
  const given = configured.options;
  const real = environmentOf(flags, process.env);
  const scratch = await mkdtemp(join(tmpdir(), "red-alert-demo-"));
  const environment = { ...real, dataDir: scratch, wwwDir: flags["www-dir"] ? real.wwwDir : join(scratch, "www") };

  configured.log.info(`The demo keeps its data in ${scratch}, and deletes it at the end.`);

  const feed = new DemoFeed();
  const origin = await feed.start();
  const city_names = given.city_names.length > 0 ? given.city_names : [FALLBACK_AREA];
  const options = {
    ...given,
    city_names,
    interval: 1,
    timer: 25,
    tzofar: false,
    proxy_url: undefined,
    live_url: `${origin}/live`,
    history_url: `${origin}/history`,
    archive_url: `${origin}/archive`,
    areas_url: `${origin}/areas`,
    shapes_url: "",
    tzofar_url: `${origin.replace("http", "ws")}/tzofar`,
    dashboard: given.dashboard && flags["www-dir"] !== undefined,
  };

  const play = async (): Promise<void> => {
    const catalog = new Catalog(bundledList());
    const mine = resolveCoverage(catalog, bundledOutlines(), { names: city_names, radiusKm: 0 }).watched.map(
      ({ name }) => name,
    );
    const start = performance.now();
    for (const { at, says, payload } of story(catalog, mine)) {
      await sleep(Math.max(0, start + at * SECOND - performance.now()));
      process.stdout.write(`\n[demo ${String(at).padStart(2)} s] ${says}\n`);
      if (payload) feed.publish(payload);
    }
    if (process.stdout.isTTY) process.stdout.write("The page stays up: try its test buttons. Press Ctrl+C to stop.\n");
    await (process.stdout.isTTY ? stopped : sleep(LINGERS_FOR));
  };
  await serve({ ...configured, options, environment, demo: true }, () => Promise.race([stopped, play()]));
  await rm(scratch, { recursive: true, force: true });
}
