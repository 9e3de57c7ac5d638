import { RULES } from "../src/engine/rules/index.ts";
import type { TimelineStep } from "../src/engine/rules/timeline.ts";
import { PLACE_RULES } from "../src/status/place-rules.ts";

export const RULES_PAGE = "docs/rules.md";

const START = "<!-- Made by `npm run docs` from src/engine/rules. -->";
const END = "<!-- End of the made part. -->";

function describe([heardAt, how, message, status, people, words]: TimelineStep): string {
  const arrival = how === "listed" ? "" : ` (${how})`;
  const told = words ? `"${words}"` : "announced";
  return `   - ${heardAt} ${message}${arrival}: \`${status}\`, ${people === "told" ? told : "silent"}`;
}

/** The page with its list of rules written afresh from their sentences and timelines. */
export function withRules(page: string): string {
  const entries = Object.entries({ ...RULES, ...PLACE_RULES }).map(([name, { says, timeline }]) =>
    [`1. **${says}** (\`${name}\`)`, ...timeline.map(describe)].join("\n"),
  );
  return [page.slice(0, page.indexOf(START)) + START, ...entries, page.slice(page.indexOf(END))].join("\n\n");
}
