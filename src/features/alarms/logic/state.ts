/** All that the alarms cannot work out again after a restart. Times are on the engine's clock, unless said otherwise. */

import * as z from "zod/mini";
import { THREATS } from "../../../alerts/threats.ts";
import type { CityEvent } from "../../../status/contract.ts";
import { Track } from "../../../status/positions.ts";
import { type Evidence, RING_KINDS } from "../contract.ts";
import { ALARM_DEFAULTS, type Alarm } from "./alarm.ts";
import type { Look } from "./looks.ts";

const Ids = z.array(z.string());
const Data = z.record(z.string(), z.unknown());
const byId = <T extends z.ZodMiniType>(value: T) => z.record(z.string(), value);

const SavedAlarm: z.ZodMiniType<Alarm> = z.object({
  id: z.string(),
  place: z.string(),
  threats: z.optional(z.array(z.enum(THREATS))),
  preAlerts: z.boolean(),
  tests: z.boolean(),
  ringSeconds: z._default(z.number(), ALARM_DEFAULTS.ringSeconds),
  quietHours: z.optional(z.string()),
  hasConditions: z.optional(z.boolean()),
  phones: Ids,
  phoneDevices: Ids,
  withMap: z.boolean(),
  quietWhenAway: z._default(z.boolean(), false),
  speakers: Ids,
  voice: z.optional(z.string()),
  volume: z.number(),
  times: z.optional(z.number()),
  allClears: z.boolean(),
  lights: Ids,
  flashes: z.number(),
  holdMinutes: z.optional(z.number()),
  sirens: z._default(Ids, () => []),
});

/** How far one device has come with one event. */
const Progress = z.object({
  /** When it first sounded. */
  startedAt: z.number(),
  /** No round begins after this. */
  endsAt: z.number(),
  /** How many pushes, clips or looks it has had. */
  rounds: z.number(),
  /** When the latest of them is over. */
  nextAt: z.number(),
  /** A phone was told only as one that is away. It still gets the order if it turns out to be there. */
  wasAway: z.optional(z.boolean()),
  /** A phone has had the map. */
  hasMap: z.optional(z.boolean()),
  /** A lamp that cannot dim was on already. */
  blinks: z.optional(z.boolean()),
});
export type Progress = z.infer<typeof Progress>;

const CityEventCore = z.object({ place: z.string(), type: z.string(), message: z.string(), cities: Ids });

/** A city event, kept for as long as it may ring a device. */
const AlarmEvent = z.object({
  /** `stay` is an order to stay that raises the status. `end` is any end, even one that leaves something standing. */
  kind: z.enum(["siren", "pre_alert", "stay", "notice", "end"]),
  event: z.custom<CityEvent>((event) => CityEventCore.safeParse(event).success),
  /** What an alarm's `threats` is compared with. Null concerns every alarm. */
  threat: z.nullable(z.enum(THREATS)),
  /** The events of one message have the same time. */
  heardAt: z.number(),
  /** When the siren sounded, which may be before we heard of it. */
  soundedAt: z.optional(z.number()),
  /** A device that has not begun by then is not rung. */
  until: z.number(),
  /** An alert stood before or after it, so quiet hours do not apply. */
  isUnderAlert: z._default(z.boolean(), true),
  /** Whether each automation's conditions passed. */
  conditions: z._default(byId(z.boolean()), () => ({})),
  /** A test of devices rings this alarm alone, and no status stands behind it. */
  testOf: z.optional(SavedAlarm),
  progress: byId(Progress),
});
export type AlarmEvent = z.infer<typeof AlarmEvent>;

/** A phone or a speaker has rung for a place, so its people wait for the end. */
const NeedsAllClear = z.object({
  device: z.string(),
  place: z.string(),
  isTest: z.boolean(),
  /** When it last rang a siren there. */
  sirenAt: z.optional(z.number()),
  /** It rang for more than a pre-alert. */
  wasAlert: z._default(z.boolean(), true),
  cities: z._default(Ids, () => []),
  /** When the status came down with no full all-clear. A phone is still told if one comes for `cities`. */
  lapsedAt: z.optional(z.number()),
});
export type NeedsAllClear = z.infer<typeof NeedsAllClear>;

/** A speaker, a light or a siren that an alarm has changed. */
const SavedDeviceState = z.object({
  kind: z.enum(["speaker", "light", "siren"]),
  /** The calls that put it back. */
  undo: z.array(z.object({ service: z.string(), data: Data })),
  /** The ring that last used it, for the outcome. `named` is the group that the alarm names, if it is a member. */
  ring: z.object({
    kind: z.enum(RING_KINDS),
    place: z.string(),
    isTest: z.boolean(),
    at: z.number(),
    named: z.optional(z.string()),
  }),
  /** When it is put back even though the alert stands. */
  until: z.optional(z.number()),
  look: z.optional(z.custom<Look>((look) => typeof look === "string")),
  /** What we last set, and what the device showed just after. Anything else is someone's own change. */
  left: z.optional(z.object({ set: Data, seen: z.optional(Data), at: z.number() })),
  /** When it was first due to be put back, and when that was done. */
  dueAt: z.optional(z.number()),
  putBackAt: z.optional(z.number()),
});
export type SavedDeviceState = z.infer<typeof SavedDeviceState>;

const Answer = z.object({
  place: z.string(),
  phone: z.string(),
  name: z.string(),
  at: z.number(),
  isTest: z.boolean(),
  /** The other phones that know of it. */
  told: z._default(Ids, () => []),
});

const SavedEvidence = z.custom<Evidence>(
  (value) => z.object({ failure: z.optional(z.object({ result: z.string() })) }).safeParse(value).success,
);

/** Stands in `toldBlind` for every phone, until they are known. 1.1.0 did not name them. */
export const EVERY_PHONE = "*";

/** The alarms' part of the saved state. It is changed in place. */
export const AlarmState = z.object({
  /** The alarms of automations, as Core last gave them. */
  supplied: z.array(SavedAlarm),
  /** Oldest first. */
  events: z.array(AlarmEvent),
  needsAllClear: z.array(NeedsAllClear),
  savedDeviceStates: byId(SavedDeviceState),
  answers: z.array(Answer),
  /** The phones that were told that no alert can be received, and not yet that they can again. */
  toldBlind: Ids,
  evidence: byId(SavedEvidence),
  /** Where each phone's tracker is. */
  tracks: byId(Track),
  /** The volume that each speaker last showed. Some show none while they are idle. */
  volumes: byId(z.number()),
  /** How many pushes each phone has had on the relay's day. */
  pushes: z.object({ day: z.number(), counts: byId(z.number()) }),
});
export type AlarmState = z.infer<typeof AlarmState>;

export function blankAlarmState(): AlarmState {
  return {
    supplied: [],
    events: [],
    needsAllClear: [],
    savedDeviceStates: {},
    answers: [],
    toldBlind: [],
    evidence: {},
    tracks: {},
    volumes: {},
    pushes: { day: 0, counts: {} },
  };
}
