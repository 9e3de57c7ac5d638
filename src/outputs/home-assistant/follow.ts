import type { Point } from "../../areas/area.ts";
import type { CoreSession } from "./session.ts";

interface Followed {
  state: string;
  attributes: Record<string, unknown>;
}

interface Compressed {
  s?: string;
  a?: Record<string, unknown>;
}

interface Update {
  a?: Record<string, Compressed>;
  c?: Record<string, { "+"?: Compressed; "-"?: { a?: string[] } }>;
}

/** Tells the entities' states now, and after each change. */
export function followEntities(
  session: CoreSession,
  entity_ids: readonly string[],
  listener: (id: string, entity: Followed) => void,
): Promise<void> {
  const known = new Map<string, Followed>();
  const tell = (id: string, before: Followed | undefined, added: Compressed = {}, removed: string[] = []): void => {
    const entity = { state: added.s ?? before?.state ?? "", attributes: { ...before?.attributes, ...added.a } };
    for (const key of removed) delete entity.attributes[key];
    known.set(id, entity);
    listener(id, entity);
  };
  return session.subscribe<Update>({ type: "subscribe_entities", entity_ids }, ({ a = {}, c = {} }) => {
    for (const [id, whole] of Object.entries(a)) tell(id, undefined, whole);
    for (const [id, change] of Object.entries(c)) tell(id, known.get(id), change["+"], change["-"]?.a);
  });
}

/** Stands for Core's own position among the ids of trackers. */
export const HOME_POSITION = "home";

function pointOf({ latitude, longitude }: Record<string, unknown>): Point | undefined {
  return typeof latitude === "number" && typeof longitude === "number" ? { lat: latitude, lon: longitude } : undefined;
}

/** Tells each position that is known, and gives the ids that Core does not have. An unavailable tracker tells nothing. */
export async function followPositions(
  session: CoreSession,
  ids: readonly string[],
  listener: (id: string, point: Point) => void,
): Promise<string[]> {
  let home: Point | undefined;
  const readHome = async (): Promise<void> => {
    home = pointOf(await session.call<Record<string, unknown>>({ type: "get_config" }));
    if (home) listener(HOME_POSITION, home);
  };
  await session.subscribe({ type: "subscribe_events", event_type: "core_config_updated" }, () => {
    readHome().catch(() => undefined);
  });
  await readHome();
  const missing = new Set(ids);
  if (ids.length === 0) return [];
  await followEntities(session, ids, (id, { state, attributes }) => {
    missing.delete(id);
    // A tracker that only knows the home network has no coordinates.
    const point = pointOf(attributes) ?? (state === "home" ? home : undefined);
    if (point && state !== "unavailable") listener(id, point);
  });
  // The first states follow the subscription's answer, so they are in once another answer is.
  await session.ping();
  return [...missing];
}
