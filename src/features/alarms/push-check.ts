import { atMost, within } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { Phone } from "./logic/household.ts";
import { type LogEntry, verdictOf } from "./logic/push-log.ts";

type Verdict = ReturnType<typeof verdictOf>;

/** Sends pushes, and looks in Core's log for those that the relay refused. */
export class PushCheck {
  private readonly flying = new Set<{ action: string; wasAlone: boolean; done: Promise<unknown> }>();
  private listing: Promise<LogEntry[] | undefined> | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  /** `send` is called before this returns. Rejects as it does. */
  async check(
    session: CoreSession,
    action: string,
    phones: readonly Phone[],
    send: () => Promise<unknown>,
  ): Promise<Verdict> {
    const before = this.listOnce(session);
    const others = [...this.flying].filter((other) => other.action !== action);
    for (const other of others) other.wasAlone = false;
    const logs = send().then(() => Promise.all([before, list(session)]));
    const push = { action, wasAlone: others.length === 0, done: logs };
    this.flying.add(push);
    const [first, second] = await logs.finally(() => this.flying.delete(push));
    const phone = phones.find((one) => one.action === action);
    return first && second ? verdictOf([first, second], phone, phones, push.wasAlone) : { reply: "ok" };
  }

  /** Retries go one at a time where they can, so that the log tells whose failure it is. */
  inTurn<T>(retry: () => Promise<T>): Promise<T> {
    const isFree = this.turn.then(() => Promise.allSettled([...this.flying].map(({ done }) => done)));
    const result = atMost(SECOND / 2, isFree).then(retry);
    this.turn = atMost(SECOND, result);
    return result;
  }

  /** The pushes of one moment share one listing. Core answers it before it begins on them. */
  private listOnce(session: CoreSession): Promise<LogEntry[] | undefined> {
    if (!this.listing) queueMicrotask(() => (this.listing = undefined));
    this.listing ??= list(session);
    return this.listing;
  }
}

/** Undefined if Core keeps no such log, or the token is not an administrator's. */
function list(session: CoreSession): Promise<LogEntry[] | undefined> {
  return within(2 * SECOND, session.call<LogEntry[]>({ type: "system_log/list" })).catch(() => undefined);
}
