import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Catalog } from "../areas/catalog.ts";
import { searchAreas } from "../areas/search.ts";
import { Clock } from "../base/clock.ts";
import { guard, type Log } from "../base/log.ts";
import { atMost } from "../base/pacing.ts";
import { DAY, SECOND } from "../base/time.ts";
import { EMPTY_STATE, type State } from "../engine/state.ts";
import { displayOf, type Environment, type Options, rulesOf } from "../options/types.ts";
import { alertLog } from "../outputs/alert-log.ts";
import { Delivery } from "../outputs/delivery.ts";
import { CardFiles } from "../outputs/files/card-files.ts";
import { fileName, fileNames, PublicFiles } from "../outputs/files/public-files.ts";
import { routeEntities } from "../outputs/home-assistant/entity-route.ts";
import { ProblemNotifier } from "../outputs/home-assistant/problem-notifier.ts";
import { controlTasks, dashboardTasks, positionTask } from "../outputs/home-assistant/tasks.ts";
import type { Output } from "../outputs/output.ts";
import { StateSaver } from "../outputs/state-saver.ts";
import { AreaKeeper, loadCatalog } from "../sources/area-list/refresh.ts";
import { Health, type SourceName } from "../sources/health.ts";
import { Intake } from "../sources/intake.ts";
import { Sources } from "../sources/sources.ts";
import { loadAppBackup } from "../storage/app-backup.ts";
import { bundledOutlines, PAGE_DIR, version } from "../storage/assets.ts";
import { Folder } from "../storage/folder.ts";
import { Recorder } from "../storage/recorder.ts";
import { blankMemory, loadState, type Memory, type Saved } from "../storage/state-file.ts";
import type { Command, CommandResult } from "../views/contract.ts";
import type { Frame } from "../views/frame.ts";
import { foundArea } from "../views/page/found-areas.ts";
import { WebServer } from "../web/server.ts";
import { Commands } from "./commands.ts";
import { Monitor } from "./monitor.ts";
import { Places } from "./places.ts";
import { tidier } from "./tidier.ts";
import { warmUp } from "./warm-up.ts";

export interface AppDeps {
  options: Options;
  environment: Environment;
  log: Log;
  demo: boolean;
}

interface Past {
  catalog: Catalog;
  state: State;
  saved: Saved | undefined;
  mayWrite: boolean;
}

const TICK = SECOND / 2;

/** The running program. It only connects the parts. */
export class App {
  private readonly outlines = bundledOutlines();
  private readonly memory: Memory;
  private readonly clock: Clock;
  private readonly health: Health;
  private readonly places: Places;
  private readonly monitor: Monitor;
  private readonly commands: Commands;
  private readonly delivery: Delivery;
  private readonly notices: ProblemNotifier | undefined;
  private readonly saver: StateSaver;
  private readonly sources: Sources;
  private readonly web: WebServer;
  private readonly card: CardFiles | undefined;
  /** In the order in which they get each frame. */
  private readonly outputs: Output[];
  private ticker: NodeJS.Timeout | undefined;

  static async load(deps: AppDeps): Promise<App> {
    const { options, environment, log } = deps;
    const catalog = await loadCatalog(environment.dataDir);
    const { saved, mayWrite } = await loadState(environment.dataDir, catalog, log);
    const backup = join(environment.wwwDir, fileName(options.sensor_name, "history.json"));
    const state = saved?.engine ?? { ...EMPTY_STATE, previous: await loadAppBackup(backup, catalog) };
    return new App(deps, { catalog, state, saved, mayWrite });
  }

  private constructor(
    private readonly deps: AppDeps,
    { catalog, state, saved, mayWrite }: Past,
  ) {
    const { options, environment, log, demo } = deps;
    const { outlines } = this;
    const base = options.sensor_name;
    const data = new Folder(environment.dataDir, "data", log);
    const www = new Folder(environment.wwwDir, "www", log);
    const names: SourceName[] = ["live", "history", "archive"];
    if (!demo) names.push("areas");
    if (options.tzofar) names.push("tzofar");

    const memory = saved?.memory ?? blankMemory();
    const clock = new Clock(log, saved?.clock);
    const health = new Health(names, options.interval * SECOND, log, performance.now());
    const places = new Places(options, catalog, outlines, memory.positions, log);
    const monitor = new Monitor(
      {
        rules: rulesOf(options),
        display: displayOf(options),
        clock,
        log,
        marksAllAsTest: demo,
        emit: (frame) => this.emit(frame),
      },
      state,
      { catalog, places: places.all, health: health.report, mapData: "", stopped: false },
    );
    const scene = () => monitor.scene;
    const onChange = (): void => this.saver.request();
    const delivery = new Delivery({
      options,
      environment,
      log,
      undelivered: saved?.undelivered,
      scene,
      onDelivered: onChange,
    });
    const snapshot = (): Saved => ({
      clock: clock.save(),
      engine: monitor.state,
      undelivered: delivery.undelivered,
      memory,
    });
    const recorder = new Recorder(data);
    const areas = new AreaKeeper(options, data, (next) => {
      places.setCatalog(next);
      monitor.update({ catalog: next, places: places.all });
      this.notices?.ofPlaces(places.all);
    });
    this.saver = new StateSaver(data, mayWrite ? snapshot : undefined);
    this.notices = delivery.core && new ProblemNotifier(delivery.core.notes, memory, onChange);
    this.commands = new Commands(monitor);
    this.sources = new Sources({
      names,
      options,
      clock,
      log,
      health,
      recorder,
      intake: new Intake(monitor, log),
      isActive: () => monitor.isActive(),
      files: [
        {
          name: "areas",
          every: DAY,
          refresh: (download) => areas.refresh(async (url) => (await download(url))?.text ?? ""),
        },
      ],
      onHealth: () => this.showHealth(),
    });
    this.web = new WebServer({
      ...environment,
      ingress: environment.supervisor !== undefined,
      version: version(),
      demo,
      log,
      scene,
      pageDir: PAGE_DIR,
      files: options.save_2_file ? fileNames(base) : [],
      recording: () => recorder.read(),
      isTurning: () => this.sources.isTurning,
      search: (query) => searchAreas(scene().catalog, outlines, query).areas.map(foundArea),
      command: (command) => this.commands.run(command),
    });
    const onMapData = (mapData: string): void => monitor.update({ mapData });
    this.card = options.dashboard
      ? new CardFiles({ folder: www, base, shippedDir: PAGE_DIR, scene, onMapData })
      : undefined;
    const files = options.save_2_file
      ? new PublicFiles({ folder: www, base, outlines, pending: memory.rows, onRowsWritten: onChange })
      : undefined;
    this.outputs = [
      delivery,
      files,
      this.card,
      this.web,
      alertLog(log),
      tidier(() => monitor.isActive()),
      this.saver,
    ].filter((output) => output !== undefined);
    this.memory = memory;
    this.clock = clock;
    this.health = health;
    this.places = places;
    this.monitor = monitor;
    this.delivery = delivery;
  }

  async start(): Promise<void> {
    const { log, environment } = this.deps;
    const wwwIsNew = !existsSync(environment.wwwDir);
    const late = [this.delivery, this.web];
    for (const output of this.outputs) if (!late.some((other) => other === output)) output.start();
    // What ended while we were away ends now, before anything is shown.
    this.monitor.tick();
    guard(log, "the warm-up", () => warmUp(this.monitor));
    this.connectHomeAssistant(wwwIsNew);
    this.delivery.start();
    await this.sources.start();
    this.ticker = setInterval(() => guard(log, "the clock", () => this.tick()), TICK);
    await this.web.start();
  }

  async stop(): Promise<void> {
    clearInterval(this.ticker);
    await this.sources.stop();
    if (this.monitor.testRun) this.monitor.endTestRun("cleared");
    this.monitor.update({ stopped: true });
    // The state is saved last, with whatever the others could not deliver.
    const others = this.outputs.filter((output) => output !== this.saver);
    await atMost(4 * SECOND, Promise.allSettled(others.map(async (output) => output.stop())));
    await atMost(3 * SECOND, this.saver.stop());
  }

  private emit(frame: Frame): void {
    for (const output of this.outputs) guard(this.deps.log, "an output", () => output.publish(frame));
  }

  private tick(): void {
    this.clock.check();
    this.monitor.tick();
    this.commands.tick();
    this.health.check(performance.now());
    this.showHealth();
  }

  private showHealth(): void {
    const { health, monitor } = this;
    if (monitor.scene.health !== health.report) monitor.update({ health: health.report });
    this.notices?.ofHealth(health, performance.now());
  }

  private connectHomeAssistant(wwwIsNew: boolean): void {
    const { options, environment, log } = this.deps;
    const { delivery, memory, places, monitor } = this;
    const { core } = delivery;
    const onRemember = (): void => this.saver.request();
    const onCommand = (command: Command): void => guard(log, "a command", () => this.tell(this.commands.run(command)));
    routeEntities({ options, delivery, memory, log, onCommand, onRemember });
    if (!core) {
      log.info("No Home Assistant is set (HA_URL and HA_TOKEN), so there are only the page, the files and MQTT.");
      if (options.city_names.length === 0) log.warn("No area is watched as yours. Set city_names in a --config file.");
      return;
    }
    const deps = { core, base: options.sensor_name, environment, memory, log, onRemember };
    const positions = positionTask(deps, places.followed, (id, point) =>
      guard(log, "a position", () => {
        if (!places.move(id, point, this.clock.now())) return;
        monitor.update({ places: places.all });
        this.notices?.ofPlaces(places.all);
        onRemember();
      }),
    );
    const dashboard = this.card ? dashboardTasks(deps, this.card.installed, wwwIsNew) : [];
    for (const task of [positions, ...controlTasks(deps, delivery.text, onCommand), ...dashboard]) core.addTask(task);
    this.notices?.ofPlaces(places.all);
  }

  private tell(result: CommandResult): void {
    if (result.ok) return;
    this.deps.log.warn(result.error);
    this.notices?.ofRefusal(result.error);
  }
}
