import { onTestFinished } from "vitest";
import { Clock } from "../../src/base/clock.ts";
import { parseOptions } from "../../src/options/schema.ts";
import { Health } from "../../src/sources/health.ts";
import { Intake } from "../../src/sources/intake.ts";
import { startFeed } from "./feed.ts";
import { catalog, testLog } from "./play.ts";

/** A feed, and what a source needs to read it in this process. `replies` fills with the messages of each good reply. */
export async function sourceRig(options = {}) {
  const feed = await startFeed();
  const log = testLog();
  const clock = new Clock(log);
  const replies = [];
  const sink = {
    get snapshot() {
      return { catalog, now: clock.now(), offset: clock.offset };
    },
    onMessages: (messages) => replies.push(messages),
  };
  const context = {
    options: parseOptions({ ...feed.options, ...options }, log.warn),
    clock,
    log,
    health: new Health(1000, log, performance.now()),
    intake: new Intake(sink, log),
    recorder: { record: () => undefined },
    onHealth: () => undefined,
  };
  onTestFinished(() => feed.stop());
  return {
    feed,
    context,
    replies,
    health: (name) => context.health.report.sources[name],
    start(source) {
      onTestFinished(() => source.stop());
      return source.start();
    },
  };
}
