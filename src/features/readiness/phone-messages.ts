import type { Language } from "../../base/language.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import type { Place } from "../../engine/place.ts";
import type { CallResult } from "../alarms/contract.ts";
import type { Problem } from "./contract.ts";
import type { DeviceFacts } from "./logic/devices.ts";
import { isAnswered, type Push, probeDueAt, probeOf, type Sent } from "./logic/probes.ts";
import { dueFor, homePhones, keyOf, reminderOf, stillStanding } from "./logic/reminders.ts";
import type { Memory } from "./saved.ts";

export interface PhoneMessagesDeps {
  base: string;
  language: Language;
  memory: Memory;
  send(phone: string, push: Push): Promise<CallResult>;
}

/** How things stand after a complete check. */
export interface Situation {
  now: number;
  devices: readonly DeviceFacts[];
  places: readonly Place[];
  problems: readonly Problem[];
  /** Home Assistant's. */
  timeZone: string | undefined;
}

/** An all-clear goes out first, and alone: Core's log cannot tell which of two pushes to a phone was refused. */
const AFTER_ALERT = 10 * SECOND;
/** Also the wait before a refused one is sent again. The relay allows a phone 500 pushes a day. */
const REMINDERS_APART = 10 * MINUTE;

/** Sends the probes and the reminders when they are due, and never during an alert: a push can cut a siren's sound. */
export class PhoneMessages {
  private readonly probes = new Map<string, Sent>();
  private readonly remindedAt = new Map<string, number>();
  private quietFrom = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly deps: PhoneMessagesDeps) {}

  /** Call it at every update. */
  noteAlert(isRaised: boolean, now: number): void {
    if (isRaised) this.quietFrom = Number.POSITIVE_INFINITY;
    else this.quietFrom = Math.min(this.quietFrom, now + AFTER_ALERT);
  }

  stop(): void {
    this.quietFrom = Number.POSITIVE_INFINITY;
  }

  probeAllAgain(): void {
    this.probes.clear();
  }

  /** Gives the times at which to call it again. */
  sendWhatIsDue(situation: Situation): number[] {
    const { now, devices, places, problems } = situation;
    const { memory } = this.deps;
    const phones = devices.filter(({ system }) => system);
    const records = phones.map(({ id }) => [id, memory.value.phones?.[id] ?? { knownSince: now }]);
    memory.set("phones", Object.fromEntries(records));
    memory.set("standing", stillStanding(memory.value.standing ?? {}, problems, now));
    if (now < this.quietFrom) return [this.quietFrom];
    const reachable = homePhones(devices, places).filter(({ fault, failure }) => !fault && !failure);
    return [
      ...phones.map((phone) => this.probe(phone, now)),
      ...reachable.map((phone) => this.remind(phone, situation)),
    ];
  }

  /** One at a time, so that an alert which begins meanwhile holds back the rest. */
  private send(phone: string, push: Push): Promise<CallResult> {
    const sent = this.queue
      .then(() => (Number.isFinite(this.quietFrom) ? this.deps.send(phone, push) : "unavailable"))
      .catch((): CallResult => "failed");
    this.queue = sent;
    return sent;
  }

  private probe(phone: DeviceFacts, now: number): number {
    const { base, memory } = this.deps;
    const before = this.probes.get(phone.id);
    if (now < probeDueAt(phone, before)) return probeDueAt(phone, before);
    const sent = { at: now, retries: phone.failure && before ? before.retries + 1 : 0 };
    this.probes.set(phone.id, sent);
    const { knownSince = now, askedAt } = memory.value.phones?.[phone.id] ?? {};
    if (phone.system === "android" && (askedAt === undefined || isAnswered(phone, askedAt)))
      memory.set("phones", { ...memory.value.phones, [phone.id]: { knownSince, askedAt: now } });
    // One that was held back, or lost with the link to Core, is due again.
    void this.send(phone.id, probeOf(base, phone)).then(
      (result) => result === "unavailable" && this.probes.delete(phone.id),
    );
    return probeDueAt(phone, sent);
  }

  private remind({ id: phone, system }: DeviceFacts, { now, problems, timeZone }: Situation): number {
    const { base, language, memory } = this.deps;
    const { keys, at } = dueFor(phone, memory.value.standing ?? {}, now, timeZone);
    if (keys.length === 0) return at;
    const notBefore = (this.remindedAt.get(phone) ?? 0) + REMINDERS_APART;
    if (now < notBefore) return notBefore;
    this.remindedAt.set(phone, now);
    this.markTold(phone, keys, true);
    // It takes the place of the last reminder, so it has the older problems too, after the new ones.
    const isNew = (problem: Problem): boolean => keys.includes(keyOf(problem));
    const wasTold = (problem: Problem): boolean =>
      !isNew(problem) && Boolean(memory.value.standing?.[keyOf(problem)]?.toldTo.includes(phone));
    const { data, ...words } = reminderOf(
      base,
      [...problems.filter(isNew), ...problems.filter(wasTold)],
      language,
      now,
    );
    // A chat, such as Slack, refuses the Companion app's fields.
    void this.send(phone, system ? { ...words, data } : words).then(
      (result) => result === "ok" || this.markTold(phone, keys, false),
    );
    return dueFor(phone, memory.value.standing ?? {}, now, timeZone).at;
  }

  private markTold(phone: string, keys: readonly string[], isTold: boolean): void {
    const { memory } = this.deps;
    const entries = Object.entries(memory.value.standing ?? {}).map(([key, problem]) => {
      const others = problem.toldTo.filter((id) => id !== phone);
      return [key, keys.includes(key) ? { ...problem, toldTo: isTold ? [...others, phone] : others } : problem];
    });
    memory.set("standing", Object.fromEntries(entries));
  }
}
