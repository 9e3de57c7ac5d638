import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Catalog } from "../areas/catalog.ts";
import { searchAreas } from "../areas/search.ts";
import { guard, type Log } from "../base/log.ts";
import { atMost } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";
import { EMPTY_STATE, type State } from "../engine/state.ts";
import { Health, type SourceName } from "../feed/health.ts";
import { CardFiles } from "../outputs/files/card-files.ts";
import { Folder } from "../outputs/files/folder.ts";
import { fileName, fileNames, PublicFiles } from "../outputs/files/public-files.ts";
import { Recorder } from "../outputs/files/recorder.ts";
import type { Output } from "../outputs/output.ts";
import { loadAppBackup } from "../outputs/saved/app-backup.ts";
import { Saver } from "../outputs/saved/saver.ts";
import { blankMemory, loadState, type Memory, type Saved } from "../outputs/saved/state-file.ts";
import type { Command, CommandResult } from "../views/contract.ts";
import { foundArea } from "../views/found-areas.ts";
import type { Frame } from "../views/frame.ts";
import { WebServer } from "../web/server.ts";
import { AreaKeeper, loadCatalog } from "./area-keeper.ts";
import { bundledOutlines, PAGE_DIR, version } from "./assets.ts";
import { Clock } from "./clock.ts";
import { Commands } from "./commands.ts";
import { controlTasks, dashboardTasks, positionTask } from "./core-tasks.ts";
import { Delivery } from "./delivery.ts";
import { routeEntities } from "./entity-route.ts";
import { Intake } from "./intake.ts";
import { journal } from "./journal.ts";
import { Notices } from "./notices.ts";
import { Places } from "./places.ts";
import { displayOf, type Environment, type Options, rulesOf } from "./settings.ts";
import { Sources } from "./sources.ts";
import { tidier } from "./tidier.ts";
import { warmUp } from "./warm-up.ts";
import { Watch } from "./watch.ts";

export interface AppPlan {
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
  private readonly watch: Watch;
  private readonly commands: Commands;
  private readonly delivery: Delivery;
  private readonly notices: Notices | undefined;
  private readonly saver: Saver;
  private readonly sources: Sources;
  private readonly web: WebServer;
  private readonly card: CardFiles | undefined;
  /** In the order in which they get each frame. */
  private readonly outputs: Output[];
  private ticker: NodeJS.Timeout | undefined;

  static async load(plan: AppPlan): Promise<App> {
    const { options, environment, log } = plan;
    const catalog = await loadCatalog(environment.dataDir);
    const { saved, mayWrite } = await loadState(environment.dataDir, catalog, log);
    const backup = join(environment.wwwDir, fileName(options.sensor_name, "history.json"));
    const state = saved?.engine ?? { ...EMPTY_STATE, previous: await loadAppBackup(backup, catalog) };
    return new App(plan, { catalog, state, saved, mayWrite });
  }

  private constructor(
    private readonly plan: AppPlan,
    { catalog, state, saved, mayWrite }: Past,
  ) {
    const { options, environment, log, demo } = plan;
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
    const watch = new Watch(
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
    const scene = () => watch.scene;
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
      engine: watch.state,
      undelivered: delivery.undelivered,
      memory,
    });
    const recorder = new Recorder(data);
    const areas = new AreaKeeper(options, data, (next) => {
      places.setCatalog(next);
      watch.update({ catalog: next, places: places.all });
      this.notices?.ofPlaces(places.all);
    });
    this.saver = new Saver(data, mayWrite ? snapshot : undefined);
    this.notices = delivery.core && new Notices(delivery.core.notes, memory, onChange);
    this.commands = new Commands(watch);
    this.sources = new Sources({
      names,
      options,
      clock,
      log,
      health,
      recorder,
      intake: new Intake(watch, log),
      isActive: () => watch.isActive(),
      refreshAreas: (fetch) => areas.refresh(fetch),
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
    const onMapData = (mapData: string): void => watch.update({ mapData });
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
      journal(log),
      tidier(() => watch.isActive()),
      this.saver,
    ].filter((output) => output !== undefined);
    this.memory = memory;
    this.clock = clock;
    this.health = health;
    this.places = places;
    this.watch = watch;
    this.delivery = delivery;
  }

  async start(): Promise<void> {
    const { log, environment } = this.plan;
    const wwwIsNew = !existsSync(environment.wwwDir);
    const late = [this.delivery, this.web];
    for (const output of this.outputs) if (!late.some((other) => other === output)) output.start();
    // What ended while we were away ends now, before anything is shown.
    this.watch.tick();
    guard(log, "the warm-up", () => warmUp(this.watch));
    this.connectHomeAssistant(wwwIsNew);
    this.delivery.start();
    await this.sources.start();
    this.ticker = setInterval(() => guard(log, "the clock", () => this.tick()), TICK);
    await this.web.start();
  }

  async stop(): Promise<void> {
    clearInterval(this.ticker);
    await this.sources.stop();
    if (this.watch.rehearsal) this.watch.endRehearsal("cleared");
    this.watch.update({ stopped: true });
    // The state is saved last, with whatever the others could not deliver.
    const others = this.outputs.filter((output) => output !== this.saver);
    await atMost(4 * SECOND, Promise.allSettled(others.map(async (output) => output.stop())));
    await atMost(3 * SECOND, this.saver.stop());
  }

  private emit(frame: Frame): void {
    for (const output of this.outputs) guard(this.plan.log, "an output", () => output.publish(frame));
  }

  private tick(): void {
    this.clock.check();
    this.watch.tick();
    this.commands.tick();
    this.health.check(performance.now());
    this.showHealth();
  }

  private showHealth(): void {
    const { health, watch } = this;
    if (watch.scene.health !== health.report) watch.update({ health: health.report });
    this.notices?.ofHealth(health, performance.now());
  }

  private connectHomeAssistant(wwwIsNew: boolean): void {
    const { options, environment, log } = this.plan;
    const { delivery, memory, places, watch } = this;
    const { core } = delivery;
    const onRemember = (): void => this.saver.request();
    const onCommand = (command: Command): void => guard(log, "a command", () => this.tell(this.commands.run(command)));
    routeEntities({ options, delivery, memory, log, onCommand, onRemember });
    if (!core) {
      log.info("No Home Assistant is set (HA_URL and HA_TOKEN), so there are only the page, the files and MQTT.");
      if (options.city_names.length === 0) log.warn("No area is watched as yours. Set city_names in a --config file.");
      return;
    }
    const plan = { core, base: options.sensor_name, environment, memory, log, onRemember };
    const positions = positionTask(plan, places.followed, (id, point) =>
      guard(log, "a position", () => {
        if (!places.move(id, point, this.clock.now())) return;
        watch.update({ places: places.all });
        this.notices?.ofPlaces(places.all);
        onRemember();
      }),
    );
    const dashboard = this.card ? dashboardTasks(plan, this.card.installed, wwwIsNew) : [];
    for (const task of [positions, ...controlTasks(plan, delivery.text, onCommand), ...dashboard]) core.addTask(task);
    this.notices?.ofPlaces(places.all);
  }

  private tell(result: CommandResult): void {
    if (result.ok) return;
    this.plan.log.warn(result.error);
    this.notices?.ofRefusal(result.error);
  }
}
