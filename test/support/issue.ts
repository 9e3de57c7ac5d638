import { classify } from "../../src/alerts/classify.ts";
import { IDLE } from "./feed.ts";
import { row } from "./messages.ts";
import { until } from "./wait.ts";

const read = (feed, source, times) => {
  const before = feed.count(source);
  return until(() => feed.count(source) >= before + times, `the ${source} file to be read`);
};

/**
 * Has the stand-in feed issue a payload, and resolves once the program has handled it. An all-clear goes out as
 * history rows, since a listed one would end no siren of the last 90 s.
 */
export async function issue(feed, payload) {
  if (classify(payload.title, "notice").type !== "all_clear") {
    feed.live = payload;
    return read(feed, "live", 2);
  }
  feed.live = IDLE;
  // A row's time is in whole seconds, and must fall after the siren's.
  await read(feed, "live", 2);
  feed.history = payload.data.map((area) => row(Date.now(), 13, payload.title, area));
  await read(feed, "history", 1);
  await read(feed, "live", 2);
}
