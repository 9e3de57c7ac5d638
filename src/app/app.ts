import { guard } from "../base/log.ts";
import { Ticker } from "../base/ticker.ts";
import type { OutputGroup } from "../outputs/output-group.ts";
import type { Sources } from "../sources/sources.ts";
import type { WebServer } from "../web/server.ts";
import { type AppDeps, type Context, createContext } from "./context.ts";
import { createOutputs } from "./outputs.ts";
import { createHealth, createSources, showHealth } from "./sources.ts";
import { openStorage } from "./storage.ts";
import { createWebServer } from "./web.ts";

/** The running program. It starts once: to apply other options, stop it and load another. */
export class App {
  private readonly ticker = new Ticker(() => guard(this.context.log, "the clock", () => this.tick()));

  static async load(deps: AppDeps): Promise<App> {
    const context = createContext(deps, await openStorage(deps), createHealth(deps));
    const sources = createSources(context);
    return new App(context, sources, createOutputs(context), createWebServer(context, sources));
  }

  private constructor(
    private readonly context: Context,
    private readonly sources: Sources,
    private readonly outputs: OutputGroup,
    private readonly web: WebServer,
  ) {}

  async start(): Promise<void> {
    const { bus, monitor } = this.context;
    bus.on("frame", (frame) => this.outputs.publish(frame));
    bus.on("frame", () => this.web.publish());
    this.outputs.start();
    // An alert that timed out while the program was down ends here, before Home Assistant is shown anything.
    monitor.tick();
    this.outputs.connect();
    await this.sources.start();
    this.ticker.start();
    await this.web.start();
  }

  async stop(): Promise<void> {
    const { bus, monitor } = this.context;
    this.ticker.stop();
    await this.sources.stop();
    if (monitor.testRun) monitor.endTestRun("cleared");
    monitor.update({ stopped: true });
    await Promise.all([this.web.stop(), this.outputs.stop()]);
    bus.removeAllListeners();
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
