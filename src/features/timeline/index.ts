import { timingsOf } from "../../options/types.ts";
import type { FeatureDefinition } from "../feature.ts";
import { TimelineMemory } from "./saved.ts";
import { Timeline } from "./timeline.ts";

/** `sensor.<name>_timeline`: what happened at each place. The demo has none, since all that it plays is a test. */
export const timelineFeature: FeatureDefinition = {
  name: "timeline",
  create({ demo, options, log, saved, snapshot, refresh }) {
    if (demo) return undefined;
    const part = saved.open("timeline", TimelineMemory, []);
    const timings = timingsOf(options);
    return new Timeline({
      timings,
      log,
      snapshot,
      saved: part.value,
      save: (facts) => part.save(facts),
      onChange: refresh,
    });
  },
};
