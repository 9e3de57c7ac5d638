import type { PositionReport } from "../../areas/area.ts";
import { unique } from "../../base/collections.ts";
import { describeError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import { DebouncedTask, within } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import { followEntities } from "../../home-assistant/follow.ts";
import { followPositions } from "../../home-assistant/positions.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { Alarm } from "./logic/alarm.ts";
import { type DeviceState, devicesOf, type Household, membersIn, membersOf, type Phone } from "./logic/household.ts";
import { readIntegrations, readNotifyActions, readOrigin, readPhones, readTimeZone, readVoices } from "./lookups.ts";

export interface WatchDeps {
  log: Log;
  alarms(): readonly Alarm[];
  /** More entities to follow: those still to be put back, and the persons that places follow. */
  others(): string[];
  /** A look-up has ended, or a device has come or gone. */
  onChange(): void;
  onState(id: string, entity: DeviceState): void;
  onPosition(tracker: string, report: PositionReport): void;
}

const LOOK_UP_WITHIN = 5 * SECOND;
const RETRY_AFTER = 20 * SECOND;
const ENTITY_ID = /^[a-z]+(_[a-z]+)*\.[a-z0-9]+(_[a-z0-9]+)*$/;

const isUp = (entity: DeviceState | undefined): boolean => entity !== undefined && entity.state !== "unavailable";

/** Keeps what Core has of the alarms' devices, on one connection. A siren then needs no question before its calls. */
export class HouseholdWatch implements Household {
  readonly states = new Map<string, DeviceState>();
  notifyActions: ReadonlySet<string> = new Set();
  phones: readonly Phone[] = [];
  voices: Household["voices"] = new Map();
  integrations: Household["integrations"] = new Map();
  timeZone: string | undefined;
  /** Core's address on the home network. Empty if Core does not know it. */
  origin = "";
  /** The devices that have been looked up. */
  readonly known = new Set<string>();
  hasLookedUp = false;
  /** Those of the alarms' phones. Undefined until the phones have been read. */
  trackers: readonly string[] | undefined;
  private readonly followed = new Set<string>();
  private readonly located = new Set<string>();
  private readonly task = new DebouncedTask(() => this.lookUp());

  constructor(
    readonly session: CoreSession,
    private readonly rest: Rest,
    private readonly deps: WatchDeps,
  ) {}

  async start(): Promise<void> {
    this.session.onClose(() => this.stop());
    this.refresh();
    const on = <T>(event_type: string, listener: (event: { data: T }) => void): Promise<void> =>
      this.session.subscribe({ type: "subscribe_events", event_type }, listener);
    const onService = ({ data }: { data: { domain?: string } }): void => {
      if (data.domain === "notify") this.refresh();
    };
    // A second phone of one name brings no new action. Devices change by the dozen as an integration loads.
    const soon = (): void => this.task.request(SECOND, 2 * SECOND);
    await Promise.all([
      on("device_registry_updated", soon),
      on<{ entity_id?: string }>("entity_registry_updated", ({ data }) => {
        if (/^(device_tracker|media_player)\./.test(data.entity_id ?? "")) soon();
      }),
      on("service_registered", onService),
      on("service_removed", onService),
      on("core_config_updated", () => this.refresh()),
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
    const hasPhones = alarms.some(({ phones, phoneDevices }) => phones.length + phoneDevices.length > 0);
    const hasSpeakers = alarms.some(({ speakers }) => speakers.length > 0);
    const named = (): string[] => [
      ...alarms.flatMap((alarm) => devicesOf(alarm, this)).map(({ id }) => id),
      ...this.deps.others(),
    ];
    const members = (): string[] => named().flatMap((id) => membersOf(id, this.states));
    const [notifyActions, phones, voices, origin, timeZone] = await Promise.all([
      hasPhones ? this.attempt("notify actions", readNotifyActions(session)) : undefined,
      hasPhones ? this.attempt("phones", readPhones(session, rest)) : undefined,
      alarms.some(({ voice }) => voice) ? this.attempt("voices", readVoices(session)) : undefined,
      hasSpeakers ? this.attempt("address", readOrigin(session)) : undefined,
      this.attempt("time zone", readTimeZone(session)),
      this.attempt("devices", this.follow(named())),
    ]);
    this.phones = phones ?? this.phones;
    const trackers = this.phones.flatMap(({ action, tracker }) => (tracker && named().includes(action) ? tracker : []));
    const speakers = members().filter((id) => id.startsWith("media_player.") && ENTITY_ID.test(id));
    const [integrations] = await Promise.all([
      hasSpeakers ? this.attempt("integrations", readIntegrations(session, speakers)) : undefined,
      this.attempt("positions", Promise.all([this.follow(trackers), this.locate(trackers)])),
    ]);
    // Without Core's list, every phone is tried.
    this.notifyActions =
      notifyActions ?? new Set(named().filter((id) => id.startsWith("notify.") && !this.states.has(id)));
    if (phones || !hasPhones) this.trackers = trackers;
    this.voices = voices ?? this.voices;
    this.integrations = integrations ?? this.integrations;
    this.origin = origin ?? this.origin;
    this.timeZone = timeZone ?? this.timeZone;
    for (const id of [...named(), ...members()]) this.known.add(id);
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

  /** Follows these entities, and the members of the groups among them. */
  private async follow(ids: readonly string[]): Promise<void> {
    // Core refuses the whole list for one id that is malformed.
    const added = unique(ids).filter((id) => !this.followed.has(id) && ENTITY_ID.test(id));
    if (added.length > 0) {
      await followEntities(
        this.session,
        added,
        (id, entity) => this.onState(id, entity),
        (id) => this.onState(id, undefined),
      );
      // The first states follow the subscription's confirmation, so they have come once a ping is answered.
      await this.session.ping();
      for (const id of added) this.followed.add(id);
    }
    const members = [...this.states].flatMap(([id, entity]) => membersIn(id, entity));
    if (members.some((id) => !this.followed.has(id) && ENTITY_ID.test(id))) await this.follow(members);
  }

  private async locate(trackers: readonly string[]): Promise<void> {
    const added = unique(trackers).filter((id) => !this.located.has(id));
    await followPositions(this.session, added, this.deps.onPosition);
    for (const id of added) this.located.add(id);
  }

  private onState(id: string, entity: DeviceState | undefined): void {
    const before = this.states.get(id);
    if (entity) this.states.set(id, entity);
    else this.states.delete(id);
    if (entity) this.deps.onState(id, entity);
    if (!this.followed.has(id)) return;
    const hasComeOrGone = isUp(entity) !== isUp(before);
    // A voice lists its languages only once it has loaded.
    const needsLookUp = id.startsWith("tts.")
      ? hasComeOrGone
      : membersIn(id, entity).join() !== membersIn(id, before).join();
    if (needsLookUp) this.refresh();
    if (hasComeOrGone) this.deps.onChange();
  }
}
