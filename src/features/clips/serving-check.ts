import { coreConnections, exchange } from "../../base/http.ts";
import { translated } from "../../base/i18n.ts";
import { FaultLog, type Log } from "../../base/log.ts";
import type { Note } from "../../base/note.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import type { Notifications } from "../../home-assistant/notifications.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";

export interface ServingCheckDeps {
  notifications: Notifications | undefined;
  log: Log;
  isAddOn: boolean;
  wwwIsNew: boolean;
  /** Makes sure that the files are in the folder, and gives the path of one. Nothing if no speaker needs any. */
  prepare(): Promise<string | undefined>;
  onChange(): void;
}

const WHILE_SERVED = 10 * MINUTE;
const WHILE_NOT_SERVED = 20 * SECOND;

const note = (): Note => ({
  title: translated("clips.not_served.title"),
  message: translated("clips.not_served.message"),
});

/** The Supervisor's proxy does not pass `/local`, so an add-on asks where the speakers do, and as they do: with no token. */
async function statusAtOwnAddress(session: CoreSession, path: string): Promise<number | undefined> {
  const urls = await session.ask<{ internal: string | null }>({ type: "network/url" });
  if (!urls?.internal) return undefined;
  const connections = coreConnections();
  const request = { method: "GET", headers: {}, timeout: 5 * SECOND, maxBytes: 4 * 1024 * 1024 } as const;
  const reply = exchange(connections, new URL(path, urls.internal), request).finally(() => connections.destroy());
  return (await reply).status;
}

/**
 * Core serves `/local` only from its own `www` folder, and only if that existed when it started. A speaker says "ok"
 * to an address that gives 404, so nobody would know until a siren was silent.
 */
export class ServingCheck {
  notServed = false;
  private core: { session: CoreSession; rest: Rest } | undefined;
  private coreNeedsRestart: boolean;
  private readonly faults: FaultLog;
  private readonly task = new DebouncedTask(() => this.check());

  constructor(private readonly deps: ServingCheckDeps) {
    this.coreNeedsRestart = deps.wwwIsNew;
    this.faults = new FaultLog(deps.log);
  }

  onConnect(session: CoreSession, rest: Rest): void {
    // On a second connection, Core has most likely restarted.
    if (this.core) this.coreNeedsRestart = false;
    this.core = { session, rest };
    this.request();
  }

  request(): void {
    this.task.request(0);
  }

  stop(): Promise<void> {
    this.core = undefined;
    return this.task.finish();
  }

  private async check(): Promise<void> {
    const { core } = this;
    if (!core?.session.isOpen) return;
    const path = await this.deps.prepare();
    this.show(path !== undefined && (await this.isMissing(path, core.session, core.rest)));
    this.task.request(this.notServed ? WHILE_NOT_SERVED : WHILE_SERVED);
  }

  private async isMissing(path: string, session: CoreSession, rest: Rest): Promise<boolean> {
    const { isAddOn } = this.deps;
    const asked = isAddOn ? statusAtOwnAddress(session, path) : rest.request("GET", path).then(({ status }) => status);
    const status = await asked.catch(() => undefined);
    if (status === 200 || status === 404) return status === 404;
    // No answer proves nothing: a container may be unable to look up a name that the speakers can.
    return isAddOn ? this.coreNeedsRestart : this.notServed;
  }

  private show(notServed: boolean): void {
    const { notifications, onChange } = this.deps;
    notifications?.set("tones", notServed ? note() : undefined);
    if (notServed === this.notServed) return;
    this.notServed = notServed;
    if (notServed) {
      this.faults.raise(
        "Home Assistant does not serve the speakers' tones. Restart it if its www folder is new. Outside the add-on, set --www-dir to that folder.",
      );
    } else this.faults.settle("Home Assistant serves the speakers' tones.");
    onChange();
  }
}
