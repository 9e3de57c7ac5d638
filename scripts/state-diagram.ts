import { entriesOf, groupBy } from "../src/base/collections.ts";
import { TRANSITIONS } from "../src/engine/transitions.ts";

export const DIAGRAM_PAGE = "docs/rules.md";

/** The page with its diagram drawn afresh from the transition table. */
export function withStateDiagram(page: string): string {
  const arrows = entriesOf(TRANSITIONS).flatMap(([from, row]) =>
    [...groupBy(entriesOf(row), ([, [to]]) => to)].map(([to, moves]) => {
      const labels = moves.map(([trigger, [, effect]]) => `${trigger} (${effect})`);
      return `  ${from} --> ${to}: ${labels.join("<br>")}`;
    }),
  );
  return page.replace(
    /```mermaid\n.*?```/s,
    ["```mermaid", "stateDiagram-v2", "  [*] --> ok", ...arrows, "```"].join("\n"),
  );
}
