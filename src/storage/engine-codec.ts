import * as z from "zod/mini";
import { type Headline, MESSAGE_TYPES, ORIGINS } from "../alerts/message.ts";
import { THREATS } from "../alerts/threats.ts";
import type { Catalog } from "../areas/catalog.ts";
import { entriesOf, groupBy } from "../base/collections.ts";
import type { AreaRecord, Standing, State, Track, Window, WindowEntry } from "../engine/state.ts";

const time = z.number();
/** A place in the table of names or of headlines. With the tables, a day of war takes a fifth of the bytes. */
const index = z.number();
const threat = z.enum(THREATS);

const lastWord = { last: time, liveId: z.optional(z.string()), issuedAt: z.optional(time) };
const SavedStanding = z.pipe(
  z.object({
    headline: index,
    since: time,
    lag: z.optional(z.number()),
    ...lastWord,
    until: time,
    heardAt: time,
    instructed: z.boolean(),
    vague: z.boolean(),
  }),
  // Format 1 need not hold the lag. That of a first siren can be worked out.
  z.transform((saved) => ({ ...saved, lag: saved.lag ?? Math.max(0, saved.heardAt - saved.since) })),
);
const SavedEnd = z.object({
  reason: z.enum(["all_clear", "expired", "cleared"]),
  at: time,
  heardAt: z.optional(time),
  of: z.optional(z.object({ ...lastWord, phase: z.enum(["ok", "pre_alert", "alert"]), heardAt: time })),
});
const SavedTrack = z.pipe(
  z.object({
    phase: z.enum(["ok", "pre_alert", "alert", "cleared"]),
    standing: z.optional(SavedStanding),
    held: z.optional(SavedStanding),
    end: z.optional(SavedEnd),
  }),
  // Format 1 allows a phase of its own for what was cleared by hand.
  z.transform(
    ({ phase, ...track }): TrackOf<number> =>
      phase === "cleared" ? { phase: "ok", end: track.end } : { phase, ...track },
  ),
);
const SavedRecords = z.array(
  z.object({
    areas: z.array(index),
    tracks: z.partialRecord(threat, SavedTrack),
    seen: z.record(z.string(), z.object({ last: time, heardAt: time, brokenAt: z.optional(time) })),
    over: z.partialRecord(z.enum([...THREATS, "general"]), time),
    sirenAt: z.partialRecord(threat, time),
    preAlertAt: z.optional(time),
    touchedAt: time,
  }),
);
const SavedEntry = z.object({ headline: index, at: time, areas: z.array(index) });
const SavedWindow = z.object({ latest: index, changedAt: time, count: z.number(), entries: z.array(SavedEntry) });

export const SavedEngine = z.object({
  names: z.array(z.string()),
  headlines: z.array(
    z.object({
      source: z.enum(ORIGINS),
      id: z.string(),
      cat: z.number(),
      type: z.enum(MESSAGE_TYPES),
      threat: z.nullable(threat),
      title: z.string(),
      desc: z.string(),
      minutes: z.number(),
    }),
  ),
  records: SavedRecords,
  official: z.optional(SavedRecords),
  handled: z.array(z.tuple([z.string(), time])),
  window: z.optional(SavedWindow),
  windowSeenAt: time,
  previous: z.optional(SavedWindow),
  history: z.array(SavedEntry),
});
export type SavedEngine = z.infer<typeof SavedEngine>;

type WithHeadline<T, H> = Omit<T, "headline"> & { headline: H };
type TrackOf<H> = Omit<Track, "standing" | "held"> & Partial<Record<"standing" | "held", WithHeadline<Standing, H>>>;

function convertTracks<A, B>(
  tracks: Partial<Record<string, TrackOf<A>>>,
  convert: (headline: A) => B,
): Record<string, TrackOf<B>> {
  const one = (standing?: WithHeadline<Standing, A>) =>
    standing && { ...standing, headline: convert(standing.headline) };
  return Object.fromEntries(
    entriesOf(tracks).map(([key, track]) => [key, { ...track, standing: one(track.standing), held: one(track.held) }]),
  );
}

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
    [...groupBy(areas.keys(), (key) => areas.get(key) as AreaRecord)].map(([record, keys]) => ({
      ...record,
      areas: keys.map((key) => name(state.names.get(key) ?? key)),
      tracks: convertTracks(record.tracks, headline),
    }));
  const body = {
    records: records(state.areas),
    official: records(state.official),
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
  const records = (from: SavedEngine["records"] = []): State["areas"] => {
    const areas = new Map<string, AreaRecord>();
    for (const { areas: members, ...fields } of from) {
      const record = { ...fields, tracks: convertTracks(fields.tracks, headline) };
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
    names,
    handled: new Map(saved.handled),
    window: window(saved.window),
    windowSeenAt: saved.windowSeenAt,
    previous: window(saved.previous),
    history: saved.history.map(entry),
    wakeAt: 0,
  };
}
