// `npm run test:scenarios`, or `npm run test:scenarios -- rules places` for some groups.
import { availableParallelism } from "node:os";
import { inLanes } from "../runner/lanes.ts";
import { skipsWithoutShared } from "../support/shared.ts";
import { faultsOf } from "./check.ts";
import { feeds } from "./feeds.ts";
import { nights } from "./nights.ts";
import { orders } from "./orders.ts";
import { places } from "./places.ts";
import { rules } from "./rules.ts";
import { sources } from "./sources.ts";
import { wordings } from "./wordings.ts";

const GROUPS = {
  rules: () => rules,
  sources: () => sources,
  places: () => places,
  wordings: () => (skipsWithoutShared("the wordings scenarios") ? {} : wordings()),
  orders: () => orders,
  feeds: () => feeds,
  nights: () => nights,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) {
  console.error(`There is no group "${unknown}". Choose from ${Object.keys(GROUPS).join(", ")}.`);
  process.exit(2);
}

const scenarios = chosen.flatMap((group) =>
  Object.entries(GROUPS[group]()).map(([name, scenario]) => ({ name: `${group}: ${name}`, scenario })),
);
let failed = 0;
await inLanes(availableParallelism(), scenarios, async ({ name, scenario }) => {
  const faults = await faultsOf(scenario).catch((error) => [error.message]);
  if (faults.length === 0) return;
  failed++;
  console.log([`FAIL ${name}`, ...faults].join("\n  "));
});
console.log(`scenarios: ${scenarios.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
