import { unique } from "../../base/collections.ts";
import { describeError } from "../../base/errors.ts";
import { HOME } from "../../engine/place.ts";
import { changeAddOn, readAddOn } from "../../home-assistant/supervisor.ts";
import { type Core, withCore } from "../../home-assistant/with-core.ts";
import type { Options } from "../../options/types.ts";
import type { FeatureContext } from "../feature.ts";
import { EXTRAS, type Extra, type ExtrasResult } from "./contract.ts";
import { createDashboard, hasDashboard } from "./dashboard.ts";
import { createSilenceAutomation, hasSilenceAutomation, updateSilencePhones } from "./silence-automation.ts";

/**
 * A dead add-on is the household's to mend, so the phones of other places are warned only if home has none. The
 * blueprint calls actions, so a notify entity, such as an Echo's, is left out.
 */
async function phonesToWarn({ rest }: Core, { alarms }: Options): Promise<string[]> {
  const all = unique(alarms.flatMap(({ phones }) => phones));
  const isEntity = await Promise.all(
    all.map(async (id) => (await rest.request("GET", `/api/states/${id}`)).status === 200),
  );
  const actions = all.filter((_, at) => !isEntity[at]);
  const ofHome = alarms.filter(({ place }) => place.toLowerCase() === HOME).flatMap(({ phones }) => phones);
  const homeActions = unique(ofHome).filter((id) => actions.includes(id));
  return homeActions.length > 0 ? homeActions : actions;
}

/** What set-up can still do here. */
export async function offeredExtras({ options, environment }: FeatureContext, core: Core): Promise<Extra[]> {
  const { sensor_name: base, dashboard: hasFiles } = options;
  const addOn = environment.supervisor && (await readAddOn(environment.supervisor).catch(() => undefined));
  const isOffered: Record<Extra, boolean> = {
    silence: hasFiles && !(await hasSilenceAutomation(core, base)),
    watchdog: addOn !== undefined && !addOn.watchdog,
    sidebar: addOn !== undefined && !addOn.ingress_panel,
    dashboard: hasFiles && !(await hasDashboard(core, base).catch(() => true)),
  };
  return EXTRAS.filter((extra) => isOffered[extra]);
}

/** One that fails costs the others nothing. */
export async function addExtras(context: FeatureContext, extras: readonly Extra[]): Promise<ExtrasResult> {
  const results: ExtrasResult["results"] = [];
  for (const extra of extras) {
    const error = await addExtra(context, extra).then(() => undefined, describeError);
    if (error) context.log.warn(`Set-up could not add "${extra}": ${error}.`);
    results.push({ extra, error });
  }
  return { ok: results.every(({ error }) => !error), results };
}

async function addExtra({ options, environment }: FeatureContext, extra: Extra): Promise<void> {
  const { supervisor, core: address } = environment;
  const { sensor_name: base, language } = options;
  if (extra === "watchdog" || extra === "sidebar") {
    if (!supervisor) throw new Error("only an add-on has that");
    return changeAddOn(supervisor, extra === "watchdog" ? { watchdog: true } : { ingress_panel: true });
  }
  if (!address) throw new Error("no Home Assistant is set");
  if (!options.dashboard) throw new Error("the option dashboard is off");
  if (extra === "dashboard") return withCore(address, (core) => createDashboard(core, base));
  return withCore(address, async (core) => {
    const phones = await phonesToWarn(core, options);
    if (phones.length === 0) throw new Error("no phone is chosen, so nobody would be warned");
    await createSilenceAutomation(core, base, language, phones);
  });
}

/** Call it after the alarms have changed. */
export async function followPhones({ options, environment, log }: FeatureContext, before: Options): Promise<void> {
  if (!environment.core || JSON.stringify(before.alarms) === JSON.stringify(options.alarms)) return;
  await withCore(environment.core, async (core) => {
    const [old, phones] = await Promise.all([phonesToWarn(core, before), phonesToWarn(core, options)]);
    if (old.join() !== phones.join()) await updateSilencePhones(core, options.sensor_name, old, phones);
  }).catch((error: unknown) =>
    log.warn(`Could not update the phones that are warned of a dead add-on: ${describeError(error)}.`),
  );
}
