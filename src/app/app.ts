import { isDeepStrictEqual } from "node:util";
import { guard, logUnexpected } from "../base/log.ts";
import { atMost } from "../base/pacing.ts";
import { Ticker } from "../base/ticker.ts";
import { SECOND } from "../base/time.ts";
import { ingressPath, readAddOn } from "../home-assistant/supervisor.ts";
import { SETTING_KEYS } from "../options/contract.ts";
import type { Checked, Given } from "../options/types.ts";
import type { Sources } from "../sources/sources.ts";
import { displayOf } from "../status/snapshot.ts";
import { NO_AREAS, NO_HOME_ASSISTANT } from "../status/texts/startup.ts";
import type { Update } from "../status/update.ts";
import { version } from "../storage/assets.ts";
import { isReadOnly } from "../web/access.ts";
import { WebServer } from "../web/server.ts";
import { type Context, createContext } from "./context.ts";
import type { AppDeps } from "./deps.ts";
import { createSources, hideAllClearUntilSourcesAnswer, showHealth } from "./sources.ts";
import { openStorage, type Storage } from "./storage.ts";

/** With the features' own four seconds, these stay under the ten that the Supervisor gives. */
const STOP_WITHIN = { links: SECOND, saver: 3 * SECOND, files: SECOND };

/** The running program: sources, the monitor, the features and the page. */
export class App {
  private readonly context: Context;
  private readonly ticker = new Ticker(() => guard(this.context.log, "the clock", () => this.tick()));
  private readonly sources: Sources;
  private readonly web: WebServer;
  private readonly stopping = new AbortController();
  private applying: Promise<void> = Promise.resolve();
  private couldSave = true;
  private isStarted = false;

  static async load(deps: AppDeps): Promise<App> {
    return new App(deps, await openStorage(deps));
  }

  private constructor(deps: AppDeps, storage: Storage) {
    this.context = createContext(deps, storage, {
      onUpdate: (update) => this.onUpdate(update),
      applySettings: (next) => (this.applying = this.apply(next)),
    });
    const { environment, log, demo, snapshot, features, commands } = this.context;
    this.sources = createSources(this.context);
    this.web = new WebServer({
      ...environment,
      ...{ log, demo, snapshot },
      ingress: environment.supervisor !== undefined,
      version: version(),
      features: () => features.all,
      recording: () => storage.recorder.read(),
      isTurning: () => this.sources.isTurning,
      command: (command) => commands.run(command),
    });
  }

  async start(): Promise<void> {
    const { monitor, features, saver } = this.context;
    features.start();
    this.isStarted = true;
    saver.request();
    // An alert that timed out while the program was down ends here, before Home Assistant is shown anything.
    monitor.tick();
    this.context.refresh();
    this.connectToCore();
    features.connect();
    await this.sources.start();
    this.ticker.start();
    this.findPage(await this.web.start());
  }

  async stop(): Promise<void> {
    const { monitor, features, core, saver, data } = this.context;
    this.stopping.abort();
    await this.applying.catch(() => undefined);
    this.ticker.stop();
    await this.sources.stop();
    if (monitor.testRun) monitor.endTestRun("cleared");
    monitor.set({ stopped: true });
    // The features finish while their links are still up. The state is saved last, with whatever was not delivered.
    await Promise.all([this.web.stop(), features.stop()]);
    await atMost(STOP_WITHIN.links, Promise.allSettled([core?.stop(), features.disconnect()]));
    await atMost(STOP_WITHIN.saver, saver.stop());
    await atMost(STOP_WITHIN.files, data.finish());
  }

  private connectToCore(): void {
    const { core, log, options } = this.context;
    if (!core) {
      log.info(NO_HOME_ASSISTANT);
      if (options.city_names.length === 0) log.warn(NO_AREAS);
      return;
    }
    core.changes.on("restoring", () => hideAllClearUntilSourcesAnswer(this.context));
    guard(log, "the link to Home Assistant", () => core.start());
  }

  /** Finds the address for the notifications that link to set-up. A page that is open to the network has no set-up. */
  private findPage(ownUrl: string | undefined): void {
    const { context } = this;
    const { supervisor, host } = context.environment;
    const found = (url: string): void => {
      context.pageUrl = url;
      context.bus.emit("pageFound");
    };
    if (!supervisor) {
      if (ownUrl && !isReadOnly({ host, ingress: false })) found(`${ownUrl}/#setup`);
      return;
    }
    context.core?.addTask(
      {
        what: "find the page's address",
        async run(session) {
          const config = await session.call<{ version: string }>({ type: "get_config" });
          found(ingressPath(config.version, (await readAddOn(supervisor)).slug));
        },
      },
      this.stopping.signal,
    );
  }

  private onUpdate(update: Update): void {
    if (!this.isStarted) return;
    const { features, saver } = this.context;
    features.onUpdate(update);
    saver.onUpdate(update);
    this.web.onUpdate();
  }

  private async apply(next: Checked & { given: Given }): Promise<void> {
    // The settings are stored, so the next start has them.
    if (this.stopping.signal.aborted) return;
    const { context } = this;
    const { monitor, places, features, log, options: before } = context;
    const { options } = next;
    const changed = SETTING_KEYS.filter((key) => !isDeepStrictEqual(before[key], options[key]));
    if (monitor.testRun) monitor.endTestRun("cleared");
    Object.assign(context, next);
    monitor.deps.display = displayOf(options);
    context.core?.notifications.setLanguage(options.language);
    places.setOptions(options);
    const restarted = features.restart(changed);
    context.refresh();
    await restarted;
    context.refresh();
    await this.sources.start().catch((error: unknown) => logUnexpected(log, error));
  }

  private tick(): void {
    const { clock, monitor, commands, health, bus, canSave, refresh } = this.context;
    clock.check();
    monitor.tick();
    commands.tick();
    health.check(performance.now());
    showHealth(this.context);
    if (this.couldSave !== canSave()) refresh();
    this.couldSave = canSave();
    bus.emit("tick");
  }
}
