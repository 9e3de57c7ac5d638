import * as z from "zod/mini";
import { THREATS } from "../../alerts/threats.ts";
import { FACT_TYPES } from "./logic/facts.ts";

const Fact = z.object({
  type: z.enum(FACT_TYPES),
  at: z.number(),
  until: z.optional(z.number()),
  threat: z.optional(z.enum(THREATS)),
  namesNoThreat: z.optional(z.literal(true)),
  keys: z.array(z.string()),
});

export const TimelineMemory = z.array(z.object({ place: z.string(), facts: z.array(Fact) }));
export type TimelineMemory = z.infer<typeof TimelineMemory>;
