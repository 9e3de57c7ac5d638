import type { End, EndReason, LastWord, Phase, Standing, Track } from "./state.ts";

export type Trigger = "pre_alert" | "alert" | "stay" | "all_clear" | "timeout" | "clear";
export type Effect = "none" | "begin" | "repeat" | "hold" | "renew" | "end" | "confirm" | "dismiss";

/** The status of one area for one threat. Nothing else changes a phase. */
export const TRANSITIONS: Readonly<Record<Phase, Readonly<Record<Trigger, readonly [Phase, Effect]>>>> = {
  ok: {
    pre_alert: ["pre_alert", "begin"],
    alert: ["alert", "begin"],
    stay: ["ok", "none"],
    all_clear: ["ok", "confirm"],
    timeout: ["ok", "none"],
    clear: ["ok", "none"],
  },
  pre_alert: {
    pre_alert: ["pre_alert", "repeat"],
    alert: ["alert", "begin"],
    stay: ["pre_alert", "none"],
    all_clear: ["ok", "end"],
    timeout: ["ok", "end"],
    clear: ["ok", "dismiss"],
  },
  alert: {
    pre_alert: ["alert", "hold"],
    alert: ["alert", "repeat"],
    stay: ["alert", "renew"],
    all_clear: ["ok", "end"],
    timeout: ["ok", "end"],
    clear: ["ok", "dismiss"],
  },
};

export interface Cause {
  trigger: Trigger;
  at: number;
  /** When we heard of it, if that was later. */
  heardAt?: number;
  /** What the message would put in force. */
  offer?: Standing;
  isNews?: boolean;
}

const QUIET: Track = { phase: "ok" };

export function advance(track: Track | undefined = QUIET, { trigger, at, heardAt, offer, isNews }: Cause): Track {
  const [phase, effect] = TRANSITIONS[track.phase][trigger];
  const { standing } = track;
  const ended = (reason: EndReason): End => ({
    reason,
    at,
    heardAt,
    of: standing ? { ...lastWord(standing), phase: track.phase, heardAt: standing.heardAt } : track.end?.of,
  });
  switch (effect) {
    case "none":
      return track;
    case "begin":
      return { phase, standing: offer };
    case "repeat":
      return { phase, held: track.held, standing: standing && offer && repeated(standing, offer, isNews === true) };
    case "hold":
      return { phase, standing, held: offer };
    case "renew": {
      if (!standing || !offer) return track;
      const until = Math.max(standing.until, offer.until);
      // An all-clear may follow a notice closely, so the live file's lag must not count against it.
      const notice = { ...offer, last: offer.issuedAt ?? offer.last };
      return { ...track, standing: { ...standing, ...lastWord(standing, notice), until, instructed: true } };
    }
    case "confirm":
      return track.end && track.end.reason !== "all_clear" ? { phase, end: ended("all_clear") } : track;
    case "dismiss":
      return { phase, end: ended("cleared") };
    case "end": {
      const over = { phase, end: ended(trigger === "timeout" ? "expired" : "all_clear") };
      const { held } = track;
      const outlasts = held && (trigger === "timeout" ? held.until > at : held.last > at);
      return outlasts ? advance(over, { trigger: "pre_alert", at, offer: held }) : over;
    }
  }
}

function lastWord(standing: LastWord, offer = standing): LastWord {
  return {
    last: Math.max(standing.last, offer.last),
    liveId: isLowerId(offer.liveId, standing.liveId) ? standing.liveId : (offer.liveId ?? standing.liveId),
    issuedAt: Math.max(standing.issuedAt ?? 0, offer.issuedAt ?? 0) || undefined,
  };
}

function repeated(standing: Standing, offer: Standing, isNews: boolean): Standing {
  const shared = { ...lastWord(standing, offer), heardAt: standing.heardAt };
  const later = Math.max(standing.until, offer.until);
  if (isNews) return { ...offer, ...shared, until: later, vague: standing.vague && offer.vague };
  // The same siren again. Only the live file says how long to stay, and it may not have been the first to tell.
  if (offer.instructed === standing.instructed) return { ...standing, ...shared, until: later };
  return offer.instructed
    ? { ...offer, ...shared, since: standing.since, lag: standing.lag }
    : { ...standing, ...shared };
}

/** False unless both are numbers. They pass 2^53, so they are compared as digits. */
export function isLowerId(id: string | undefined, than: string | undefined): boolean {
  if (!id || !than || !/^\d+$/.test(id + than)) return false;
  return id.length === than.length ? id < than : id.length < than.length;
}
