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

/** A dead add-on is the household's to mend, so the phones of other places are warned only if home has none. */
function phonesToWarn({ alarms }: Options): string[] {
  const ofHome = alarms.filter(({ place, phones }) => place.toLowerCase() === HOME && phones.length > 0);
  return unique((ofHome.length > 0 ? ofHome : alarms).flatMap(({ phones }) => phones));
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
  return withCore(address, (core) => createSilenceAutomation(core, base, language, phonesToWarn(options)));
}

/** Call it after the alarms have changed. */
export async function followPhones({ options, environment, log }: FeatureContext, before: Options): Promise<void> {
  const [old, phones] = [phonesToWarn(before), phonesToWarn(options)];
  if (!environment.core || old.join() === phones.join()) return;
  await withCore(environment.core, (core) => updateSilencePhones(core, options.sensor_name, old, phones)).catch(
    (error: unknown) =>
      log.warn(`Could not update the phones that are warned of a dead add-on: ${describeError(error)}.`),
  );
}
