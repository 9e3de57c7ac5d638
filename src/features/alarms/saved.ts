import * as z from "zod/mini";
import { THREATS } from "../../alerts/threats.ts";
import type { CityEvent } from "../../status/contract.ts";
import { RING_KINDS } from "./contract.ts";
import { CUE_KINDS } from "./logic/cues.ts";

const Ids = z.array(z.string());

const Alarm = z.object({
  id: z.string(),
  place: z.string(),
  threats: z.optional(z.array(z.enum(THREATS))),
  preAlerts: z.boolean(),
  tests: z.boolean(),
  phones: Ids,
  phoneDevices: Ids,
  withMap: z.boolean(),
  speakers: Ids,
  voice: z.optional(z.string()),
  volume: z.number(),
  times: z.number(),
  allClears: z.boolean(),
  lights: Ids,
  flashes: z.number(),
  holdMinutes: z.optional(z.number()),
});

const EventCore = z.object({ place: z.string(), type: z.string(), message: z.string(), cities: Ids });

const Cue = z.object({
  kind: z.enum(CUE_KINDS),
  event: z.custom<CityEvent>((event) => EventCore.safeParse(event).success),
  threat: z.nullable(z.enum(THREATS)),
  heardAt: z.number(),
  until: z.number(),
  done: Ids,
  unreachable: Ids,
});

/** A speaker or a light that an alarm has changed. */
const Borrowed = z.object({
  kind: z.enum(["speaker", "light"]),
  /** The calls that put it back. */
  undo: z.array(z.object({ service: z.string(), data: z.record(z.string(), z.unknown()) })),
  /** The ring that last used it, for the outcome. */
  ring: z.object({
    kind: z.enum(RING_KINDS),
    place: z.string(),
    isTest: z.boolean(),
    at: z.number(),
  }),
  /** When it is put back even though the alert stands. */
  until: z.optional(z.number()),
  /** A light that has yet to turn white. A restart must not leave it dim and red. */
  isPulsing: z.optional(z.boolean()),
});
export type Borrowed = z.infer<typeof Borrowed>;

/** The alarms' part of the saved state. */
export const AlarmMemory = z.object({
  /** The alarms of automations, as Core last gave them. */
  supplied: z.array(Alarm),
  cues: z.array(Cue),
  sounded: z.array(
    z.object({ device: z.string(), place: z.string(), isTest: z.boolean(), sirenAt: z.optional(z.number()) }),
  ),
  borrowed: z.record(z.string(), Borrowed),
  answers: z.array(
    z.object({ place: z.string(), phone: z.string(), name: z.string(), at: z.number(), isTest: z.boolean() }),
  ),
  /** The phones have been told that no alert can be received, and not yet that they can again. */
  toldBlind: z.boolean(),
});
export type AlarmMemory = z.infer<typeof AlarmMemory>;

export function blankAlarmMemory(): AlarmMemory {
  return { supplied: [], cues: [], sounded: [], borrowed: {}, answers: [], toldBlind: false };
}
