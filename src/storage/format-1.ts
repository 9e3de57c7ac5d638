import * as z from "zod/mini";
import { liveNumberSays, TEST_MARK } from "../alerts/categories.ts";
import { classify } from "../alerts/classify.ts";
import { type Kind, MESSAGE_TYPES, type MessageType, ORIGINS } from "../alerts/meaning.ts";
import type { Headline } from "../alerts/message.ts";
import { hasOwnEnding, THREATS, type Threat } from "../alerts/threats.ts";
import { entriesOf } from "../base/collections.ts";
import { lifetimeOf } from "../engine/area-state.ts";
import { END_REASONS } from "../engine/state.ts";
import { type SavedArea, SavedEngine } from "./engine-codec.ts";

const time = z.number();
const threat = z.enum(THREATS);

const Standing = z.object({
  headline: z.number(),
  since: time,
  lag: z.optional(z.number()),
  last: time,
  issuedAt: z.optional(time),
  until: time,
  heardAt: time,
  vague: z.boolean(),
});
const Track = z.object({
  phase: z.enum(["ok", "pre_alert", "alert", "cleared"]),
  standing: z.optional(Standing),
  /** A pre-alert that came during the alert. */
  held: z.optional(Standing),
  end: z.optional(
    z.object({
      reason: z.enum(END_REASONS),
      at: time,
      heardAt: z.optional(time),
      of: z.optional(z.object({ last: time, phase: z.string(), heardAt: time })),
    }),
  ),
});
const Area = z.object({
  areas: z.array(z.number()),
  /** A pre-alert is kept under rockets. */
  tracks: z.partialRecord(threat, Track),
  seen: z.record(z.string(), z.object({ last: time, heardAt: time, brokenAt: z.optional(time) })),
  over: z.partialRecord(z.enum([...THREATS, "general"]), time),
  sirenAt: z.partialRecord(threat, time),
  preAlertAt: z.optional(time),
  touchedAt: time,
});
const OldHeadline = z.object({
  source: z.enum(ORIGINS),
  id: z.string(),
  cat: z.number(),
  type: z.enum(MESSAGE_TYPES),
  threat: z.nullable(threat),
  title: z.string(),
  desc: z.string(),
  minutes: z.number(),
});
const Engine = z.extend(SavedEngine, {
  headlines: z.array(OldHeadline),
  records: z.array(Area),
  official: z.optional(z.array(Area)),
});

const USUAL_KIND: Readonly<Record<MessageType, Kind>> = {
  alert: "siren",
  pre_alert: "warning",
  all_clear: "end",
  notice: "notice",
};

/** Its type and threat stay as people were told. The title is read again only for the details that format 1 lacks. */
function migrateHeadline(old: z.infer<typeof OldHeadline>): Headline {
  const meaning = classify(old.title.replace(TEST_MARK, ""), liveNumberSays(old.cat), old.desc);
  const agrees = meaning !== "drill" && meaning.type === old.type && meaning.threat === old.threat;
  return agrees ? { ...old, ...meaning } : { ...old, kind: USUAL_KIND[old.type], known: false };
}

function migrateAlert(old: z.infer<typeof Standing>, of: Threat | null): NonNullable<SavedArea["active"]["other"]> {
  const lastIssued = Math.max(old.last, old.issuedAt ?? 0);
  // An earthquake's alert was given an hour. It now waits for its own ending.
  const awaited = of && hasOwnEnding(of) ? lastIssued + lifetimeOf(of, 0, { alertExpiry: 0 }) : 0;
  return {
    headline: old.headline,
    since: old.since,
    heardAt: old.since + (old.lag ?? Math.max(0, old.heardAt - old.since)),
    raisedAt: old.heardAt,
    lastIssued,
    until: Math.max(old.until, awaited),
    namesNoThreat: old.vague,
  };
}

function migrateSightings({ seen, tracks }: z.infer<typeof Area>): SavedArea["sightings"] {
  const sightings: SavedArea["sightings"] = {};
  for (const [key, { last, heardAt }] of Object.entries(seen)) {
    const [type, of = ""] = key.split(":") as [MessageType, string?];
    const kind =
      type === "alert" && of === "other" && tracks.other?.standing?.vague ? "call_to_shelter" : USUAL_KIND[type];
    if (last >= (sightings[`${kind}:${of}`]?.at ?? last)) sightings[`${kind}:${of}`] = { at: last, heardAt };
  }
  return sightings;
}

function migrateArea(old: z.infer<typeof Area>): SavedArea {
  const { general, ...overBefore } = old.over;
  const area: SavedArea = {
    areas: old.areas,
    active: {},
    endings: {},
    overBefore,
    sightings: migrateSightings(old),
    sensorsFrom: { ...old.sirenAt, ...(old.preAlertAt !== undefined && { pre_alert: old.preAlertAt }) },
    updatedAt: old.touchedAt,
  };
  for (const ended of general === undefined ? [] : THREATS.filter((one) => !hasOwnEnding(one))) {
    area.overBefore[ended] = Math.max(general ?? 0, overBefore[ended] ?? 0);
  }
  if (area.overBefore.rockets) area.overBefore.pre_alert = area.overBefore.rockets;
  for (const [of, { phase, standing, held, end }] of entriesOf(old.tracks)) {
    const preAlert = phase === "pre_alert" ? standing : phase === "alert" ? held : undefined;
    if (preAlert) area.active.pre_alert = migrateAlert(preAlert, null);
    if (phase === "alert" && standing) area.active[of] = migrateAlert(standing, of);
    if (!end) continue;
    const { reason, at, heardAt = at } = end;
    const ending = {
      reason,
      at,
      heardAt,
      raisedAt: end.of?.heardAt ?? at,
      lastIssued: end.of?.last ?? at,
      namesNoThreat: false,
    };
    area.endings[end.of?.phase === "pre_alert" ? "pre_alert" : of] = ending;
  }
  return area;
}

/** The engine's part of a `state.json` that 1.0.0 wrote, in today's format. Throws if it does not fit format 1. */
export function migrateEngine(saved: unknown): SavedEngine {
  const old = Engine.safeParse(saved).data;
  if (!old) throw new Error("it does not have the fields of format 1");
  return {
    ...old,
    headlines: old.headlines.map(migrateHeadline),
    records: old.records.map(migrateArea),
    official: (old.official ?? []).map(migrateArea),
  };
}
