import {
  type Entity,
  type FeedAttributes,
  NO_RUN_TO_SHELTER,
  type StatusAttributes,
} from "../../src/views/contract.ts";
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

const ALL_CLEAR_SHOWS_FOR = 30 * 60_000;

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
  if (mine?.state === "alert") return { name: instruction(mine.attributes, now), warning: besideAlert };
  if (mine?.state === "pre_alert") return { name: "pre_alert", warning: besideAlert };
  if (warning) return { name: warning };
  if (link === "connecting" || feed?.attributes.script_status === "initializing") return { name: "connecting" };
  if (!mine) return { name: windowIsOpen ? "country" : "quiet" };
  const { reason, since, other_threats } = mine.attributes;
  if (other_threats?.length) return { name: "other_threat" };
  if (reason && (reason === "expired" || now - Date.parse(since ?? "") < ALL_CLEAR_SHOWS_FOR)) return { name: reason };
  return { name: windowIsOpen ? "elsewhere" : "quiet" };
}

function instruction({ threats, shelter_by, since }: StatusAttributes, now: number): FaceName {
  const [threat = "other"] = threats;
  if (threat === "infiltration") return "lock";
  if (NO_RUN_TO_SHELTER.includes(threat)) return "follow";
  // Where there are no seconds to count, "go" must still be up long enough to be read.
  return now < Math.max(Date.parse(shelter_by ?? "") || 0, Date.parse(since ?? "") + 15_000) ? "run" : "stay";
}
