import { TEST_MARK } from "../../alerts/categories.ts";
import { type Instruction, isInShelter, SIREN_INSTRUCTIONS } from "../../alerts/instructions.ts";
import type { MessageType } from "../../alerts/meaning.ts";
import type { Headline } from "../../alerts/message.ts";
import type { Threat } from "../../alerts/threats.ts";
import type { Watched } from "../../areas/coverage.ts";
import { cutChars } from "../../base/text.ts";
import { SECOND } from "../../base/time.ts";
import type { Place } from "../../engine/place.ts";
import type { InForce, PlaceStatus } from "../../engine/place-status.ts";
import type { EndReason } from "../../engine/state.ts";
import { rocketSeconds } from "../shelter-time.ts";
import type { Snapshot } from "../snapshot.ts";
import { PHRASES } from "./phrases/index.ts";
import type { Phrases } from "./phrases/phrases.ts";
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
}

interface Speech extends Situation {
  snapshot: Snapshot;
  phrases: Phrases;
  /** The areas, as they are said. */
  where: string;
}

type Alert = InForce & { concern: Threat };

/** In steps of five, so that a source's usual lag leaves the number that people know. */
function secondsLeft(seconds: number, elapsed: number): number {
  return seconds - 5 * Math.floor(Math.max(0, elapsed) / (5 * SECOND));
}

function commandsWords({ title }: Headline): string {
  return cutChars(title.replace(TEST_MARK, ""), 120).replace(/[.!:\s]+$/, "");
}

/** A wording that we do not know may say more than we have read in it. */
function withUnknownWords(parts: string[], headline: Headline | undefined): string[] {
  return headline && !headline.known ? [...parts, `${commandsWords(headline)}.`] : parts;
}

function nameOf(phrases: Phrases, threat: Threat, headline: Headline): string {
  return headline.topic ? phrases.topics[headline.topic] : phrases.threats[threat];
}

/** The alert that keeps the place in: its own, or else one that it does not follow. */
function leadingAlert({ inForce, unfollowed }: PlaceStatus): Alert | undefined {
  return [...inForce, ...unfollowed].find((item): item is Alert => item.concern !== "pre_alert");
}

function stillInForce({ snapshot, place, phrases, status }: Speech, { concern, alert }: Alert): [string, string] {
  const alike = [...status.inForce, ...status.unfollowed].filter((other) => other.concern === concern);
  const where = spokenName(
    snapshot,
    place,
    alike.flatMap(({ part }) => part.areas),
  );
  return [
    alert.headline.topic === "evacuation" ? phrases.leave : phrases.stay[SIREN_INSTRUCTIONS[concern]],
    phrases.stillInForce(nameOf(phrases, concern, alert.headline), where),
  ];
}

function aboutSiren(speech: Speech, headline: Headline): string[] {
  const { snapshot, phrases, where, areas, status, elapsed } = speech;
  const threat = headline.threat ?? "other";
  const happening = phrases.happening(nameOf(phrases, threat, headline), where);
  if (headline.topic === "evacuation" && speech.instruction === null)
    return withUnknownWords([phrases.leave, happening], headline);
  // A late row for aircraft, heard under a newer siren for an infiltration, still leads with "hide".
  const instruction = SIREN_INSTRUCTIONS[(status.level === "alert" && leadingAlert(status)?.concern) || threat];
  const hasCountdown = instruction === "shelter" && threat === "rockets";
  const seconds = hasCountdown ? secondsLeft(rocketSeconds(snapshot, areas) ?? 0, elapsed) : 0;
  const action = seconds > 0 ? phrases.shelterWithin(seconds) : phrases.act[instruction];
  return withUnknownWords([action, happening], headline);
}

function aboutStay(speech: Speech, headline: Headline): string[] {
  const { phrases, where, status } = speech;
  const leading = leadingAlert(status);
  const threat = headline.threat ?? leading?.concern ?? "other";
  const own = phrases.stillInForce(nameOf(phrases, threat, headline), where);
  if (leading && leading.concern !== threat) return withUnknownWords([...stillInForce(speech, leading), own], headline);
  return withUnknownWords([phrases.stay[SIREN_INSTRUCTIONS[threat]], own], headline);
}

function aboutNotice({ phrases, where }: Speech, headline: Headline): string[] {
  return [phrases.notice(headline.topic ? phrases.topics[headline.topic] : commandsWords(headline), where)];
}

function aboutPreAlert(speech: Speech, headline: Headline): string[] {
  const { phrases, where, status, instruction } = speech;
  const alert = status.level === "alert" ? leadingAlert(status) : undefined;
  const [stay, standing] = alert ? stillInForce(speech, alert) : [];
  const also = standing ? [standing] : [];
  if (headline.kind === "unread_flash") return [...aboutNotice(speech, headline), ...also];
  const isNear = headline.kind === "near";
  if (stay && isInShelter(instruction))
    return isNear ? [stay, ...also] : [stay, phrases.sirensExpected(where), ...also];
  const own = isNear ? [phrases.stayNear, phrases.appliesTo(where)] : [phrases.getReady, phrases.sirensExpected(where)];
  return withUnknownWords([...own, ...also], headline);
}

function aboutAllClear({ phrases, where, status, instruction, headline }: Speech): string[] {
  if (instruction === "stay_near") return [phrases.comeOutButStayNear, phrases.appliesTo(where)];
  // "Stay near" has timed out, and nobody has lifted it.
  if (instruction === null) return [phrases.checkInstructions];
  const ended = status.ending?.concern;
  const action = ended === "earthquake" || ended === "tsunami" ? phrases.goBack[ended] : phrases.comeOut;
  return withUnknownWords([action, phrases.over(where)], headline);
}

/** It says "come out" only when nothing at all keeps the place in. */
function aboutEnd(speech: Speech): string[] {
  const { snapshot, place, phrases, where, status, type, reason, headline } = speech;
  const alert = leadingAlert(status);
  const [first] = status.inForce;
  if (alert && (status.level === "alert" || (type === "all_clear" && !first))) return stillInForce(speech, alert);
  if (first) {
    const areas = status.inForce.flatMap(({ part }) => part.areas);
    return aboutPreAlert({ ...speech, where: spokenName(snapshot, place, areas) }, first.alert.headline);
  }
  if (reason === "all_clear") return aboutAllClear(speech);
  if (reason === "cleared") return [phrases.checkInstructions, phrases.cleared(where)];
  if (reason === null && headline?.threat)
    return [phrases.threatOver(nameOf(phrases, headline.threat, headline), where)];
  return [phrases.checkInstructions, phrases.expired(where)];
}

function partsOf(speech: Speech): string[] {
  const { type, headline } = speech;
  if (!headline || type === "all_clear" || type === "expired" || type === "cleared") return aboutEnd(speech);
  if (headline.kind === "stay") return aboutStay(speech, headline);
  if (type === "alert") return aboutSiren(speech, headline);
  return type === "pre_alert" ? aboutPreAlert(speech, headline) : aboutNotice(speech, headline);
}

/** `message`: first what to do, then why and where. It is short enough for a speaker. */
export function sentence(snapshot: Snapshot, situation: Situation): string {
  const phrases = PHRASES[snapshot.display.language];
  const where = spokenName(snapshot, situation.place, situation.areas);
  const text = partsOf({ ...situation, snapshot, phrases, where }).join(" ");
  return snapshot.isTest ? `${phrases.test}: ${text}` : text;
}
