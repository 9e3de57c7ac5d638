import { TEST_MARK } from "../../alerts/categories.ts";
import { type Instruction, isInShelter, SIREN_INSTRUCTIONS } from "../../alerts/instructions.ts";
import type { MessageType } from "../../alerts/meaning.ts";
import type { Headline } from "../../alerts/message.ts";
import type { Threat } from "../../alerts/threats.ts";
import type { Watched } from "../../areas/coverage.ts";
import { type SentenceKey, t, type Values } from "../../base/i18n.ts";
import { cutChars } from "../../base/text.ts";
import type { Place } from "../../engine/place.ts";
import type { InForce, PlaceStatus } from "../../engine/place-status.ts";
import type { EndReason } from "../../engine/state.ts";
import { shelterInsideHome } from "../place-rules.ts";
import { secondsLeft } from "../shelter-time.ts";
import type { Snapshot } from "../snapshot.ts";
import { spokenName } from "./place-name.ts";

/** What a place is to be told. */
export interface Situation {
  type: MessageType | EndReason;
  /** A status that has ended has none. */
  headline?: Headline;
  place: Place;
  areas: readonly Watched[];
  /** These three are as they are afterwards. */
  status: PlaceStatus;
  instruction: Instruction | null;
  reason: EndReason | null;
  /** How long ago the siren sounded. */
  elapsed: number;
  /** The place's other areas, which have this siren already. */
  besides?: readonly Watched[];
}

type Say = (key: SentenceKey, values?: Values) => string;

interface SentenceContext extends Situation {
  snapshot: Snapshot;
  say: Say;
  /** The areas, as they are said. */
  where: string;
}

type Alert = InForce & { concern: Threat };

function commandsWords({ title }: Headline): string {
  return cutChars(title.replace(TEST_MARK, ""), 120).replace(/[.!:\s]+$/, "");
}

/** A wording that we do not know may say more than we have read in it. */
function withUnknownWords(parts: string[], headline: Headline | undefined): string[] {
  return headline && !headline.known ? [...parts, `${commandsWords(headline)}.`] : parts;
}

function nameOf(say: Say, threat: Threat, headline: Headline): string {
  return headline.topic ? say(`status.topic.${headline.topic}`) : say(`status.threat.${threat}`);
}

/** The alert that keeps the place in: its own, or else one that it does not follow. */
function leadingAlert({ inForce, unfollowed }: PlaceStatus): Alert | undefined {
  return [...inForce, ...unfollowed].find((item): item is Alert => item.concern !== "pre_alert");
}

function stillInForce({ snapshot, place, say, status }: SentenceContext, { concern, alert }: Alert): [string, string] {
  const alike = [...status.inForce, ...status.unfollowed].filter((other) => other.concern === concern);
  const where = spokenName(
    snapshot,
    place,
    alike.flatMap(({ part }) => part.areas),
  );
  return [
    alert.headline.topic === "evacuation" ? say("status.leave") : say(`status.stay.${SIREN_INSTRUCTIONS[concern]}`),
    say("status.still_in_force", { what: nameOf(say, concern, alert.headline), where }),
  ];
}

function aboutSiren(context: SentenceContext, headline: Headline): string[] {
  const { snapshot, say, where, areas, status, elapsed } = context;
  const threat = headline.threat ?? "other";
  const happening = say("status.happening", { what: nameOf(say, threat, headline), where });
  if (headline.topic === "evacuation" && context.instruction === null)
    return withUnknownWords([say("status.leave"), happening], headline);
  // A late row for aircraft, heard under a newer siren for an infiltration, still leads with "hide".
  const instruction = SIREN_INSTRUCTIONS[(status.level === "alert" && leadingAlert(status)?.concern) || threat];
  const hasCountdown = instruction === "shelter" && threat === "rockets";
  const seconds = hasCountdown ? secondsLeft(snapshot, status, areas, elapsed) : 0;
  const action = seconds > 0 ? say("status.shelter_within", { seconds }) : say(`status.act.${instruction}`);
  return withUnknownWords([action, happening], headline);
}

function aboutStay(context: SentenceContext, headline: Headline): string[] {
  const { say, where, status } = context;
  const leading = leadingAlert(status);
  const threat = headline.threat ?? leading?.concern ?? "other";
  const own = say("status.still_in_force", { what: nameOf(say, threat, headline), where });
  if (leading && leading.concern !== threat)
    return withUnknownWords([...stillInForce(context, leading), own], headline);
  return withUnknownWords([say(`status.stay.${SIREN_INSTRUCTIONS[threat]}`), own], headline);
}

function aboutNotice({ say, where }: SentenceContext, headline: Headline): string[] {
  return [
    say("status.notice", {
      words: headline.topic ? say(`status.topic.${headline.topic}`) : commandsWords(headline),
      where,
    }),
  ];
}

function aboutPreAlert(context: SentenceContext, headline: Headline): string[] {
  const { say, where, status, instruction } = context;
  const alert = status.level === "alert" ? leadingAlert(status) : undefined;
  const [stay, standing] = alert ? stillInForce(context, alert) : [];
  const also = standing ? [standing] : [];
  if (headline.kind === "unread_flash") return [...aboutNotice(context, headline), ...also];
  const isNear = headline.kind === "near";
  if (stay && isInShelter(instruction))
    return isNear ? [stay, ...also] : [stay, say("status.sirens_expected", { where }), ...also];
  const own = isNear
    ? [say("status.stay_near"), say("status.applies_to", { where })]
    : [say("status.get_ready"), say("status.sirens_expected", { where })];
  return withUnknownWords([...own, ...also], headline);
}

function aboutAllClear({ say, where, status, instruction, headline }: SentenceContext): string[] {
  if (instruction === "stay_near") return [say("status.come_out_but_stay_near"), say("status.applies_to", { where })];
  // "Stay near" has timed out, and nobody has lifted it.
  if (instruction === null) return [say("status.check_instructions")];
  const ended = status.ending?.concern;
  const action =
    ended === "earthquake" || ended === "tsunami" ? say(`status.go_back.${ended}`) : say("status.come_out");
  return withUnknownWords([action, say("status.over", { where })], headline);
}

/** It says "come out" only when nothing at all keeps the place in. */
function aboutEnd(context: SentenceContext): string[] {
  const { snapshot, place, say, where, status, type, reason, headline } = context;
  const alert = leadingAlert(status);
  const [first] = status.inForce;
  if (alert && (status.level === "alert" || (type === "all_clear" && !first))) return stillInForce(context, alert);
  if (first) {
    const areas = status.inForce.flatMap(({ part }) => part.areas);
    return aboutPreAlert({ ...context, where: spokenName(snapshot, place, areas) }, first.alert.headline);
  }
  if (reason === "all_clear") return aboutAllClear(context);
  if (reason === "cleared") return [say("status.check_instructions"), say("status.cleared", { where })];
  if (reason === null && headline?.threat)
    return [say("status.threat_over", { what: nameOf(say, headline.threat, headline), where })];
  return [say("status.check_instructions"), say("status.expired", { where })];
}

function partsOf(context: SentenceContext): string[] {
  const { type, headline } = context;
  if (!headline || type === "all_clear" || type === "expired" || type === "cleared") return aboutEnd(context);
  if (headline.kind === "stay") return aboutStay(context, headline);
  if (type === "alert") return aboutSiren(context, headline);
  return type === "pre_alert" ? aboutPreAlert(context, headline) : aboutNotice(context, headline);
}

/** `message`: first what to do, then why and where. It is short enough for a speaker. */
export function sentence(snapshot: Snapshot, situation: Situation): string {
  const say: Say = (key, values) => t(snapshot.display.language, key, values);
  const where = spokenName(snapshot, situation.place, situation.areas, situation.besides);
  const [order, ...rest] = partsOf({ ...situation, snapshot, say, where });
  const inside = shelterInsideHome.applies(situation.status, situation.instruction)
    ? [say("status.stay_inside_home")]
    : [];
  const text = [order, ...inside, ...rest].join(" ");
  return snapshot.isTest ? say("status.test_message", { message: text }) : text;
}
