import { unique } from "../../base/collections.ts";
import { describeError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import { DebouncedTask, within } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import { followEntities } from "../../home-assistant/follow.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { Alarm } from "./logic/alarm.ts";
import type { DeviceState, Household, Phone } from "./logic/household.ts";
import { readNotifyActions, readOrigin, readPhones, readVoices } from "./lookups.ts";

export interface WatchDeps {
  log: Log;
  alarms(): readonly Alarm[];
  /** Devices that no alarm may name any more, and which are still to be put back. */
  borrowed(): string[];
  onChange(): void;
}

const LOOK_UP_WITHIN = 5 * SECOND;
const RETRY_AFTER = 20 * SECOND;

/** Keeps what Core has of the alarms' devices, on one connection. A siren then needs no question before its calls. */
export class HouseholdWatch implements Household {
  readonly states = new Map<string, DeviceState>();
  notifyActions: ReadonlySet<string> = new Set();
  phones: readonly Phone[] = [];
  voices: Household["voices"] = new Map();
  /** Core's address on the home network. Empty if Core does not know it. */
  origin = "";
  /** The alarms whose devices have been looked up. */
  known: readonly Alarm[] = [];
  hasLookedUp = false;
  private readonly followed = new Set<string>();
  private readonly task = new DebouncedTask(() => this.lookUp());

  constructor(
    readonly session: CoreSession,
    readonly rest: Rest,
    private readonly deps: WatchDeps,
  ) {}

  async start(): Promise<void> {
    this.session.onClose(() => this.stop());
    this.refresh();
    const onService = ({ data }: { data: { domain?: string } }): void => {
      if (data.domain === "notify") this.refresh();
    };
    // A second phone of one name brings no new action. Devices change by the dozen as an integration loads.
    const onDevice = (): void => this.task.request(SECOND, 2 * SECOND);
    await Promise.all([
      this.session.subscribe({ type: "subscribe_events", event_type: "device_registry_updated" }, onDevice),
      this.session.subscribe({ type: "subscribe_events", event_type: "service_registered" }, onService),
      this.session.subscribe({ type: "subscribe_events", event_type: "service_removed" }, onService),
      this.session.subscribe({ type: "subscribe_events", event_type: "core_config_updated" }, () => this.refresh()),
    ]);
  }

  /** Call it when the alarms have changed. */
  refresh(): void {
    this.task.request(0);
  }

  stop(): void {
    void this.task.finish();
  }

  private async lookUp(): Promise<void> {
    const { session, rest } = this;
    if (!session.isOpen) return;
    const alarms = this.deps.alarms();
    const actions = alarms.flatMap(({ phones }) => phones);
    const hasPhones = alarms.some(({ phones, phoneDevices }) => phones.length + phoneDevices.length > 0);
    const entities = alarms.flatMap(({ speakers, lights, voice }) => [
      ...speakers,
      ...lights,
      ...(voice ? [voice] : []),
    ]);
    const [notifyActions, phones, voices, origin] = await Promise.all([
      hasPhones ? this.attempt("notify actions", readNotifyActions(session)) : undefined,
      hasPhones ? this.attempt("phones", readPhones(session, rest)) : undefined,
      alarms.some(({ voice }) => voice) ? this.attempt("voices", readVoices(session)) : undefined,
      alarms.some(({ speakers }) => speakers.length > 0) ? this.attempt("address", readOrigin(session)) : undefined,
      this.attempt("devices", this.follow([...entities, ...actions, ...this.deps.borrowed()])),
    ]);
    this.phones = phones ?? this.phones;
    // Without Core's list, every phone is tried.
    this.notifyActions = notifyActions ?? new Set([...actions, ...this.phones.map(({ action }) => action)]);
    this.voices = voices ?? this.voices;
    this.origin = origin ?? this.origin;
    this.known = alarms;
    this.hasLookedUp = true;
    this.deps.onChange();
  }

  /** One look-up that fails must not keep the other devices from ringing. */
  private attempt<T>(what: string, work: Promise<T>): Promise<T | undefined> {
    return within(LOOK_UP_WITHIN, work).catch((error: unknown) => {
      if (this.session.isOpen)
        this.deps.log.warn(`Could not read the ${what} for the alarms: ${describeError(error)}.`);
      this.task.request(RETRY_AFTER);
      return undefined;
    });
  }

  private async follow(ids: readonly string[]): Promise<void> {
    // Core refuses the whole list for one id that is malformed.
    const added = unique(ids).filter((id) => !this.followed.has(id) && ENTITY_ID.test(id));
    if (added.length === 0) return;
    await followEntities(
      this.session,
      added,
      (id, entity) => this.onState(id, entity),
      (id) => this.onState(id, undefined),
    );
    for (const id of added) this.followed.add(id);
    // The first states follow the subscription's confirmation, so they have come once a ping is answered.
    await this.session.ping();
  }

  private onState(id: string, entity: DeviceState | undefined): void {
    const before = this.states.get(id);
    if (entity) this.states.set(id, withLastVolume(entity, before));
    else this.states.delete(id);
    if (isUp(entity) === isUp(before) || !this.followed.has(id)) return;
    // A voice lists its languages only once it has loaded.
    if (id.startsWith("tts.")) this.refresh();
    this.deps.onChange();
  }
}

const ENTITY_ID = /^[a-z]+(_[a-z]+)*\.[a-z0-9]+(_[a-z0-9]+)*$/;

const isUp = (entity: DeviceState | undefined): boolean => entity !== undefined && entity.state !== "unavailable";

/** A speaker that is off shows no volume, and would otherwise be left at the siren's. */
function withLastVolume(entity: DeviceState, before: DeviceState | undefined): DeviceState {
  if (before?.attributes.volume_level === undefined) return entity;
  const { volume_level, is_volume_muted } = before.attributes;
  return { ...entity, attributes: { volume_level, is_volume_muted, ...entity.attributes } };
}
