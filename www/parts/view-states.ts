import type { Entity, FeedAttributes, TimelineAttributes } from "../contract.ts";
import type { ViewState } from "./banner.ts";
import { findStatus, otherStatuses } from "./family.ts";

/** What the card and the page each know of their own link to the add-on. */
export type Link = Pick<ViewState, "connectionState" | "clockOffset" | "core">;

/** What one place is drawn from, and then every other place, home first. */
export function viewStatesOf(
  entities: Record<string, Entity | undefined>,
  base: string,
  place: string,
  link: Link,
): [own: ViewState, ...others: ViewState[]] {
  const shared = {
    ...link,
    feed: entities[`binary_sensor.${base}_feed`] as Entity<FeedAttributes> | undefined,
    timeline: entities[`sensor.${base}_timeline`]?.attributes as TimelineAttributes | undefined,
    windowIsOpen: entities[`binary_sensor.${base}`]?.state === "on",
  };
  const own = findStatus(entities, base, place);
  const all = [findStatus(entities, base, "home"), ...otherStatuses(entities, base).map(([, status]) => status)];
  const others = all.flatMap((status) =>
    status?.attributes.place && status !== own ? [{ ...shared, place: status.attributes.place, status }] : [],
  );
  return [{ ...shared, place: own?.attributes.place ?? place, status: own }, ...others];
}
