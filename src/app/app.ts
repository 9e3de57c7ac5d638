import { setTimeout as sleep } from "node:timers/promises";
import { guard, logUnexpected } from "../base/log.ts";
import { atMost } from "../base/pacing.ts";
import { Ticker } from "../base/ticker.ts";
import { SECOND } from "../base/time.ts";
import { type Checked, displayOf } from "../options/types.ts";
import type { OutputGroup } from "../outputs/output-group.ts";
import type { Sources } from "../sources/sources.ts";
import type { Frame } from "../views/frame.ts";
import { isReadOnly } from "../web/access.ts";
import type { WebServer } from "../web/server.ts";
import { createAlarms } from "./alarms.ts";
import { type AppDeps, type Context, createContext } from "./context.ts";
import { createOutputs } from "./outputs.ts";
import { PageSettings } from "./settings.ts";
import { createHealth, createSources, showHealth } from "./sources.ts";
import { openStorage } from "./storage.ts";
import { createWebServer } from "./web.ts";

/** Replacing the outputs cuts short what they are doing, so news for my places gets this long to reach the phones. */
const NEWS_GOES_FIRST_FOR = 5 * SECOND;
const FINISH_FILES_WITHIN = SECOND;

/** The running program. It starts once. New settings replace its outputs; the sources, the engine and the page run on. */
export class App {
  private readonly ticker = new Ticker(() => guard(this.context.log, "the clock", () => this.tick()));
  private readonly sources: Sources;
  private readonly web: WebServer;
  private outputs: OutputGroup;
  /** Set while the outputs are being replaced. The new ones get these frames. */
  private held: Frame[] | undefined;
  private applying: Promise<void> = Promise.resolve();
  private lastNewsAt = Number.NEGATIVE_INFINITY;
  private isStopping = false;

  static async load(deps: AppDeps): Promise<App> {
    return new App(createContext(deps, await openStorage(deps), createHealth(deps)));
  }

  private constructor(private readonly context: Context) {
    this.sources = createSources(context);
    this.outputs = createOutputs(context);
    const settings = context.demo ? undefined : new PageSettings(context, (next) => this.apply(next));
    this.web = createWebServer(context, this.sources, settings);
  }

  async start(): Promise<void> {
    const { bus, monitor, environment } = this.context;
    bus.on("frame", (frame) => this.publish(frame));
    this.outputs.start();
    // An alert that timed out while the program was down ends here, before Home Assistant is shown anything.
    monitor.tick();
    this.outputs.connect();
    await this.sources.start();
    this.ticker.start();
    const url = await this.web.start();
    // An add-on's page is behind ingress, and one that is open to the network has no set-up.
    if (environment.supervisor || isReadOnly({ ...environment, ingress: false })) return;
    this.context.pageUrl = url && `${url}/#setup`;
    bus.emit("pageFound");
  }

  async stop(): Promise<void> {
    const { bus, monitor, storage } = this.context;
    this.isStopping = true;
    await this.applying.catch(() => undefined);
    this.ticker.stop();
    await this.sources.stop();
    if (monitor.testRun) monitor.endTestRun("cleared");
    monitor.update({ stopped: true });
    await Promise.all([this.web.stop(), this.outputs.stop()]);
    await atMost(FINISH_FILES_WITHIN, storage.data.finish());
    bus.removeAllListeners();
  }

  private publish(frame: Frame): void {
    if (frame.cityEvents.some(({ is_test }) => !is_test)) this.lastNewsAt = performance.now();
    if (this.held) this.held.push(frame);
    else this.outputs.publish(frame);
    this.web.publish();
  }

  private async apply(next: Checked): Promise<void> {
    await sleep(Math.max(0, this.lastNewsAt + NEWS_GOES_FIRST_FOR - performance.now()));
    // The settings are stored, so the next start has them.
    if (this.isStopping) return;
    this.applying = this.replaceOutputs(next);
    await this.applying;
  }

  private async replaceOutputs(next: Checked): Promise<void> {
    const { monitor, log, options, faults } = this.context;
    if (monitor.testRun) monitor.endTestRun("cleared");
    const held: Frame[] = [];
    this.held = held;
    // Outputs compare each frame with the one before, so the first that the new ones get must hold no news.
    monitor.update({});
    await this.outputs.stop();
    try {
      this.startOutputs(next);
    } catch (error) {
      // Whatever went wrong, alerts must not be left with nowhere to go.
      this.startOutputs({ options, faults });
      throw error;
    } finally {
      this.held = undefined;
      // Only the newest states: those of an earlier frame could bring back a deleted place's sensor.
      const entities = held.at(-1)?.entities ?? [];
      for (const frame of held) this.outputs.publish({ ...frame, entities });
      this.outputs.connect();
    }
    await this.sources.start().catch((error: unknown) => logUnexpected(log, error));
  }

  private startOutputs({ options, faults }: Checked): void {
    const { context } = this;
    const { bus, monitor, places, storage } = context;
    // Every listener but the app's own belongs to the old outputs.
    for (const name of bus.eventNames()) if (name !== "frame") bus.removeAllListeners(name);
    Object.assign(context, { options, faults });
    storage.wwwIsNew = false;
    monitor.deps.display = displayOf(options);
    places.setOptions(options);
    monitor.update({ places: places.all });
    context.alarms = createAlarms(context);
    this.outputs = createOutputs(context);
    this.outputs.start();
    monitor.update({});
  }

  private tick(): void {
    const { clock, monitor, commands, health } = this.context;
    clock.check();
    monitor.tick();
    commands.tick();
    health.check(performance.now());
    showHealth(this.context);
  }
}
