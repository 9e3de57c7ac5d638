import type { Log } from "../base/log.ts";
import type { Environment } from "../options/types.ts";
import type { Notifications } from "./notifications.ts";
import type { Rest } from "./rest.ts";
import type { CoreSession } from "./session.ts";

/** Work that runs on each new connection to Core, such as a subscription. If it fails, it is tried again. */
export interface CoreTask {
  /** Completes "Could not …" in the log. */
  what: string;
  run(session: CoreSession, rest: Rest): Promise<unknown>;
}

export interface TaskDeps {
  /** The option `sensor_name`, with which every id begins. */
  base: string;
  environment: Environment;
  notifications: Notifications;
  log: Log;
}
