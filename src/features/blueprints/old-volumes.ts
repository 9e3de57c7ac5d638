import { HOUR } from "../../base/time.ts";
import { readConfig } from "../../home-assistant/automations.ts";
import type { CoreSession } from "../../home-assistant/session.ts";

/** As much of an automation from the speaker blueprint of 1.0.0 as names its speakers and its volume. */
interface OldAutomation {
  variables?: { volume?: unknown };
  actions?: { then?: { action?: string; target?: { entity_id?: string | string[] } }[] }[];
}

type History = Record<string, { a?: { volume_level?: number } }[]>;

/** No alert stands longer. */
const LOOK_BACK = 13 * HOUR;

/**
 * The speaker blueprint of 1.0.0 raised the volume and kept no note of what it had been. After an alert that it rang
 * through an update, Core's history tells. A speaker that someone has turned up or down since is left alone.
 */
export async function restoreOldVolumes(session: CoreSession, automation: string): Promise<void> {
  const config = await readConfig<OldAutomation>(session, automation);
  const step = config?.actions?.[1]?.then?.[0];
  if (step?.action !== "media_player.volume_set") return;
  const raisedTo = Number(config?.variables?.volume) / 100;
  const isRaised = (level: number): boolean => Math.abs(level - raisedTo) < 0.01;
  const history = await session.ask<History>({
    type: "history/history_during_period",
    entity_ids: [step.target?.entity_id ?? []].flat(),
    start_time: new Date(Date.now() - LOOK_BACK).toISOString(),
    significant_changes_only: false,
  });
  for (const [entity_id, states] of Object.entries(history ?? {})) {
    const levels = states.flatMap(({ a }) => a?.volume_level ?? []);
    const volume_level = levels.findLast((level) => !isRaised(level));
    if (!raisedTo || volume_level === undefined || volume_level === levels.at(-1)) continue;
    // A speaker that hangs must not hold up the others, or the update.
    session.service("media_player", "volume_set", { entity_id, volume_level }).catch(() => undefined);
  }
}
