import { isInShelter, SIREN_INSTRUCTIONS } from "../../../alerts/instructions.ts";
import type { Threat } from "../../../alerts/threats.ts";
import { EVERYWHERE } from "../../../areas/spelling.ts";
import { HOUR, isoTime, MINUTE, SECOND } from "../../../base/time.ts";
import { concernsEndedBy, endsUnnamedOrder } from "../../../engine/rules/all-clears.ts";
import type { Episode, TimelineStep } from "../contract.ts";
import type { Fact } from "./facts.ts";

type Step = Omit<TimelineStep, "at"> & Pick<Fact, "at" | "namesNoThreat">;

/** One area that waits for an all-clear. A pre-alert has no threat. */
interface Waiting {
  key: string;
  threat: Threat | undefined;
  namesNoThreat: Fact["namesNoThreat"];
  until: number;
}

interface Draft {
  steps: Step[];
  waiting: Waiting[];
  /** Some siren of it was never ended. */
  hasLapse: boolean;
}

/** Two sources tell of one siren seconds apart, and so do the quarters of one town. */
const SAME_STEP = 90 * SECOND;
const LATE_ALL_CLEAR = 12 * HOUR;
const MAX_STEPS = 40;

function ends({ threat, keys }: Fact, waiting: Waiting): boolean {
  if (!keys.includes(waiting.key) && !keys.includes(EVERYWHERE)) return false;
  const allClear = { threat: threat ?? null };
  if (waiting.namesNoThreat && endsUnnamedOrder(allClear)) return true;
  return concernsEndedBy(allClear).includes(waiting.threat ?? "pre_alert");
}

function lapseUpTo(time: number, draft: Draft): void {
  const lapsed = draft.waiting.filter(({ until }) => until <= time);
  if (lapsed.length === 0) return;
  draft.waiting = draft.waiting.filter(({ until }) => until > time);
  draft.hasLapse ||= lapsed.some(({ threat }) => threat);
  if (draft.waiting.length === 0)
    draft.steps.push({ type: "expired", at: Math.max(...lapsed.map(({ until }) => until)) });
}

function raise(draft: Draft, { type, at, threat, namesNoThreat, keys, until = at }: Fact): void {
  const isRenewal = type === "stay" && draft.waiting.some((waiting) => waiting.threat);
  const last = draft.steps.findLast((step) => step.type === type && step.threat === threat);
  if (!isRenewal && (!last || at - last.at >= SAME_STEP)) draft.steps.push({ type, at, threat, namesNoThreat });
  // A siren takes the place of every pre-alert: the stay in the shelter ends with the siren's own all-clear.
  if (threat) draft.waiting = draft.waiting.filter((waiting) => waiting.threat);
  for (const key of keys) {
    const renews = (waiting: Waiting): boolean =>
      waiting.threat === threat || (type === "stay" && namesNoThreat === true && waiting.threat !== undefined);
    const standing = draft.waiting.filter((waiting) => waiting.key === key && renews(waiting));
    for (const waiting of standing) {
      waiting.until = Math.max(waiting.until, until);
      waiting.namesNoThreat &&= namesNoThreat;
    }
    if (standing.length === 0) draft.waiting.push({ key, threat, namesNoThreat, until });
  }
}

function end(draft: Draft, fact: Fact): void {
  const { type, at } = fact;
  if (draft.waiting.length > 0) {
    draft.waiting = type === "cleared" ? [] : draft.waiting.filter((waiting) => !ends(fact, waiting));
    if (draft.waiting.length === 0)
      draft.steps.push({ type: type === "all_clear" && draft.hasLapse ? "expired" : type, at });
    return;
  }
  const last = draft.steps.at(-1);
  const sirens = draft.steps.filter((step) => step.threat);
  const isItsOwn = sirens.every(({ threat, namesNoThreat }) =>
    ends(fact, { key: fact.keys[0] ?? "", threat, namesNoThreat, until: at }),
  );
  const isLate = last && last.type !== "all_clear" && at - last.at > SAME_STEP && at - last.at < LATE_ALL_CLEAR;
  // It is shown, and counts for no minutes: it may be the end of a siren that we missed.
  if (type === "all_clear" && isLate && isItsOwn) draft.steps.push({ type, at });
}

function shelterMinutes(steps: readonly Step[]): number | null {
  const sirens = steps.filter(({ threat }) => threat);
  const ending = steps.find(({ type }) => type === "all_clear" || type === "expired" || type === "cleared");
  if (!sirens[0] || ending?.type !== "all_clear") return null;
  if (!sirens.every(({ threat }) => threat && isInShelter(SIREN_INSTRUCTIONS[threat]))) return null;
  return Math.floor((ending.at - sirens[0].at) / MINUTE);
}

/** Newest first. While the status is raised, the newest does not lapse: the engine knows of renewals that are no facts. */
export function episodesOf(facts: readonly Fact[], now: number, isRaised: boolean): Episode[] {
  const drafts: Draft[] = [];
  for (const fact of facts) {
    const draft = drafts.at(-1);
    if (draft) lapseUpTo(fact.at, draft);
    if (fact.type === "all_clear" || fact.type === "cleared") {
      if (draft) end(draft, fact);
      continue;
    }
    if (!draft?.waiting.length) drafts.push({ steps: [], waiting: [], hasLapse: false });
    raise(drafts.at(-1) as Draft, fact);
  }
  const newest = drafts.at(-1);
  if (newest && !isRaised) lapseUpTo(now, newest);
  return drafts.reverse().map(({ steps }) => ({
    steps: steps.toSpliced(1, Math.max(0, steps.length - MAX_STEPS)).map(({ at, type, threat }) => ({
      at: isoTime(at).replace(/\.\d+/, ""),
      type,
      ...(threat && { threat }),
    })),
    shelter_minutes: shelterMinutes(steps),
  }));
}
