import { SIREN_INSTRUCTIONS } from "../../src/alerts/instructions.ts";
import type { Entity, FeedAttributes, StatusAttributes } from "../../src/views/contract.ts";
import type { Words } from "../words/en.ts";

export type FaceName = keyof Words["faces"];
export type Warning = "blind" | "silent" | "offline" | "unwatched";

/** What the card and the page both know. */
export interface Situation {
  /** `hidden` on a read-only page, which does not say whose areas are whose. */
  status: Entity<StatusAttributes> | undefined | "hidden";
  feed: Entity<FeedAttributes> | undefined;
  windowIsOpen: boolean;
  link: "connecting" | "ok" | "silent" | "offline";
  /** Add to the device's clock for the add-on's. */
  skew: number;
}

export interface Face {
  name: FaceName;
  /** A fault, shown beside an alert that it must not hide. */
  warning?: Warning;
}

const ENDING_SHOWS_FOR = 30 * 60_000;
/** Where there are no seconds to count, as beside Gaza, "go to shelter" must still be up long enough to be read. */
const SHELTER_SHOWS_AT_LEAST = 15_000;

export function situationOf(
  entities: Record<string, Entity | undefined>,
  base: string,
  place: string,
): Omit<Situation, "link" | "skew"> {
  const isWanted = (id: string): boolean => {
    const name = (entities[id]?.attributes as Partial<StatusAttributes> | undefined)?.place;
    return (
      id === `sensor.${base}_${place}_status` ||
      (name === place && id.startsWith(`sensor.${base}_`) && id.endsWith("_status"))
    );
  };
  const id = place === "home" ? `sensor.${base}_status` : Object.keys(entities).find(isWanted);
  return {
    status: entities[id ?? ""] as Entity<StatusAttributes> | undefined,
    feed: entities[`binary_sensor.${base}_feed`] as Entity<FeedAttributes> | undefined,
    windowIsOpen: entities[`binary_sensor.${base}`]?.state === "on",
  };
}

export function warningOf({ status, feed, link }: Situation): Warning | undefined {
  if (link === "offline" || link === "silent") return link;
  if (!feed && link === "connecting") return undefined;
  if (!feed || !["on", "off"].includes(feed.state) || feed.attributes.script_status === "terminated") return "silent";
  if (feed.state === "off") return "blind";
  return status === "hidden" || status?.attributes.watched?.length ? undefined : "unwatched";
}

/** An alert always shows. A calm face shows only when everything is known to work. */
export function faceOf(situation: Situation, now: number): Face {
  const { status, feed, link, windowIsOpen } = situation;
  const warning = warningOf(situation);
  const mine = status === "hidden" ? undefined : status;
  const besideAlert = warning === "unwatched" ? undefined : warning;
  if (mine?.state === "alert") return { name: alertFace(mine.attributes, now), warning: besideAlert };
  if (mine?.state === "pre_alert") return { name: preAlertFace(mine.attributes), warning: besideAlert };
  if (warning) return { name: warning };
  if (link === "connecting" || feed?.attributes.script_status === "initializing") return { name: "connecting" };
  if (!mine) return { name: windowIsOpen ? "country" : "quiet" };
  return { name: endingFace(mine.attributes, now) ?? (windowIsOpen ? "elsewhere" : "quiet") };
}

function alertFace({ instruction, threats, shelter_by, since }: StatusAttributes, now: number): FaceName {
  // Just after an update, Home Assistant may still hold a status that has no instruction.
  const action = instruction ?? SIREN_INSTRUCTIONS[threats[0] ?? "other"];
  if (action !== "shelter") return action;
  const deadline = Math.max(Date.parse(shelter_by ?? "") || 0, Date.parse(since ?? "") + SHELTER_SHOWS_AT_LEAST);
  return now < deadline ? "shelter" : "stay_in_shelter";
}

/** With no instruction, the add-on could not read the message, and we must not guess at one. */
function preAlertFace({ instruction }: StatusAttributes): FaceName {
  return instruction ?? "official_message";
}

/** What an `ok` status still has to say about the last alert, if anything. */
function endingFace(status: StatusAttributes, now: number): FaceName | undefined {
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
