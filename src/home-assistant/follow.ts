import type { CoreSession } from "./session.ts";

export interface EntityState {
  state: string;
  attributes: Record<string, unknown>;
  /** By Core's clock. */
  updatedAt: number;
}

/** The short keys of `subscribe_entities`: the state, the attributes, and the last change and update in seconds. */
interface Compressed {
  s?: string;
  a?: Record<string, unknown>;
  lc?: number;
  lu?: number;
}

/** `a` holds the entities that were added, `c` those that changed, and `r` those that were removed. */
interface Update {
  a?: Record<string, Compressed>;
  r?: string[];
  c?: Record<string, { "+"?: Compressed; "-"?: { a?: string[] } }>;
}

function expand({ s, a, lc, lu = lc }: Compressed, before?: EntityState): EntityState {
  const updatedAt = lu === undefined ? (before?.updatedAt ?? 0) : Math.round(lu * 1000);
  return { state: s ?? before?.state ?? "", attributes: { ...before?.attributes, ...a }, updatedAt };
}

/** Calls the listener with each entity's state now, and after each change. */
export function followEntities(
  session: CoreSession,
  entity_ids: readonly string[],
  listener: (id: string, entity: EntityState) => void,
  onRemoved?: (id: string) => void,
): Promise<void> {
  const known = new Map<string, EntityState>();
  const report = (
    id: string,
    before: EntityState | undefined,
    added: Compressed = {},
    removed: string[] = [],
  ): void => {
    const entity = expand(added, before);
    for (const key of removed) delete entity.attributes[key];
    known.set(id, entity);
    listener(id, entity);
  };
  return session.subscribe<Update>({ type: "subscribe_entities", entity_ids }, ({ a = {}, c = {}, r = [] }) => {
    for (const id of r) onRemoved?.(id);
    for (const [id, whole] of Object.entries(a)) report(id, undefined, whole);
    for (const [id, change] of Object.entries(c)) report(id, known.get(id), change["+"], change["-"]?.a);
  });
}

/** The states of those entities that Core has. */
export async function readEntities(
  session: CoreSession,
  entity_ids: readonly string[],
): Promise<Map<string, EntityState>> {
  // Core takes an empty list to mean every entity.
  if (entity_ids.length === 0) return new Map();
  const { a: added = {} } = await session.firstEvent<Update>({ type: "subscribe_entities", entity_ids });
  return new Map(Object.entries(added).map(([id, whole]) => [id, expand(whole)]));
}
