import { type Instruction, isInShelter, SIREN_INSTRUCTIONS } from "../alerts/instructions.ts";
import type { MessageType } from "../alerts/meaning.ts";
import type { Headline } from "../alerts/message.ts";
import type { PlaceStatus } from "./place-status.ts";
import type { EndReason } from "./state.ts";

/** What a place is being told of: a message, or an end that no message brought. */
export interface Occasion {
  type: MessageType | "expired" | "cleared";
  headline: Headline;
}

/** Why the status is ok. It is `all_clear` only if nothing at all keeps people in. */
export function reasonOf({ level, ending, unfollowed }: PlaceStatus): EndReason | null {
  if (level !== "ok" || !ending) return null;
  return ending.reason === "all_clear" && unfollowed.length > 0 ? null : ending.reason;
}

/** The same for an event. A general all-clear is a reason to come out even where nothing had sounded. */
export function reasonOn({ type, headline }: Occasion, status: PlaceStatus): EndReason | null {
  if (status.level !== "ok") return null;
  if (type === "expired" || type === "cleared") return type;
  if (type !== "all_clear" || status.unfollowed.length > 0) return null;
  return status.ending?.reason ?? (headline.threat ? null : "all_clear");
}

function preAlertInstruction({ kind }: Headline): Instruction | null {
  if (kind === "unread_flash") return null;
  return kind === "near" ? "stay_near" : "get_ready";
}

function afterAllClear({ parts, ending }: PlaceStatus): Instruction | null {
  const orders = parts.flatMap(({ state }) => state.stayNear ?? []);
  if (orders.some(({ hasLapsed }) => !hasLapsed)) return "stay_near";
  // Nobody lifted it, so we cannot say that it is all clear.
  return orders.some(({ until }) => until > (ending?.at ?? 0)) ? null : "all_clear";
}

/** What people in a place should do now. */
export function instructionOf(status: PlaceStatus): Instruction | null {
  const [first] = status.inForce;
  if (!first) return reasonOf(status) === "all_clear" ? afterAllClear(status) : null;
  // "Evacuate" is an alert of the threat `other`, but that one's "take shelter" would be its opposite.
  if (first.alert.headline.topic === "evacuation") return null;
  return first.concern === "pre_alert" ? preAlertInstruction(first.alert.headline) : SIREN_INSTRUCTIONS[first.concern];
}

/** With gunmen about, the stairwell and the street's shelter are the dangerous places. A lone "hide" needs no more words. */
export function mustStayInsideHome({ inForce, unfollowed }: PlaceStatus, instruction: Instruction | null): boolean {
  const concerns = [...inForce, ...unfollowed].map(({ concern }) => concern);
  if (!concerns.includes("infiltration")) return false;
  if (instruction === "hide") return concerns.some((concern) => concern !== "infiltration");
  return isInShelter(instruction) || instruction === "get_ready" || instruction === "stay_near";
}

/** The instruction in an event. People who are outside after an earthquake must still hear that sirens are expected. */
export function instructionOn(occasion: Occasion, status: PlaceStatus): Instruction | null {
  const { type, headline } = occasion;
  const standing = instructionOf(status);
  if (type === "pre_alert" && !isInShelter(standing)) return preAlertInstruction(headline);
  if (status.level !== "ok") return standing;
  if (type === "notice") return headline.known && headline.kind === "notice" ? standing : null;
  return reasonOn(occasion, status) === "all_clear" ? afterAllClear(status) : null;
}
