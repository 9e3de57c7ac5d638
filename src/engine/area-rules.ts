import type { Headline, Message } from "../alerts/message.ts";
import { THREATS, type Threat } from "../alerts/threats.ts";
import { entriesOf } from "../base/collections.ts";
import { MINUTE, SECOND } from "../base/time.ts";
import { isRepeat, isTold, MESSAGE_GAP, SIREN_GAP, seenKey, withSighting } from "./sightings.ts";
import type { AreaRecord, LastWord, Phase, Rules, Standing } from "./state.ts";
import { advance, isLowerId } from "./transitions.ts";

const PRE_ALERT_LASTS = 30 * MINUTE;
/** The live file shows a message about this long after it was issued. */
const LIVE_LAG = 8 * SECOND;

export interface Hearing {
  message: Message;
  headline: Headline;
  now: number;
  /** Young enough to sound an alarm. */
  fresh: boolean;
  everywhere: boolean;
  rules: Rules;
}

/** What one message does to one area. */
export interface Outcome {
  record: AreaRecord;
  /** News under this name. */
  isNews?: boolean;
  /** News for someone who lives there, who also hears what is said of the whole country. */
  isNewsHere?: boolean;
  /** For a pre-alert or alert that holds the window open: since when. */
  sightedAt?: number;
  /** It is no message for this area at all: a late all-clear, or the echo of another siren. */
  isVoid?: boolean;
}

export function hear(record: AreaRecord, hearing: Hearing): Outcome {
  if (hearing.message.type === "all_clear") return hearAllClear(record, hearing);
  return hearing.message.type === "notice" ? hearNotice(record, hearing) : hearWarning(record, hearing);
}

export function coveredBy(allClear: { threat: Threat | null }): readonly Threat[] {
  return allClear.threat ? [allClear.threat] : THREATS.filter((threat) => threat !== "infiltration");
}

function recall(record: AreaRecord, { message, now, fresh, everywhere }: Hearing) {
  const key = seenKey(message, everywhere);
  const repeats = isRepeat(record.seen[key], message, now);
  const at = message.at ?? now;
  return {
    at,
    told: isTold(record.seen[key], message),
    repeats,
    repeatsHere: repeats || isRepeat(record.seen[seenKey(message, !everywhere)], message, now),
    noted: { ...record, seen: withSighting(record.seen, key, at, fresh && !repeats ? now : at), touchedAt: now },
  };
}

function offerOf({ message, headline, now, rules }: Hearing): Standing {
  const at = message.at ?? now;
  const isPreAlert = message.type === "pre_alert";
  return {
    headline,
    since: at,
    lag: now - at,
    last: at,
    until: at + (isPreAlert ? PRE_ALERT_LASTS : message.minutes * MINUTE || rules.alertExpiry),
    heardAt: now,
    liveId: message.source === "live" ? message.id : undefined,
    issuedAt: message.issuedAt,
    instructed: !isPreAlert && message.minutes > 0,
    vague: message.nuance === "companion" && message.threat === "other",
  };
}

function hearWarning(record: AreaRecord, hearing: Hearing): Outcome {
  const { message, now, fresh } = hearing;
  const { at, told, repeats, repeatsHere, noted } = recall(record, hearing);
  const offer = offerOf(hearing);
  if (message.nuance === "companion" && hasSirenNear(record, at)) {
    return { record, isVoid: true, sightedAt: fresh ? at : undefined };
  }
  const threat = message.threat ?? "rockets";
  const track = record.tracks[threat];
  if (told || offer.until <= now || (message.at !== undefined && isOvertaken(record, threat, hearing, repeatsHere))) {
    return { record };
  }

  const trigger = message.type === "alert" ? "alert" : "pre_alert";
  const next = advance(track, { trigger, at, offer, isNews: !repeatsHere });
  const raised = next.phase !== track?.phase;
  const tracks = { ...record.tracks, [threat]: next };
  const sirenAt = { ...record.sirenAt };
  const vague = tracks.other?.standing;
  if (trigger === "alert" && threat !== "other" && vague?.vague && at - vague.last < SIREN_GAP) {
    delete tracks.other;
    delete sirenAt.other;
  }
  if (!fresh) return { record: { ...noted, tracks } };

  const isNews = raised || !repeats;
  const sightedAt = isNews ? now : at;
  if (trigger === "alert") sirenAt[threat] = Math.max(sirenAt[threat] ?? sightedAt, sightedAt);
  const preAlertAt = trigger === "alert" ? undefined : Math.max(record.preAlertAt ?? sightedAt, sightedAt);
  return { record: { ...noted, tracks, sirenAt, preAlertAt }, isNews, isNewsHere: raised || !repeatsHere, sightedAt };
}

function hasSirenNear({ tracks, seen }: AreaRecord, at: number): boolean {
  const keys = THREATS.filter((threat) => tracks[threat]?.phase === "alert").flatMap((threat) =>
    [false, true].map((everywhere) => seenKey({ type: "alert", threat }, everywhere)),
  );
  return keys.some((key) => seen[key] && at - seen[key].last < SIREN_GAP);
}

/** Whether something later has made this row moot. */
function isOvertaken(record: AreaRecord, threat: Threat, { message, fresh }: Hearing, repeats: boolean): boolean {
  const at = message.at ?? 0;
  const general = threat === "infiltration" ? undefined : record.over.general;
  if (at < Math.max(record.over[threat] ?? at, general ?? at)) return true;
  const { phase, standing } = record.tracks[threat] ?? {};
  if (phase !== "alert" && phase !== "pre_alert") return repeats;
  // A siren of the last two minutes is told even after a pre-alert, which never lowers one.
  const isMissedSiren = fresh && message.type === "alert" && phase === "pre_alert";
  return !isMissedSiren && standing !== undefined && at < standing.since && !repeats;
}

/** An all-clear is late if any measure says so. A live one has only its id to be ordered by. */
function isBehind({ id, at, issuedAt }: Message, standing: LastWord): boolean {
  if (issuedAt !== undefined && standing.issuedAt !== undefined && issuedAt <= standing.issuedAt) return true;
  return at === undefined ? isLowerId(id, standing.liveId) : at <= standing.last;
}

function hearAllClear(record: AreaRecord, hearing: Hearing): Outcome {
  const { message, now, fresh } = hearing;
  const { at, told, repeats, repeatsHere, noted } = recall(record, hearing);
  const tracks = { ...record.tracks };
  const sirenAt = { ...record.sirenAt };
  let { preAlertAt } = record;
  let endedOne = false;
  let spared: Phase | undefined;

  const covered = coveredBy(message);
  for (const threat of covered) {
    const track = tracks[threat];
    if (!track) continue;
    // What lapsed or was cleared by hand is still waiting for an all-clear of its own.
    const waiting = track.standing ?? (track.end?.reason === "all_clear" ? undefined : track.end?.of);
    if (waiting && isBehind(message, waiting)) {
      if (spared !== "alert") spared = track.end?.of?.phase ?? track.phase;
      continue;
    }
    if (track.end && at < track.end.at && track.end.reason === "all_clear") continue;
    // A pre-alert that is newer than a live all-clear survives it, as it does a row's.
    const endsAt = track.held && isBehind(message, track.held) ? Math.min(at, track.held.last - 1) : at;
    tracks[threat] = advance(track, { trigger: "all_clear", at: endsAt, heardAt: now });
    endedOne ||= track.phase !== "ok" && (fresh || (track.standing?.heardAt ?? now) < now);
    delete sirenAt[threat];
    if (threat === "rockets" && tracks[threat].phase === "ok") preAlertAt = undefined;
  }

  const scope = message.threat ?? "general";
  const issuedAt = message.at ?? Math.min(message.issuedAt ?? now - LIVE_LAG, now);
  const over = { ...record.over, [scope]: Math.max(record.over[scope] ?? issuedAt, issuedAt) };
  // Announcing it would tell someone under a newer siren that it is over.
  if (spared && (spared === "alert" || !endedOne)) {
    return {
      record: { ...record, tracks, sirenAt, over: message.at === undefined ? record.over : over },
      isVoid: true,
    };
  }
  const isNews = endedOne || (fresh && !told && !repeats);
  // Tzofar names the threat where the live file says only that it is over: one end, in two wordings.
  const isEcho =
    covered.every((threat) => tracks[threat] === record.tracks[threat]) &&
    covered.some((threat) => tracks[threat]?.end?.reason === "all_clear" && at - tracks[threat].end.at < MESSAGE_GAP);
  return {
    record: { ...noted, tracks, sirenAt, preAlertAt, over },
    isNews,
    isNewsHere: endedOne || (isNews && !repeatsHere && !isEcho),
  };
}

function hearNotice(record: AreaRecord, hearing: Hearing): Outcome {
  const { message, fresh } = hearing;
  const { at, told, repeats, repeatsHere, noted } = recall(record, hearing);
  const tracks = { ...record.tracks };
  if (message.nuance === "stay" && !told) {
    for (const [threat, track] of entriesOf(record.tracks)) {
      const applies = (message.threat ?? threat) === threat && at >= (track.standing?.since ?? at);
      if (applies) tracks[threat] = advance(track, { trigger: "stay", at, offer: offerOf(hearing) });
    }
  }
  const isNews = fresh && !repeats;
  return { record: { ...noted, tracks }, isNews, isNewsHere: isNews && !repeatsHere };
}

/** A payload that is stuck in a cache for longer than this must not hide the next siren. */
const STUCK_HIDES_FOR = 3 * MINUTE;

/** A handled payload, served again. It keeps on what is still on, and revives nothing. */
export function hearAgain(record: AreaRecord, { message, now, everywhere }: Hearing, age: number): Outcome {
  const threats = message.nuance === "companion" ? THREATS : [message.threat ?? "other"];
  const sounding = message.type === "alert" ? threats.filter((threat) => record.sirenAt[threat] !== undefined) : [];
  const preAlerting = message.type === "pre_alert" && record.preAlertAt !== undefined;
  if (sounding.length === 0 && !preAlerting) return { record };
  const key = seenKey(message, everywhere);
  const stillSeen = age < STUCK_HIDES_FOR && isRepeat(record.seen[key], message, now);
  return {
    sightedAt: now,
    record: {
      ...record,
      seen: stillSeen ? { ...record.seen, [key]: { last: now, heardAt: now } } : record.seen,
      sirenAt: { ...record.sirenAt, ...Object.fromEntries(sounding.map((threat) => [threat, now])) },
      preAlertAt: preAlerting ? now : record.preAlertAt,
      touchedAt: now,
    },
  };
}
