import type { Point } from "../areas/area.ts";
import { guard } from "../base/log.ts";
import type { CardFiles } from "../outputs/files/card-files.ts";
import { blueprintTask } from "../outputs/home-assistant/blueprints.ts";
import { cardTask } from "../outputs/home-assistant/card.ts";
import { commandTask } from "../outputs/home-assistant/commands.ts";
import type { Entities } from "../outputs/home-assistant/entities.ts";
import { createTextHelper, testSwitchTask, textHelperTask } from "../outputs/home-assistant/helpers.ts";
import { CoreLink } from "../outputs/home-assistant/link.ts";
import { otherWriterTask } from "../outputs/home-assistant/other-writer.ts";
import { positionTask } from "../outputs/home-assistant/positions.ts";
import { ProblemNotifier } from "../outputs/home-assistant/problem-notifier.ts";
import type { Outbox } from "../outputs/outbox.ts";
import { NO_AREAS, NO_HOME_ASSISTANT } from "../views/texts/startup.ts";
import { createBlueprintAlarmTask } from "./blueprints.ts";
import type { Context } from "./context.ts";
import { notifyOfOptions } from "./option-notes.ts";
import { doubtEndingsIfBehind } from "./sources.ts";

interface Parts {
  entities: Entities;
  outbox: Outbox;
  card: CardFiles | undefined;
}

/** The link to Core, with the tasks that it runs on each connection. Nothing if no Home Assistant is set. */
export function createCoreLink(context: Context, { entities, outbox, card }: Parts): CoreLink | undefined {
  const { options, environment, log, storage, places, requestSave, runCommand } = context;
  if (!environment.core) {
    log.info(NO_HOME_ASSISTANT);
    if (options.city_names.length === 0) log.warn(NO_AREAS);
    return undefined;
  }
  const base = options.sensor_name;
  const core = new CoreLink({
    address: environment.core,
    base,
    language: options.language,
    log,
    sensors: options.mqtt_discovery ? undefined : entities.sensors,
    text: entities.text,
    events: outbox,
  });
  const deps = { base, environment, notifications: core.notifications, memory: storage.memory, log, requestSave };
  const textHelper = createTextHelper(deps);
  const { sensors, text } = entities;
  core.changes.on("restoring", () => doubtEndingsIfBehind(context));
  core.addTasks(
    positionTask(deps, places.followed, (id, point) => guard(log, "a position", () => movePlace(context, id, point))),
    commandTask(deps, runCommand),
    createBlueprintAlarmTask(context),
    textHelperTask(deps, textHelper, text),
    otherWriterTask(deps, { sensors, text, textHelper, usesDiscovery: options.mqtt_discovery }),
    testSwitchTask(deps, () => runCommand({ action: "test", type: "alert" })),
  );
  if (card)
    core.addTasks(
      cardTask(deps, card.installed, storage.wwwIsNew),
      blueprintTask({ ...deps, scene: context.scene, outbox }),
    );
  // A problem of a part that has since been turned off is no problem any more.
  else for (const topic of ["local", "card"]) core.notifications.set(topic, undefined);
  if (!options.mqtt_discovery) core.notifications.set("broker", undefined);
  notifyOfProblems(context, core);
  notifyOfOptions(context, core);
  return core;
}

function movePlace({ places, clock, monitor, bus, requestSave }: Context, id: string, point: Point): void {
  if (!places.move(id, point, clock.now())) return;
  monitor.update({ places: places.all });
  bus.emit("placesChanged");
  requestSave();
}

function notifyOfProblems({ storage, clock, health, places, bus, requestSave }: Context, core: CoreLink): void {
  const notifier = new ProblemNotifier(core.notifications, storage.memory, requestSave);
  bus.on("healthChecked", () => notifier.ofHealth(health, performance.now()));
  bus.on("healthChecked", () => notifier.ofOutages(health.report, clock.timeOfDay()));
  bus.on("placesChanged", () => notifier.ofPlaces(places.all));
  bus.on("areasUpdated", (changes, update) => notifier.ofAreaUpdate(changes, update));
  bus.on("commandRefused", (reason) => notifier.ofRefusal(reason));
  notifier.ofPlaces(places.all);
}
