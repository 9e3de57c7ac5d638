import { jsonBytes } from "../../../base/text.ts";
import { isRaised, statusOf } from "../../../engine/place-status.ts";
import { ATTRIBUTE_BYTES } from "../../../status/size-limits.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { Episode, PlaceTimeline, TimelineAttributes } from "../contract.ts";
import { episodesOf } from "./episodes.ts";
import { DAYS_KEPT, type Fact } from "./facts.ts";

/** Within the recorder's limit. The places take turns, each with its newest episode first, until the room is used. */
export function timelineAttributes(
  snapshot: Snapshot,
  facts: ReadonlyMap<string, readonly Fact[]>,
): TimelineAttributes {
  const all = new Map<PlaceTimeline, Episode[]>();
  for (const place of snapshot.places) {
    const own = facts.get(place.name) ?? [];
    if (own.length === 0 && place.coverage.watched.length === 0) continue;
    const episodes = episodesOf(own, snapshot.now + snapshot.offset, isRaised(statusOf(snapshot.real, place)));
    all.set({ place: place.name, episodes: [], truncated: false }, episodes);
  }
  const attributes = { icon: "mdi:timeline-clock-outline", days: DAYS_KEPT, places: [...all.keys()] };
  let room = ATTRIBUTE_BYTES - jsonBytes(attributes);
  const turns = Math.max(0, ...[...all.values()].map(({ length }) => length));
  for (let turn = 0; turn < turns; turn++) {
    for (const [timeline, episodes] of all) {
      const episode = episodes[turn];
      if (!episode || timeline.truncated) continue;
      const bytes = jsonBytes(episode) + 1;
      timeline.truncated = bytes > room;
      if (timeline.truncated) continue;
      timeline.episodes.push(episode);
      room -= bytes;
    }
  }
  return attributes;
}
