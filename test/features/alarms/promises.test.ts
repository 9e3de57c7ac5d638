import fc from "fast-check";
import { expect, test } from "vitest";
import { kmBetween } from "../../../src/areas/geometry.ts";
import { statusOf } from "../../../src/engine/place-status.ts";
import { trustedFix } from "../../../src/status/positions.ts";
import { alarmHouse, isCriticalPush, POINTS } from "../../support/alarm-house.ts";
import { AIRCRAFT, AWAY, END, HOME, INFILTRATION, PRE, payload, ROCKETS, row } from "../../support/messages.ts";
import { at } from "../../support/play.ts";

const [ME, QUIET, SPEAKER, LIGHT, BELL] = ["notify.android", "notify.quiet", "media_player.s", "light.l", "siren.b"];
const DEVICES = [ME, QUIET, SPEAKER, LIGHT, BELL];
const ALARMS = [
  { phones: [ME], speakers: [SPEAKER], lights: [LIGHT], sirens: [BELL], voice: "tts.v" },
  { phones: [QUIET], quietWhenAway: true },
  { place: "parents", phones: [ME], speakers: [SPEAKER], lights: [LIGHT], voice: "tts.v" },
];
const CENTRES = { home: POINTS.holon, parents: POINTS.eilat };
const SIRENS = [
  [1, ROCKETS],
  [6, AIRCRAFT],
  [13, INFILTRATION],
];
const INFILTRATION_ENDS = "הסתיים אירוע חדירת מחבלים - ניתן לצאת מהבתים";

const one = (...values) => fc.constantFrom(...values);
const areas = one([HOME], [HOME], [AWAY], [HOME, AWAY]);
const happening = fc.oneof(
  { weight: 4, arbitrary: fc.record({ say: one(...SIRENS, SIRENS[0], [10, PRE]), areas }) },
  { weight: 3, arbitrary: fc.record({ end: one(END, END, INFILTRATION_ENDS), areas }) },
  { weight: 2, arbitrary: fc.record({ breaks: one(...DEVICES) }) },
  {
    weight: 2,
    arbitrary: fc.record({ moves: one(ME, QUIET), to: one(...Object.keys(POINTS)), age: one(0, 0, 7200, 50_000) }),
  },
  fc.record({ answers: one(ME, QUIET) }),
  fc.record({ restarts: fc.constant(true) }),
  fc.record({ mends: fc.constant(true) }),
);
const night = fc.array(fc.tuple(one(1, 2, 7, 20, 70, 140), happening), { minLength: 3, maxLength: 16 });

/** Plays a night. `watch` is called after each happening, two seconds on, with the city events that it brought. */
function playNight(steps, watch, onCall = (_h, _call) => undefined) {
  const h = alarmHouse(ALARMS, { places: [{ name: "parents", city_names: [AWAY] }] }, { beat: 0.5 });
  h.onCall = (call) => onCall(h, call);
  for (const [wait, step] of steps) {
    h.until(h.now + wait).saidAt = h.now;
    const [since, told] = [h.now, h.p.updates.length];
    if (step.say) h.p.live(h.now, payload(...step.say, step.areas));
    if (step.end) h.p.history(h.now, ...step.areas.map((area) => row(at(h.now), 13, step.end, area)));
    if (step.breaks) h.refusing.add(step.breaks);
    if (step.mends) h.refusing.clear();
    if (step.moves) h.move(step.moves, POINTS[step.to], step.age);
    if (step.answers) h.press(step.answers);
    if (step.restarts) h.restart();
    const events = h.p.updates.slice(told).flatMap(({ cityEvents }) => cityEvents);
    watch(h.until(h.now + 2), since, events);
  }
  return h;
}

const statusAt = (h, name) => {
  const { shown, places } = h.world().snapshot;
  return statusOf(
    shown,
    places.find((place) => place.name === name),
  );
};

/** Worked out apart from the product, from the towns' centres, and so with a margin. */
function isRuledOut(h, phone, place) {
  const { now } = h.world().snapshot;
  const fix = trustedFix(h.state.tracks[phone.replace("notify", "device_tracker")], now);
  return fix !== undefined && kmBetween(fix, CENTRES[place]) > 20 + (100 * (now - fix.at)) / 3_600_000;
}

const RUNS = { numRuns: Number(process.env.NIGHTS ?? 30) };
const SLOW = { timeout: 600_000 };

test(
  "every device that can be reached rings for home's siren, but a quiet phone whose fix rules home out",
  SLOW,
  () => {
    const watch = (h, since, events) => {
      const siren = events.find(({ place, type }) => place === "home" && type === "alert");
      if (!siren) return;
      const isHiding = statusAt(h, "home").inForce.some(({ concern }) => concern === "infiltration");
      // A phone that is ruled out may be under a siren of its own, which nothing may cut.
      const isExcused = (id) => isRuledOut(h, id, "home") && (id === QUIET || statusAt(h, "parents").level === "alert");
      const rang = {
        [ME]: isExcused(ME) || h.did(ME, since).some(isCriticalPush),
        [QUIET]: isExcused(QUIET) || h.did(QUIET, since).some(isCriticalPush),
        [SPEAKER]: h.played(SPEAKER, since - 10.5).some((clip) => /^(siren|infiltration) /.test(clip)),
        [LIGHT]: h.stateOf(LIGHT).state === (isHiding ? "off" : "on"),
        [BELL]: h.stateOf(BELL).state === "on",
      };
      expect(DEVICES.filter((id) => !h.refusing.has(id) && !rang[id] && !(id === LIGHT && isHiding))).toEqual([]);
    };
    fc.assert(
      fc.property(night, (steps) => void playNight(steps, watch)),
      RUNS,
    );
  },
);

test("none rings after its end, nobody under alert is told to come out, and each is put back", SLOW, () => {
  const onCall = (h, { id, name, ring, message = "", clip = "", data }) => {
    const isWaking = ["siren", "hide", "pre_alert"].includes(ring.kind) && !["restore", "pause"].includes(name);
    if (isWaking && id !== LIGHT) expect(statusAt(h, ring.place).level).not.toBe("ok");
    if (!/come out/.test(message + clip + data?.tts_text)) return;
    const own = { [ME]: ["home", "parents"], [QUIET]: ["home"], [SPEAKER]: ["home"] }[id];
    const unsafe = own.filter((place) => statusAt(h, place).level !== "ok" && !isRuledOut(h, id, place));
    expect(unsafe).toEqual([]);
  };
  const property = fc.property(night, (steps) => {
    const h = playNight(steps, () => undefined, onCall);
    h.refusing.clear();
    h.until(h.now + 200).p.command({ action: "clear" });
    h.saidAt = h.now;
    h.until(h.now + 60);
    const settled = h.now;
    expect([LIGHT, BELL].map((id) => h.stateOf(id).state)).toEqual(["off", "off"]);
    expect([h.stateOf(SPEAKER).attributes.volume_level, h.state.savedDeviceStates]).toEqual([0.1, {}]);
    expect(h.until(settled + 100).calls.filter((call) => call.at > settled)).toEqual([]);
  });
  fc.assert(property, RUNS);
});
