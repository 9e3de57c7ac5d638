import { translated } from "../../base/i18n.ts";
import type { Translated } from "../../base/language.ts";

interface Fault {
  option: string;
  problem: string;
}

/** The problem is in English, and names the option. So an English reader needs nothing around it. */
export function describeFault({ option, problem }: Fault): Translated {
  return { ...translated("note.options.fault", { option, problem }), en: problem };
}
