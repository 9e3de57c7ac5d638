import * as z from "zod/mini";
import { translate } from "../../base/language.ts";
import type { SavedParts } from "../../storage/saved-parts.ts";
import { CHECKS } from "./contract.ts";

/** A release may have a language that the one which saved this did not. */
const Translated = z.pipe(
  z.record(z.string(), z.string()),
  z.transform((texts) => translate((language) => texts[language] ?? texts.en ?? "")),
);
const Problem = z.object({
  check: z.enum(CHECKS),
  text: Translated,
  remedy: Translated,
  testDevice: z.optional(z.string()),
});
const PhoneRecord = z.object({ knownSince: z.number(), askedAt: z.optional(z.number()) });
const StandingProblem = z.object({ since: z.number(), toldTo: z.array(z.string()), goneAt: z.optional(z.number()) });

/** Its times are times of day. 1.1.0 saved no `phones` and no `standing`. */
const ReadinessMemory = z.object({
  /** The last complete check, and the options that it was made under, as a hash. */
  last: z.optional(z.object({ options: z.string(), problems: z.array(Problem), working: z.array(z.string()) })),
  /** Earlier values of `sensor_name`. */
  formerNames: z.array(z.string()),
  phones: z.optional(z.record(z.string(), PhoneRecord)),
  standing: z.optional(z.record(z.string(), StandingProblem)),
});
type ReadinessMemory = z.infer<typeof ReadinessMemory>;

export interface Memory {
  readonly value: Readonly<ReadinessMemory>;
  /** Has the file written only if the value has changed. */
  set<K extends keyof ReadinessMemory>(key: K, value: ReadinessMemory[K]): void;
}

export function openMemory(saved: SavedParts): Memory {
  const part = saved.open("readiness", ReadinessMemory, { formerNames: [] });
  return {
    value: part.value,
    set(key, value) {
      if (JSON.stringify(part.value[key]) === JSON.stringify(value)) return;
      part.value[key] = value;
      part.save();
    },
  };
}
