import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadState } from "../../src/storage/state-file.ts";
import { issue } from "./issue.ts";
import { catalog } from "./play.ts";
import { addAutomation, coreRig } from "./rig.ts";
import { until } from "./wait.ts";

export const BLUEPRINTS = ["actions", "lights", "phone", "silence", "speaker"];

/** The program beside the real Core, once it has installed its blueprints. */
export async function withBlueprints(options = {}, more = {}) {
  const www = join(process.env.HA_CONFIG, "www");
  const r = await coreRig({ dashboard: true, language: "en", ...options }, { www, ...more });
  const list = () => r.core.send({ type: "blueprint/list", domain: "automation" });
  const path = (name) => `${r.base}/${name}.yaml`;
  await until(async () => {
    const installed = await list();
    return BLUEPRINTS.every((name) => path(name) in installed);
  }, "the five blueprints");
  const all = await r.core.collect("call_service");
  const file = (name) => join(process.env.HA_CONFIG, "blueprints/automation", path(name));
  return Object.assign(r, {
    file,
    text: (name) => readFileSync(file(name), "utf8"),
    form: async (name) => (await list())[path(name)].metadata,
    /** Gives the automation's entity id. */
    use: async (name, input, more = {}) =>
      `automation.${await addAutomation({ use_blueprint: { path: path(name), input }, ...more })}`,
    /** The YAML that "Take control" leaves. */
    takeControl: async (name, input) =>
      (await r.core.send({ type: "blueprint/substitute", domain: "automation", path: path(name), input }))
        .substituted_config,
    calls: (domain, service) =>
      all.filter((call) => call.domain === domain && call.service === service).map((call) => call.service_data),
    /** Resolves once the program has read these automations, and no other, as alarms. */
    rings: (...ids) =>
      until(async () => {
        const { supplied } = (await loadState(r.product.dataDir, catalog, console)).saved.memory.alarms;
        return `${supplied.map(({ id }) => id).sort()}` === `${ids.toSorted()}`;
      }, `the alarms of [${ids}]`),
    async play(message) {
      const before = r.events.length;
      await issue(r.feed, message);
      await until(() => r.events.length > before, `the event of ${message.title}`);
    },
  });
}

/** What Core has logged as an error or a warning about automations and templates. */
export function automationErrors() {
  const log = readFileSync(join(process.env.HA_CONFIG, "home-assistant.log"), "utf8");
  return log.split("\n").filter((line) => /(ERROR|WARNING).*\[homeassistant\.\S*(automation|template)/.test(line));
}
