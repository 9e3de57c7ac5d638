import type { Point, PositionReport } from "../areas/area.ts";
import { MINUTE } from "../base/time.ts";
import { evaluate } from "./evaluate.ts";
import { type EntityState, followEntities } from "./follow.ts";
import type { CoreSession } from "./session.ts";

/** How long a small computer may take from Core's first state to restoring its trackers. */
const RESTORED_WITHIN = 5 * MINUTE;

function pointOf({ latitude, longitude }: Record<string, unknown>): Point | undefined {
  return typeof latitude === "number" && typeof longitude === "number" ? { lat: latitude, lon: longitude } : undefined;
}

/** Reports Home Assistant's own home, now and whenever it is moved. */
export async function followHome(session: CoreSession, listener: (home: Point) => void): Promise<void> {
  const read = async (): Promise<void> => {
    const home = pointOf(await session.call<Record<string, unknown>>({ type: "get_config" }));
    if (home) listener(home);
  };
  await session.subscribe({ type: "subscribe_events", event_type: "core_config_updated" }, () => {
    read().catch(() => undefined);
  });
  await read();
}

/** No state is older than Core's start. */
async function readStartTime(session: CoreSession): Promise<number> {
  const template = "{{ states | map(attribute='last_changed') | min | as_timestamp }}";
  return (await evaluate<{ seconds: number }>(session, { seconds: template })).seconds * 1000;
}

function reportOf(
  id: string,
  { state, attributes, updatedAt: at }: EntityState,
  home: Point | undefined,
): PositionReport {
  if (state === "unavailable" || state === "unknown") return { at };
  // A tracker that only knows the home network has no coordinates.
  const point = pointOf(attributes) ?? (state === "home" ? home : undefined);
  return { at, point, accuracy: Number(attributes.gps_accuracy) || 0, isExact: id.startsWith("zone.") };
}

/** Reports where each entity is, now and whenever it changes. Once this resolves, every entity that exists has been reported. */
export async function followPositions(
  session: CoreSession,
  ids: readonly string[],
  listener: (id: string, report: PositionReport) => void,
  onRemoved?: (id: string) => void,
): Promise<void> {
  if (ids.length === 0) return;
  let home: Point | undefined;
  let isFirstState = true;
  const [startedAt, entries] = await Promise.all([
    // Positions are followed even if this cannot be known.
    readStartTime(session).catch(() => Number.NEGATIVE_INFINITY),
    session.ask<Record<string, { created_at?: number } | null>>({
      type: "config/entity_registry/get_entries",
      entity_ids: ids,
    }),
    followHome(session, (point) => (home = point)),
  ]);
  const onState = (id: string, entity: EntityState): void => {
    // Core has nothing to restore for an entity that was made since its start. Older Cores do not say when that was.
    const entry = entries?.[id];
    const isNew = entry === null || (entry?.created_at ?? 0) * 1000 > startedAt;
    const mayBeRestored = isFirstState && !isNew && entity.updatedAt - startedAt < RESTORED_WITHIN;
    listener(id, { ...reportOf(id, entity, home), coreStartedAt: mayBeRestored ? startedAt : undefined });
  };
  await followEntities(session, ids, onState, onRemoved);
  // Core sends the first states right after it confirms the subscription, so they have come once a ping is answered.
  await session.ping();
  isFirstState = false;
}
