import * as z from "zod/mini";
import { LANGUAGES } from "../../base/language.ts";
import { CHECKS } from "./contract.ts";

const Translated = z.record(z.enum(LANGUAGES), z.string());
const Problem = z.object({ check: z.enum(CHECKS), text: Translated, remedy: Translated });

export const ReadinessMemory = z.object({
  /** The last complete check, and the options that it was made under, as a hash. */
  last: z.optional(z.object({ options: z.string(), problems: z.array(Problem), working: z.array(z.string()) })),
  /** Earlier values of `sensor_name`. */
  formerNames: z.array(z.string()),
});
export type ReadinessMemory = z.infer<typeof ReadinessMemory>;
