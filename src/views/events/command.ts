import * as z from "zod/mini";
import { TEST_PHASES } from "../../engine/test-run.ts";
import type { Command } from "../contract.ts";

const Shape = z.union([
  z.object({
    action: z.literal("test"),
    type: z._default(z.enum([...TEST_PHASES, "sequence"]), "alert"),
    place: z.optional(z.string()),
  }),
  z.object({ action: z.literal("clear") }),
]);

export const COMMAND_USAGE =
  'A command is {action: "clear"} or {action: "test", type: "pre_alert", "alert", "all_clear" or "sequence"}.';

export function readCommand(data: unknown): Command | undefined {
  return Shape.safeParse(data).data;
}

export const COMMAND_TEXTS = {
  cleared: "My statuses were cleared by hand.",
  noSuchPlace: "The test was refused: there is no place of that name.",
  realAlert: "The test was refused: a real alert is in progress.",
};
