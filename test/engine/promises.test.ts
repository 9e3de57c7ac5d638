import fc from "fast-check";
import { expect, test } from "vitest";
import { AIRCRAFT, AWAY, END, HOME, INFILTRATION, PRE, payload, ROCKETS, tzofarAlert } from "../support/messages.ts";
import { at, play, rowAt } from "../support/play.ts";

const SIRENS = [
  { type: "alert", title: ROCKETS, live: 1, history: 1, tzofar: 0 },
  { type: "alert", title: AIRCRAFT, live: 6, history: 2, tzofar: 5 },
  { type: "alert", title: INFILTRATION, live: 13, history: 10, tzofar: 2 },
];
const ALL_CLEARS = [END, `${ROCKETS} - ${END}`].map((title) => ({ type: "all_clear", title, live: 10, history: 13 }));
const OTHERS = [
  { type: "pre_alert", title: PRE, live: 10, history: 14 },
  { type: "pre_alert", title: PRE, live: 13, history: 14 },
  { type: "notice", title: "יש להמשיך לשהות במרחב המוגן", live: 10, history: 13 },
  { type: "notice", title: "האירוע טרם הסתיים", live: 10, history: 13 },
  { type: "drill", title: `תרגיל ${ROCKETS}`, live: 101, history: 15, tzofar: 0 },
];

/** What the Command said, and how late each source passed it on, if at all. */
const messages = (kinds, leastGap) =>
  fc.array(
    fc.record({
      kind: fc.constantFrom(...kinds),
      areas: fc.constantFrom([HOME], [AWAY], [AWAY, HOME]),
      gap: fc
        .integer({ min: leastGap, max: 700 })
        .chain((gap) => fc.constantFrom(gap, leastGap, leastGap + (gap % 30))),
      live: fc.option(fc.integer({ min: 0, max: 20 }), { freq: 3 }),
      tzofar: fc.option(fc.integer({ min: 0, max: 5 }), { freq: 2 }),
      history: fc.option(fc.integer({ min: 3, max: 100 }), { freq: 3 }),
    }),
    { minLength: 1, maxLength: 10 },
  );
const mishaps = fc.array(
  fc.tuple(fc.integer({ min: 0, max: 1500 }), fc.constantFrom("junk", "restart", "crash", "cache")),
  { maxLength: 8 },
);

/** Plays it all in time order. A crash loses what the last reply changed, as if it fell before the saving. */
function run(said, troubles, onStep = () => undefined) {
  const p = play({}, { attributes: false });
  const [steps, rows, served, crashes] = [[], [], [], []];
  let time = 0;
  let unsaved;
  for (const message of said) {
    time += message.gap;
    message.time = time;
    const { kind, areas } = message;
    const body = payload(kind.live, kind.title, areas);
    const again = payload(kind.live, kind.title, [...areas, "צפת - עיר"]);
    const live = (reply) => (now) => served.push(reply) && p.live(now, reply);
    if (message.live !== null)
      steps.push(
        [time + message.live, live(body), message],
        [time + message.live + 2, live(body), message],
        [time + message.live + 4, live(again), message],
      );
    if (message.tzofar !== null && "tzofar" in kind) {
      const push = tzofarAlert(at(time), kind.tzofar, areas, { isDrill: kind.type === "drill" });
      steps.push([time + message.tzofar, (now) => p.tzofar(now, push), message]);
    }
    const own = areas.map((area) => rowAt(time, kind.history, kind.title, area));
    if (message.history !== null)
      steps.push([time + message.history, (now) => rows.unshift(...own) && p.history(now, ...rows), message]);
  }
  const mishap = {
    junk: (now) => p.live(now, "<html>").tell("history")(now, '[{"alertDate":').tzofar(now, "{"),
    restart: (now) => p.restart(now),
    crash: (now) => crashes.push(now) && p.restart(now, unsaved),
    cache: (now) => served[0] && p.live(now, served[0]),
  };
  for (const [when, what] of troubles) steps.push([when + 0.5, mishap[what]]);
  for (const [now, act, message] of steps.sort((a, b) => a[0] - b[0])) {
    p.at(now);
    const before = p.save();
    if (message) message.heard = true;
    act(now);
    unsaved = message ? before : undefined;
    onStep(p);
  }
  return { p: p.at(time + 8000), crashes };
}

test("each new siren for my area is announced, and only once unless a crash fell before its saving", () => {
  const holds = fc.property(
    messages([...SIRENS, ...SIRENS, ...ALL_CLEARS, ...OTHERS], 110),
    mishaps,
    (said, troubles) => {
      const { p, crashes } = run(said, troubles);
      const alarms = p
        .cityEvents()
        .filter((event) => event.type === "alert")
        .map((event) => Date.parse(event.timestamp));
      for (const [index, { kind, areas, heard, time }] of said.entries()) {
        const count = alarms.filter((when) => when >= at(time) && when < at(said[index + 1]?.time ?? 1e6)).length;
        const due = Number(Boolean(kind.type === "alert" && areas.includes(HOME) && heard));
        expect(count).toBeGreaterThanOrEqual(due);
        expect(count).toBeLessThanOrEqual(due + crashes.filter((when) => when < (said[index + 1]?.time ?? 1e6)).length);
      }
    },
  );
  fc.assert(holds, { seed: 3, numRuns: 300 });
});

test("all_clear is reported only after one was received for my area", () => {
  const holds = fc.property(messages([...SIRENS, ...ALL_CLEARS, ...OTHERS], 1), mishaps, (said, troubles) => {
    run(said, troubles, (p) => {
      const received = said.some(
        ({ kind, areas, heard }) => heard && kind.type === "all_clear" && areas.includes(HOME),
      );
      const status = p.frames.at(-1).entities.find(({ id }) => id === "sensor.red_alert_status");
      if (!received) expect([...p.told(), status.attributes().reason]).not.toContain("all_clear");
    });
  });
  fc.assert(holds, { seed: 4, numRuns: 300 });
});

test("a siren that is the last word on my area stands, however the sources and their all-clears overtake each other", () => {
  const holds = fc.property(messages([SIRENS[0], ...ALL_CLEARS, ...OTHERS], 30), (said) => {
    run(said, [], (p) => {
      const last = said.findLast(
        ({ kind, areas, heard }) => heard && areas.includes(HOME) && ["alert", "all_clear"].includes(kind.type),
      );
      if (last?.kind.type === "alert" && p.monitor().scene.now < at(last.time + 3500))
        expect(p.state("status")).toBe("alert");
    });
  });
  fc.assert(holds, { seed: 5, numRuns: 300 });
});

test("a pre-alert, notice, all-clear or drill never turns a siren sensor on", () => {
  const holds = fc.property(messages([...ALL_CLEARS, ...OTHERS], 0), mishaps, (said, troubles) => {
    const { p } = run(said, troubles);
    expect([p.flips("active_alert"), p.flips("city_active_alert"), p.flips("history_list")]).toEqual([
      ["off"],
      ["off"],
      ["0"],
    ]);
    expect(p.flips("status")).not.toContain("alert");
  });
  fc.assert(holds, { seed: 6, numRuns: 200 });
});
