import type { CoreTask, TaskDeps } from "../../home-assistant/task.ts";
import { COMMAND_USAGE, readCommand } from "../../status/command.ts";
import type { Command } from "../../status/contract.ts";

/** Listens for `<name>_command`, with which an automation or the card asks for a test or a clear. */
export function commandTask({ base, log }: TaskDeps, onCommand: (command: Command) => void): CoreTask {
  const event_type = `${base}_command`;
  const onEvent = ({ data }: { data: unknown }): void => {
    const command = readCommand(data);
    if (command) onCommand(command);
    else log.warn(`${event_type} was not understood. ${COMMAND_USAGE}`);
  };
  return {
    what: "listen for commands",
    run: (session) => session.subscribe({ type: "subscribe_events", event_type }, onEvent),
  };
}
