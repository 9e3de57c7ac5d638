import { readConfig } from "../../home-assistant/automations.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CityEvent } from "../../status/contract.ts";
import { type AutomationConfig, judgingScript } from "./logic/conditions.ts";

/** Asks Core whether an automation's own conditions let it ring. */
export class ConditionJudge {
  /** By automation. They are read ahead, so that a siren waits for one answer only. */
  configs: ReadonlyMap<string, AutomationConfig> = new Map();

  constructor(private readonly base: string) {}

  /** With a known config the question leaves at once, ahead of the event that would change `last_triggered`. */
  async passes(session: CoreSession, id: string, event: CityEvent): Promise<boolean> {
    const config = this.configs.get(id) ?? (await readConfig<AutomationConfig>(session, id));
    if (!config) return true;
    const script = judgingScript(id, config, `${this.base}_city_event`, event);
    const answer = await session.ask<{ response?: { passed?: boolean } | null }>({ type: "execute_script", ...script });
    return answer?.response?.passed !== false;
  }
}
