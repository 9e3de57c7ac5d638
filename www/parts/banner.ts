import { SIREN_INSTRUCTIONS } from "../../src/alerts/instructions.ts";
import type { SentenceKey } from "../../src/base/i18n.ts";
import type { CoreState, Entity, FeedAttributes, StatusAttributes, TimelineAttributes } from "../contract.ts";

type NamesUnder<Prefix extends string, Key = SentenceKey> = Key extends `${Prefix}${infer Name}` ? Name : never;

export type BannerName = NamesUnder<"card.banner.">;
export type Warning = "blind" | "silent" | "offline" | "no_core" | "unwatched";

/** What a status is drawn from. The card fills it from `hass`, and the page from its stream. */
export interface ViewState {
  /** The place's name, or `home` for my areas. */
  place: string;
  /** `hidden` on a read-only page, which must not reveal where the user lives. */
  status: Entity<StatusAttributes> | undefined | "hidden";
  feed: Entity<FeedAttributes> | undefined;
  windowIsOpen: boolean;
  /** Of every place. A read-only page has none. */
  timeline?: TimelineAttributes;
  connectionState: "connecting" | "ok" | "silent" | "offline";
  /** Milliseconds to add to this device's clock to get the server's time. */
  clockOffset: number;
  /** The add-on's link to Home Assistant. Only the page knows it. */
  core?: CoreState;
}

export interface Banner {
  name: BannerName;
  /** A fault during an alert. It is shown under the instruction, never in its place. */
  warning?: Warning;
}

const ENDING_SHOWS_FOR = 30 * 60_000;
/** Where there are no seconds to count, as beside Gaza, "go to shelter" must still be up long enough to be read. */
const SHELTER_SHOWS_AT_LEAST = 15_000;

const HEADLINE_ONLY: readonly BannerName[] = ["shelter", "official_message", "official_order", "quiet", "connecting"];

export function hasAdvice(name: BannerName): name is BannerName & NamesUnder<"card.advice."> {
  return !HEADLINE_ONLY.includes(name);
}

/** Whether a status is `alert` or `pre_alert`. It takes the entity or its state. */
export function isRaised(status: ViewState["status"] | string): boolean {
  const state = typeof status === "object" ? status.state : status;
  return state === "alert" || state === "pre_alert";
}

const ORDERS_TO_SHELTER: readonly BannerName[] = [
  "shelter",
  "stay_in_shelter",
  "shelter_now",
  "get_ready",
  "stay_near",
];

/** While an infiltration stands, the stairwell and a shelter outside are the wrong place to go. */
export function mustStayInside(name: BannerName, { threats = [], other_threats = [] }: StatusAttributes): boolean {
  const standing = [...threats, ...other_threats];
  // Under "hide" it matters only while the street's siren is for something else too.
  const mayMislead = ORDERS_TO_SHELTER.includes(name) || (name === "hide" && standing.length > 1);
  return mayMislead && standing.includes("infiltration");
}

export function currentWarning({ status, feed, connectionState, core }: ViewState): Warning | undefined {
  if (connectionState === "offline" || connectionState === "silent") return connectionState;
  if (!feed && connectionState === "connecting") return undefined;
  if (!feed || !["on", "off"].includes(feed.state) || feed.attributes.script_status === "terminated") return "silent";
  if (feed.state === "off") return "blind";
  if (core === "down") return "no_core";
  return status === "hidden" || status?.attributes.watched?.length ? undefined : "unwatched";
}

/** An alert always shows. A calm banner shows only when everything is known to work. */
export function chooseBanner(viewState: ViewState, now: number): Banner {
  const { status, feed, connectionState, windowIsOpen } = viewState;
  const warning = currentWarning(viewState);
  const ownStatus = status === "hidden" ? undefined : status;
  const warningBesideAlert = warning === "unwatched" ? undefined : warning;
  if (ownStatus?.state === "alert")
    return { name: alertBanner(ownStatus.attributes, now), warning: warningBesideAlert };
  if (ownStatus?.state === "pre_alert")
    return { name: preAlertBanner(ownStatus.attributes), warning: warningBesideAlert };
  if (warning) return { name: warning };
  if (
    connectionState === "connecting" ||
    viewState.core === "connecting" ||
    feed?.attributes.script_status === "initializing"
  )
    return { name: "connecting" };
  if (!ownStatus) return { name: windowIsOpen ? "country" : "quiet" };
  return { name: endingBanner(ownStatus.attributes, now) ?? (windowIsOpen ? "elsewhere" : "quiet") };
}

function alertBanner({ instruction, threats, shelter_by, since }: StatusAttributes, now: number): BannerName {
  // An order to evacuate has no instruction of ours.
  if (instruction === null) return "official_order";
  // Just after an update, Home Assistant may still hold a status that has no instruction.
  const action = instruction ?? SIREN_INSTRUCTIONS[threats[0] ?? "other"];
  if (action !== "shelter") return action;
  const deadline = Math.max(Date.parse(shelter_by ?? "") || 0, Date.parse(since ?? "") + SHELTER_SHOWS_AT_LEAST);
  return now < deadline ? "shelter" : "stay_in_shelter";
}

/** With no instruction, the add-on could not read the message, and we must not guess at one. */
function preAlertBanner({ instruction }: StatusAttributes): BannerName {
  return instruction ?? "official_message";
}

/** What an `ok` status still has to say about the last alert, if anything. */
function endingBanner(status: StatusAttributes, now: number): BannerName | undefined {
  const { instruction, reason, since, other_threats } = status;
  if (other_threats?.length) return "other_threat";
  if (instruction === "stay_near") return "come_out_stay_near";
  if (reason === "expired") return "expired";
  const isRecent = now - Date.parse(since ?? "") < ENDING_SHOWS_FOR;
  if (!isRecent) return undefined;
  if (reason === "cleared") return "cleared";
  // A "stay near" that timed out keeps the reason `all_clear`, yet nobody has said that it is over.
  return instruction === "all_clear" ? "all_clear" : undefined;
}
