import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { HOUR, SECOND } from "../../base/time.ts";
import type { Entity } from "../../home-assistant/entity.ts";
import type { EntityQueue } from "../../home-assistant/entity-queue.ts";
import { readEntities } from "../../home-assistant/follow.ts";
import type { Helper } from "../../home-assistant/helper.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask, TaskDeps } from "../../home-assistant/task.ts";
import { otherWriterNote } from "./logic/other-writer-note.ts";

export interface OurEntities {
  sensors: EntityQueue;
  text: EntityQueue;
  textHelper: Helper;
  usesDiscovery: boolean;
}

/** Nothing reacts to a change at once: two copies of the add-on would then overwrite each other without a pause. */
const CHECK_EVERY = 20 * SECOND;
/** The broker's acknowledgement does not mean that Core has read the state yet. */
const BROKER_TO_CORE = 2 * SECOND;
const NOTIFY_EVERY = HOUR;
/** Core sets these itself for a discovered entity. */
const CORES_OWN = ["icon", "friendly_name"];

function differs(ours: Entity, theirs: Entity<Record<string, unknown>>): boolean {
  if (ours.state !== theirs.state) return true;
  return Object.entries(ours.attributes).some(
    ([key, value]) => !CORES_OWN.includes(key) && !isDeepStrictEqual(value, theirs.attributes[key]),
  );
}

/** Writes again each sensor that Core does not show as we left it. Gives those that hold someone else's value. */
async function repairSensors(session: CoreSession, { sensors, usesDiscovery }: OurEntities): Promise<string[]> {
  const before = sensors.delivered();
  if (usesDiscovery) await sleep(BROKER_TO_CORE, undefined, { ref: false });
  const shown = await readEntities(session, [...before.keys()]);
  const unchanged = [...sensors.delivered()].filter(([id, write]) => before.get(id) === write);
  const overwritten = unchanged.flatMap(([id, { json }]) => {
    const theirs = shown.get(id);
    // A discovered entity is unavailable while Core has no broker.
    if (!theirs || (usesDiscovery && theirs.state === "unavailable")) return [];
    return differs(JSON.parse(json), theirs) ? [id] : [];
  });
  const deleted = usesDiscovery ? [] : unchanged.flatMap(([id]) => (shown.has(id) ? [] : [id]));
  sensors.rewrite(...overwritten, ...deleted);
  // Core ignores an MQTT message that changes nothing, even if the state has been overwritten over REST.
  if (usesDiscovery && overwritten.length > 0)
    await session.service("homeassistant", "update_entity", { entity_id: overwritten });
  return overwritten;
}

/** Anyone can type into the helper, so a wrong text is no sign of another program. */
async function repairText(session: CoreSession, { text, textHelper }: OurEntities): Promise<void> {
  const shown = (await readEntities(session, [textHelper.id])).get(textHelper.id)?.state;
  if (shown === undefined) return;
  for (const [id, { state }] of text.delivered()) {
    const isCutShort = shown.endsWith("…") && state.startsWith(shown.slice(0, -1));
    if (shown !== state && !isCutShort) text.rewrite(id);
  }
}

/** Puts right what the AppDaemon app, or a second copy of the add-on, has written on our entities. */
export function otherWriterTask({ log, notifications }: TaskDeps, entities: OurEntities): CoreTask {
  let notifiedAt = Number.NEGATIVE_INFINITY;
  function report(ids: readonly string[]): void {
    if (ids.length === 0 || performance.now() - notifiedAt < NOTIFY_EVERY) return;
    notifiedAt = performance.now();
    const note = otherWriterNote(ids);
    log.warn(note.message.en.replaceAll("\n\n", " "));
    notifications.once("other_writer", note);
  }
  return {
    what: "check the entities",
    async run(session) {
      for (;;) {
        await sleep(CHECK_EVERY, undefined, { ref: false });
        if (!session.isOpen) return;
        report(await repairSensors(session, entities));
        await repairText(session, entities);
      }
    },
  };
}
