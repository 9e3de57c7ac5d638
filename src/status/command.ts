import * as z from "zod/mini";
import { translated } from "../base/i18n.ts";
import type { Translated } from "../base/language.ts";
import { cleanLine, cutChars } from "../base/text.ts";
import { TEST_PHASES } from "../engine/test-run.ts";
import type { Command } from "./contract.ts";

const Shape = z.union([
  z.object({
    action: z.literal("test"),
    type: z._default(z.enum([...TEST_PHASES, "sequence"]), "alert"),
    place: z.optional(z.string()),
  }),
  z.object({ action: z.literal("end_test") }),
  // A template that came out empty must not dismiss the home's alert, or everyone's.
  z.object({ action: z.literal("clear"), place: z.optional(z.string().check(z.regex(/\S/))) }),
]);

export const COMMAND_USAGE =
  'A command is {action: "test", type: "pre_alert", "alert", "all_clear" or "sequence"}, {action: "end_test"} or {action: "clear"}. A test and a clear may name a place.';

export function readCommand(data: unknown): Command | undefined {
  return Shape.safeParse(data).data;
}

export function noSuchPlace(given: string): Translated {
  return translated("command.no_such_place", { place: cutChars(cleanLine(given), 80) });
}

export const REAL_ALERT = translated("command.real_alert");
