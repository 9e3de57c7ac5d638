import * as z from "zod/mini";
import { KINDS, type Kind, MESSAGE_TYPES, ORIGINS, TOPICS } from "../alerts/meaning.ts";
import type { Headline } from "../alerts/message.ts";
import { THREATS } from "../alerts/threats.ts";
import type { Catalog } from "../areas/catalog.ts";
import { entriesOf, groupBy } from "../base/collections.ts";
import {
  type AreaState,
  type ByConcern,
  END_REASONS,
  type State,
  type Window,
  type WindowEntry,
} from "../engine/state.ts";

const time = z.number();
/** A position in the table of names or of headlines. With the tables, a day of war takes a fifth of the bytes. */
const index = z.number();
const concern = z.enum([...THREATS, "pre_alert"]);

const alertFields = { raisedAt: time, heardAt: time, lastIssued: time, namesNoThreat: z.boolean() };
const SavedArea = z.object({
  /** The areas that share this state. */
  areas: z.array(index),
  active: z.partialRecord(
    concern,
    z.object({ ...alertFields, headline: index, since: time, until: time, rowAt: z.optional(time) }),
  ),
  endings: z.partialRecord(concern, z.object({ ...alertFields, reason: z.enum(END_REASONS), at: time })),
  overBefore: z.partialRecord(concern, time),
  stayNear: z.optional(z.object({ issued: time, until: time, hasLapsed: z.boolean() })),
  sightings: z.record(z.string(), z.object({ at: time, heardAt: time, isNationwide: z.optional(z.boolean()) })),
  sensorsFrom: z.partialRecord(concern, time),
  updatedAt: time,
});
export type SavedArea = z.infer<typeof SavedArea>;

const SavedHeadline = z.object({
  source: z.enum(ORIGINS),
  id: z.string(),
  cat: z.number(),
  type: z.enum(MESSAGE_TYPES),
  kind: z.enum(Object.keys(KINDS) as Kind[]),
  threat: z.nullable(z.enum(THREATS)),
  known: z.boolean(),
  topic: z.optional(z.enum(TOPICS)),
  title: z.string(),
  desc: z.string(),
  minutes: z.number(),
});
const SavedEntry = z.object({ headline: index, at: time, areas: z.array(index) });
const SavedWindow = z.object({ latest: index, changedAt: time, count: z.number(), entries: z.array(SavedEntry) });

export const SavedEngine = z.object({
  names: z.array(z.string()),
  headlines: z.array(SavedHeadline),
  records: z.array(SavedArea),
  official: z.array(SavedArea),
  dismissals: z.optional(z.array(z.object({ place: z.string(), at: time, keys: z.array(z.string()) }))),
  handled: z.array(z.tuple([z.string(), time])),
  window: z.optional(SavedWindow),
  windowSeenAt: time,
  previous: z.optional(SavedWindow),
  history: z.array(SavedEntry),
});
export type SavedEngine = z.infer<typeof SavedEngine>;

/** Swaps each alert's headline for its position in the table, or the other way. */
function withHeadlines<A extends { headline: unknown }, H>(
  active: ByConcern<A>,
  convert: (headline: A["headline"]) => H,
): ByConcern<Omit<A, "headline"> & { headline: H }> {
  return Object.fromEntries(
    entriesOf(active).map(([key, alert]) => [key, { ...alert, headline: convert(alert.headline) }]),
  );
}

/** Gives each distinct item the next number. */
function table<T>(): [Map<T, number>, (item: T) => number] {
  const places = new Map<T, number>();
  return [places, (item) => places.get(item) ?? places.set(item, places.size).size - 1];
}

export function encodeEngine(state: State): SavedEngine {
  const [names, name] = table<string>();
  const [headlines, headline] = table<Headline>();
  const entry = (from: WindowEntry) => ({
    headline: headline(from.headline),
    at: from.at,
    areas: from.areas.map((area) => name(area.name)),
  });
  const window = (from?: Window) =>
    from && { ...from, latest: headline(from.latest), entries: from.entries.map(entry) };
  const records = (areas: State["areas"]) =>
    [...groupBy(areas.keys(), (key) => areas.get(key) as AreaState)].map(([record, keys]) => ({
      ...record,
      areas: keys.map((key) => name(state.names.get(key) ?? key)),
      active: withHeadlines(record.active, headline),
    }));
  const body = {
    records: records(state.areas),
    official: records(state.official),
    dismissals: state.dismissals?.map(({ keys, ...rest }) => ({ ...rest, keys: [...keys] })),
    handled: [...state.handled],
    window: window(state.window),
    windowSeenAt: state.windowSeenAt,
    previous: window(state.previous),
    history: state.history.map(entry),
  };
  return { ...body, names: [...names.keys()], headlines: [...headlines.keys()] };
}

/** Names are saved and not keys, so a state opens under any later list of areas. */
export function decodeEngine(saved: SavedEngine, catalog: Catalog): State {
  const lookUp =
    <T>(items: readonly T[]) =>
    (at: number): T => {
      const item = items[at];
      if (item === undefined) throw new Error("it points past one of its own tables");
      return item;
    };
  const area = lookUp(saved.names.map((name) => catalog.ref(name)));
  const headline = lookUp<Headline>(saved.headlines);
  const entry = (from: z.infer<typeof SavedEntry>): WindowEntry => ({
    headline: headline(from.headline),
    at: from.at,
    areas: from.areas.map(area),
  });
  const window = (from?: z.infer<typeof SavedWindow>): Window | undefined =>
    from && { ...from, latest: headline(from.latest), entries: from.entries.map(entry) };
  const names = new Map<string, string>();
  const records = (from: SavedArea[]): State["areas"] => {
    const areas = new Map<string, AreaState>();
    for (const { areas: members, ...fields } of from) {
      const record = { ...fields, active: withHeadlines(fields.active, headline) };
      for (const { key, name } of members.map(area)) {
        areas.set(key, record);
        names.set(key, name);
      }
    }
    return areas;
  };
  return {
    areas: records(saved.records),
    official: records(saved.official),
    dismissals: saved.dismissals,
    names,
    handled: new Map(saved.handled),
    window: window(saved.window),
    windowSeenAt: saved.windowSeenAt,
    previous: window(saved.previous),
    history: saved.history.map(entry),
    wakeAt: 0,
  };
}
