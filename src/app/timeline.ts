import { guard } from "../base/log.ts";
import { Timeline } from "../outputs/timeline.ts";
import type { Context } from "./context.ts";

/** The demo has none: all that it plays is a test. */
export function createTimeline({ demo, log, storage, monitor, scene, requestSave }: Context): Timeline | undefined {
  if (demo) return undefined;
  const timeline = new Timeline({
    timings: monitor.deps.timings,
    log,
    saved: storage.memory.timeline ?? [],
    scene,
    save(memory) {
      storage.memory.timeline = memory;
      requestSave();
    },
    show: (attributes) => monitor.update({ timeline: attributes }),
  });
  guard(log, "the timeline", () => timeline.show());
  return timeline;
}
