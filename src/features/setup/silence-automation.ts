import { t } from "../../base/i18n.ts";
import type { Language } from "../../base/language.ts";
import { automationsOf } from "../../home-assistant/automations.ts";
import { productName } from "../../home-assistant/entity.ts";
import type { Core } from "../../home-assistant/with-core.ts";

interface Automation {
  alias: string;
  use_blueprint?: { path: string; input?: { notify_actions?: unknown } };
}

const blueprintOf = (base: string): string => `${base}/silence.yaml`;
const addressOf = (base: string): string => `/api/config/automation/config/${base}_silence`;

/** True also for one that the user made from the blueprint. */
export async function hasSilenceAutomation({ session }: Core, base: string): Promise<boolean> {
  return (await automationsOf(session, blueprintOf(base))).length > 0;
}

/** The automation that warns these phones of a dead add-on. It runs inside Core. */
export async function createSilenceAutomation(
  core: Core,
  base: string,
  language: Language,
  phones: string[],
): Promise<void> {
  if (await hasSilenceAutomation(core, base)) return;
  const use_blueprint = { path: blueprintOf(base), input: { notify_actions: phones } };
  await save(core, base, { alias: t(language, "setup.silence_alias", { product: productName(base) }), use_blueprint });
}

/** Keeps our automation on the alarms' phones, unless the user has deleted it or chosen its phones. */
export async function updateSilencePhones(core: Core, base: string, before: string[], phones: string[]): Promise<void> {
  const { status, body } = await core.rest.request("GET", addressOf(base));
  if (status !== 200) return;
  const automation: Automation = JSON.parse(body.toString());
  const input = automation.use_blueprint?.input;
  if (!input || JSON.stringify(input.notify_actions) !== JSON.stringify(before)) return;
  input.notify_actions = phones;
  await save(core, base, automation);
}

async function save({ rest }: Core, base: string, automation: Automation): Promise<void> {
  const { status, body } = await rest.request("POST", addressOf(base), JSON.stringify(automation));
  if (status !== 200) throw new Error(`HTTP ${status}: ${body.toString().slice(0, 200)}`);
}
