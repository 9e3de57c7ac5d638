import * as z from "zod/mini";
import { AlarmState, blankAlarmState, EVERY_PHONE } from "./state.ts";

/** The part as 1.1.0 saved it. */
const Released = z.object({
  supplied: z.unknown(),
  cues: z.array(z.looseObject({ heardAt: z.number(), done: z.array(z.string()) })),
  sounded: z.array(z.looseObject({ device: z.string() })),
  borrowed: z.record(z.string(), z.looseObject({ isPulsing: z.optional(z.boolean()) })),
  answers: z.unknown(),
  toldBlind: z.boolean(),
});

function migrate(saved: unknown): unknown {
  const old = Released.safeParse(saved).data;
  if (!old) return saved;
  // 1.1.0 rang each device once, so one that it had dealt with does not begin again.
  const over = (at: number): object => ({ startedAt: at, endsAt: at, nextAt: at, rounds: 1, hasMap: true });
  return {
    ...blankAlarmState(),
    supplied: old.supplied,
    events: old.cues.map((cue) => ({
      ...cue,
      progress: Object.fromEntries(cue.done.map((device) => [device, over(cue.heardAt)])),
    })),
    needsAllClear: old.sounded.filter(({ device }) => !device.startsWith("light.")),
    savedDeviceStates: Object.fromEntries(
      Object.entries(old.borrowed).map(([id, saved]) => [id, { ...saved, look: saved.isPulsing ? "red" : undefined }]),
    ),
    answers: old.answers,
    toldBlind: old.toldBlind ? [EVERY_PHONE] : [],
  };
}

/** Reads the alarms' part of any version. */
export const SavedAlarmState = z.pipe(z.transform(migrate), AlarmState);
