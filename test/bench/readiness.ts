import { readFileSync, writeFileSync } from "node:fs";
import { readAutomation } from "../../src/features/readiness/logic/automation.ts";
import { judge } from "../../src/features/readiness/logic/judge.ts";
import { surveyAutomations } from "../../src/features/readiness/logic/survey.ts";
import { bundledList } from "../../src/storage/assets.ts";
import { alarm, facts, placesOf } from "../features/readiness/facts.ts";
import { rest } from "../support/core.ts";
import { sleep, until } from "../support/wait.ts";
import { compare, median, startClient } from "./clients.ts";

const IDLE_SECONDS = 30;
const places = bundledList()
  .areas.slice(0, 100)
  .map(([, names], n) => ({ name: `p${n}`, city_names: [names.he] }));

/** Ten for each place, each with a condition to read. */
const automationsFor = (base) =>
  Array.from({ length: 1000 }, (_, n) => ({
    id: `bench_${n}`,
    triggers: [{ trigger: "event", event_type: `${base}_city_event` }],
    conditions: [`{{ trigger.event.data.place == 'p${n % 100}' and trigger.event.data.phase == 'alert' }}`],
    actions: [{ event: "woken" }],
  }));

function timed(work) {
  const once = () => {
    const began = performance.now();
    work();
    return performance.now() - began;
  };
  return median(Array.from({ length: 9 }, once));
}

function costOfAChange() {
  const automations = automationsFor("red_alert").map((config) => readAutomation(config.id, config, new Map()));
  const alarms = places.map(({ name }) => alarm({ place: name, speakers: ["media_player.a"] }));
  const all = facts({ places: placesOf({ places }), automations, alarms });
  const survey = () => surveyAutomations(automations, all.places, { base: "red_alert", firesEvent: true }, []);
  compare("readiness: after a place or an automation changes", "ms", timed(survey));
  compare(
    "readiness: after any other change",
    "ms",
    timed(() => judge(all, all, new Set())),
  );
}

/** The whole program's CPU for each second of a quiet day, in milliseconds. */
async function idleCost(client, automations) {
  writeFileSync(`${process.env.HA_CONFIG}/automations.yaml`, JSON.stringify(automations));
  await rest("services/automation/reload", {});
  const heard = async () => (await client.product.state()).readiness.reach[1]?.automations.length > 0;
  await until(async () => (await heard()) === automations.length > 0, "the automations to be read", 120_000);
  await sleep(15_000);
  const before = client.cpuSeconds();
  await sleep(IDLE_SECONDS * 1000);
  return ((client.cpuSeconds() - before) * 1000) / IDLE_SECONDS;
}

/** With 100 places and 1,000 automations. */
export async function readinessCost() {
  costOfAChange();
  const file = `${process.env.HA_CONFIG}/automations.yaml`;
  const own = readFileSync(file);
  const client = await startClient("product", { places, dashboard: false });
  // The downloads and the first picture belong to the start.
  await sleep(40_000);
  compare("idle CPU each second, 100 places, no automation", "ms", await idleCost(client, []));
  compare("the same with 1,000 automations", "ms", await idleCost(client, automationsFor(client.base)));
  await client.stop();
  writeFileSync(file, own);
  await rest("services/automation/reload", {});
}
