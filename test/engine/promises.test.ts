import fc from "fast-check";
import { expect, test } from "vitest";
import { entityViewer } from "../../src/features/sensors/index.ts";
import { HOME } from "../support/messages.ts";
import { at } from "../support/play.ts";
import { ALL_CLEARS, issued, mishaps, OTHERS, run, SIRENS, STAY_ORDER } from "./simulated-feeds.ts";

/** The reference: the sirens that stand, by nothing but what the Command issued and when. */
function standing(messages) {
  const isEnded = (siren) =>
    messages.some(({ kind, time }) => kind.ends?.includes(siren.kind.threat) && time > siren.time);
  return messages.filter((message) => message.kind.threat && !isEnded(message));
}

const EVERYTHING = [...SIRENS, SIRENS[0], SIRENS[0], ...ALL_CLEARS, ALL_CLEARS[0], ...OTHERS, STAY_ORDER];
const RUNS = Number(process.env.PROPERTY_RUNS ?? 250);
const holds = (seed, ...property) => fc.assert(fc.property(...property), { seed, numRuns: RUNS });
const withoutCrashes = mishaps.map((all) => all.filter(([, mishap]) => mishap !== "crash"));
const statusOf = (p) =>
  entityViewer()(p.updates.at(-1).snapshot)
    .find(({ id }) => id === "sensor.red_alert_status")
    .attributes();
const sirenTimes = (p, threat) =>
  p
    .cityEvents()
    .flatMap((event) => (event.type === "alert" && event.threat === threat ? [Date.parse(event.timestamp)] : []));

test("nobody is told to come out under a later siren that any source has told us of", () => {
  holds(1, issued(EVERYTHING, 0), withoutCrashes, (messages, troubles) => {
    let seen = 0;
    run(messages, troubles, (p, heard) => {
      const events = p.cityEvents().slice(seen);
      seen += events.length;
      const threats = standing(heard).map(({ kind }) => kind.threat);
      expect(statusOf(p).threats).toEqual(expect.arrayContaining(threats));
      if (threats.length > 0) expect(events.map(({ reason }) => reason)).not.toContain("all_clear");
    });
  });
});

test("a siren that stands is announced as soon as any source tells it, unless its like has just been", () => {
  holds(2, issued(EVERYTHING, 0), withoutCrashes, (messages, troubles) => {
    run(messages, troubles, (p, heard, first, now) => {
      for (const siren of first.filter((message) => standing(heard).includes(message))) {
        // One siren can be seen for 100 s, and the next is no news for 60 s after that.
        const followsItsLike = heard.some(
          (other) => other !== siren && other.kind === siren.kind && other.time > siren.time - 160,
        );
        const times = sirenTimes(p, siren.kind.threat);
        if (followsItsLike) expect(times.length).toBeGreaterThan(0);
        else expect(times).toContain(at(now));
      }
    });
  });
});

test("people who may have come out are called back, once the history file shows a siren after the all-clear", () => {
  const filedAt = ({ time, history }) => time + (history ?? Infinity);
  // At most 55 s apart, so that a second siren comes while the first still counts as seen.
  const closeTogether = issued([SIRENS[0], ALL_CLEARS[0]], 0).map((messages) =>
    messages.map((message, index) => ({ ...message, areas: [HOME], time: 28 * index + (message.gap % 28) })),
  );
  holds(7, closeTogether, withoutCrashes, (messages, troubles) => {
    run(messages, troubles, (p, heard, _, now) => {
      for (const siren of standing(heard).filter((message) => filedAt(message) < now)) {
        const before = heard.filter(
          (other) => other.kind.ends && other.time < siren.time && filedAt(other) <= filedAt(siren),
        );
        for (const { time } of before) expect(sirenTimes(p, "rockets").at(-1)).toBeGreaterThanOrEqual(at(time));
      }
    });
  });
});

test("a siren on its own is announced once, and once more at most for each crash", () => {
  holds(3, issued(EVERYTHING, 200), mishaps, (messages, troubles) => {
    let sirens = 0;
    const p = run(messages, troubles, (_, heard) => (sirens = heard.filter(({ kind }) => kind.threat).length));
    const alarms = p.told().filter((type) => type === "alert").length;
    expect(alarms).toBeGreaterThanOrEqual(sirens);
    expect(alarms).toBeLessThanOrEqual(sirens + troubles.filter(([, mishap]) => mishap === "crash").length);
  });
});

test("once the history file has every row, the status is what the Command issued", () => {
  holds(4, issued([...SIRENS, ...ALL_CLEARS, ...OTHERS], 91), withoutCrashes, (given, troubles) => {
    const messages = given.map((message) => ({ ...message, history: message.history ?? 60 }));
    const threats = standing(messages.filter(({ areas }) => areas.includes(HOME))).map(({ kind }) => kind.threat);
    expect(new Set(statusOf(run(messages, troubles)).threats)).toEqual(new Set(threats));
  });
});

test("all_clear is reported only after one was received for my area", () => {
  holds(5, issued(EVERYTHING, 0), mishaps, (messages, troubles) => {
    run(messages, troubles, (p, heard) => {
      if (!heard.some(({ kind }) => kind.ends)) expect([...p.told(), statusOf(p).reason]).not.toContain("all_clear");
    });
  });
});

test("nothing but a siren turns a siren sensor on", () => {
  holds(6, issued([...ALL_CLEARS, ...OTHERS, STAY_ORDER], 0), mishaps, (messages, troubles) => {
    const p = run(messages, troubles);
    expect(["active_alert", "city_active_alert", "history_list"].map(p.flips)).toEqual([["off"], ["off"], ["0"]]);
  });
});
