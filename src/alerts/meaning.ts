import type { Threat } from "./threats.ts";

export const MESSAGE_TYPES = ["pre_alert", "alert", "all_clear", "notice"] as const;
export type MessageType = (typeof MESSAGE_TYPES)[number];

/** Where a message came from. The archive's rows count as `history`. */
export const ORIGINS = ["live", "history", "tzofar", "test"] as const;
export type Origin = (typeof ORIGINS)[number];

/** The kinds of thing that the Command says, each with the public type that automations see. */
export const KINDS = {
  /** Act now. */
  siren: "alert",
  /** "Enter the protected space", and no more. It often accompanies another siren. */
  call_to_shelter: "alert",
  /** Go on doing so. */
  stay: "notice",
  /** Sirens are expected. */
  warning: "pre_alert",
  /** Keep near a shelter. */
  near: "pre_alert",
  /** Words that we cannot read, which the history file lists among its urgent messages. */
  unread_flash: "pre_alert",
  /** It is over. */
  end: "all_clear",
  /** Come out, but keep near the shelter. */
  end_near: "all_clear",
  /** Nothing to do. */
  notice: "notice",
} as const satisfies Record<string, MessageType>;
export type Kind = keyof typeof KINDS;

/** What a wording is about, where its kind and threat do not say. Each has a sentence in every language. */
export const TOPICS = [
  "blast",
  "evacuation",
  "sirens_down",
  "sirens_back",
  "be_prepared",
  "follow_instructions",
  "no_action_needed",
  "update",
] as const;
export type Topic = (typeof TOPICS)[number];

export interface Meaning {
  type: MessageType;
  kind: Kind;
  /** None for a pre-alert, a general all-clear and most notices. */
  threat: Threat | null;
  /** The wording is in our table. Otherwise people are given the Command's own words too. */
  known: boolean;
  topic?: Topic;
}

/** An order about the protected space that does not say why. It could be for any threat. */
export function namesNoThreat({ kind, threat }: Meaning): boolean {
  return kind === "call_to_shelter" || (kind === "stay" && threat === null);
}
