import type { Language } from "../../../base/language.ts";
import { voiceLanguage } from "../../clips/index.ts";
import type { DeviceFault, DeviceKind } from "../contract.ts";
import type { Alarm } from "./alarm.ts";
import { cannotPlayFiles } from "./integrations.ts";

export interface DeviceState {
  state: string;
  attributes: Record<string, unknown>;
}

/** A phone with the Companion app. */
export interface Phone {
  deviceId: string;
  name: string;
  /** Its name in the app, which is the one in Core's log. */
  appName: string;
  /** Its `device_tracker` entity. */
  tracker?: string;
  /** Such as `notify.mobile_app_pixel_8`. */
  action: string;
  system: "android" | "ios";
}

/** What Core has, as far as alarms care. */
export interface Household {
  /** At least the entities that the alarms name. */
  states: ReadonlyMap<string, DeviceState>;
  /** Such as `notify.family`. */
  notifyActions: ReadonlySet<string>;
  phones: readonly Phone[];
  /** The language codes that each `tts` entity offers. */
  voices: ReadonlyMap<string, readonly string[]>;
  /** The integration of each speaker that is in the entity registry. */
  integrations: ReadonlyMap<string, string>;
  /** Home Assistant's, such as `Asia/Jerusalem`. */
  timeZone?: string;
}

export interface Device {
  kind: DeviceKind;
  /** An entity id or a notify action. A phone that has left the device registry keeps its device id. */
  id: string;
}

/** Bits of a media player's `supported_features`. */
export const SPEAKER_FEATURES = { pause: 1, volume: 4, mute: 8, play: 512, stop: 4096, announce: 1_048_576 } as const;

export function supports(device: DeviceState | undefined, feature: number): boolean {
  return (Number(device?.attributes.supported_features) & feature) !== 0;
}

/** An alarm's phones as notify actions, each once. */
export function phonesOf(alarm: Pick<Alarm, "phones" | "phoneDevices">, phones: Household["phones"]): string[] {
  const byDevice = alarm.phoneDevices.map((id) => phones.find(({ deviceId }) => deviceId === id)?.action ?? id);
  return [...new Set([...alarm.phones, ...byDevice])];
}

/** Every device that an alarm names. */
export function devicesOf(alarm: Alarm, { phones }: Pick<Household, "phones">): Device[] {
  const named = (kind: DeviceKind, ids: readonly string[]): Device[] => ids.map((id) => ({ kind, id }));
  return [
    ...named("phone", phonesOf(alarm, phones)),
    ...named("speaker", alarm.speakers),
    ...named("light", alarm.lights),
    ...named("siren", alarm.sirens),
    ...named("voice", alarm.voice && alarm.speakers.length > 0 ? [alarm.voice] : []),
  ];
}

/** The entities that one of Core's groups holds itself. Empty for any other entity. */
export function membersIn(id: string, entity: DeviceState | undefined): string[] {
  const members = entity?.attributes.entity_id;
  const domain = id.slice(0, id.indexOf(".") + 1);
  const isAlike = (member: unknown): boolean => typeof member === "string" && member.startsWith(domain);
  return domain !== "notify." && Array.isArray(members) && members.every(isAlike) ? members : [];
}

/** The device itself, or else a group's members, through any depth of groups. */
export function membersOf(id: string, states: Household["states"], seen: readonly string[] = []): string[] {
  const members = membersIn(id, states.get(id));
  if (members.length === 0) return [id];
  return members.flatMap((member) => (seen.includes(member) ? [] : membersOf(member, states, [...seen, id])));
}

/** The faults that an entity's own state shows. Set-up marks its choices with them, trackers too. */
export function faultInState(
  kind: DeviceKind | "tracker",
  entity: DeviceState,
): "unavailable" | "cannot_play" | undefined {
  if (entity.state === "unavailable") return "unavailable";
  return kind === "speaker" && !supports(entity, SPEAKER_FEATURES.play) ? "cannot_play" : undefined;
}

/** Why a device cannot do its part. Undefined if it can. */
export function faultOf({ kind, id }: Device, household: Household, language: Language): DeviceFault | undefined {
  if (kind === "phone" && household.notifyActions.has(id)) return undefined;
  // A notify entity stands in for an action, so a phone may have a state too.
  const device = household.states.get(id);
  if (!device) return "missing";
  const fault = faultInState(kind, device);
  if (fault) return fault;
  if (kind === "speaker" && cannotPlayFiles(household.integrations.get(id))) return "cannot_play";
  const offered = kind === "voice" ? household.voices.get(id) : undefined;
  return offered && !voiceLanguage(offered, language) ? "no_language" : undefined;
}
