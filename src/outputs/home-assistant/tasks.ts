import { dirname } from "node:path";
import type { Point } from "../../areas/area.ts";
import type { Log } from "../../base/log.ts";
import { escapeMarkdown } from "../../base/text.ts";
import type { Environment } from "../../options/types.ts";
import { BLUEPRINT_DIR } from "../../storage/assets.ts";
import type { Memory } from "../../storage/state-file.ts";
import type { Command } from "../../views/contract.ts";
import { COMMAND_USAGE, readCommand } from "../../views/events/command.ts";
import type { EntityQueue } from "../entity-queue.ts";
import { installBlueprints } from "./blueprints.ts";
import { NOT_SERVED_NOTE, RESTART_NOTE, registerCard } from "./card.ts";
import { followPositions, HOME_POSITION } from "./follow.ts";
import { openTextHelper, watchTestSwitch } from "./helpers.ts";
import type { CoreLink, CoreTask } from "./link.ts";

export interface TaskDeps {
  core: CoreLink;
  base: string;
  environment: Environment;
  memory: Memory;
  log: Log;
  requestSave(): void;
}

export function controlTasks(
  { base, log }: TaskDeps,
  text: EntityQueue,
  onCommand: (command: Command) => void,
): CoreTask[] {
  const onEvent = ({ data }: { data: unknown }): void => {
    const command = readCommand(data);
    if (command) onCommand(command);
    else log.warn(`${base}_command was not understood. ${COMMAND_USAGE}`);
  };
  return [
    {
      what: "listen for commands",
      run: (session) => session.subscribe({ type: "subscribe_events", event_type: `${base}_command` }, onEvent),
    },
    {
      what: "set up the text helper",
      run: async (session, rest) => text.open(await openTextHelper(session, rest, base, log)),
    },
    {
      what: "set up the test switch",
      run: (session, rest) => watchTestSwitch(session, rest, base, () => onCommand({ action: "test", type: "alert" })),
    },
  ];
}

export function positionTask(
  { core, log }: TaskDeps,
  followed: readonly string[],
  onMove: (id: string, point: Point) => void,
): CoreTask {
  return {
    what: "follow the positions",
    async run(session) {
      const missing = new Set<string>();
      const note = (): void => {
        const message = `Home Assistant has no entity called ${[...missing].join(", ")}, so its place cannot be followed. Check the option places.`;
        core.notifications.set(
          "trackers",
          missing.size > 0 ? { title: "Check your places", message: escapeMarkdown(message) } : undefined,
        );
      };
      const trackers = followed.filter((id) => id !== HOME_POSITION);
      const absent = await followPositions(session, trackers, (id, point) => {
        if (missing.delete(id)) note();
        onMove(id, point);
      });
      for (const id of absent) missing.add(id);
      if (absent.length > 0)
        log.warn(`Home Assistant has no entity called ${absent.join(", ")}. Check the option places.`);
      note();
    },
  };
}

export function dashboardTasks(deps: TaskDeps, cardUrl: Promise<string>, wwwIsNew: boolean): CoreTask[] {
  const { core, base, environment, memory, log, requestSave } = deps;
  let needsRestart = wwwIsNew;
  const card: CoreTask = {
    what: "register the card",
    async run(session, rest) {
      const url = await cardUrl;
      if (environment.supervisor) {
        // The Supervisor's proxy does not pass `/local`, so it cannot be tried. A restart removes the note by itself.
        if (needsRestart) core.notifications.set("local", RESTART_NOTE, () => (needsRestart = false));
      } else {
        const isServed = (await rest.request("GET", url)).status === 200;
        if (!isServed) log.warn(NOT_SERVED_NOTE.message);
        core.notifications.set("local", isServed ? undefined : NOT_SERVED_NOTE);
        if (!isServed) return;
      }
      core.notifications.set("card", await registerCard(session, url));
    },
  };
  const blueprints: CoreTask = {
    what: "install the blueprints",
    async run(session) {
      const configDir = dirname(environment.wwwDir);
      memory.blueprints = await installBlueprints(session, {
        base,
        shippedDir: BLUEPRINT_DIR,
        configDir,
        installed: memory.blueprints,
        log,
      });
      requestSave();
    },
  };
  return [card, blueprints];
}
