import { expect, test } from "vitest";
import { kmFromCountry } from "../../src/areas/country.ts";
import { parseOptions } from "../../src/options/schema.ts";
import { isDoubted, Track, trustedFix, watchedPoints, withReport } from "../../src/status/positions.ts";
import { Places, Positions } from "../../src/status/watched-places.ts";
import { catalog, outlines, testLog } from "../support/play.ts";

const POINTS = {
  holon: { lat: 32.0158, lon: 34.7874 },
  nextDoor: { lat: 32.017, lon: 34.7874 },
  haifa: { lat: 32.794, lon: 34.9896 },
  eilat: { lat: 29.5577, lon: 34.9519 },
  beirut: { lat: 33.8209, lon: 35.4884 },
  amman: { lat: 31.7226, lon: 35.9932 },
  cairo: { lat: 30.1219, lon: 31.4056 },
  paris: { lat: 48.8566, lon: 2.3522 },
};
const MINUTE = 60_000;
const nameOf = ({ lat }) => Object.keys(POINTS).find((name) => POINTS[name].lat === lat);

/** Each report is `[minute, point, more]`. The track is saved and opened again after each, as by a restart. */
function trackOf(...reports) {
  return reports.reduce(
    (track, [minute, name, more]) =>
      Track.parse(JSON.parse(JSON.stringify(withReport(track, { at: minute * MINUTE, point: POINTS[name], ...more })))),
    undefined,
  );
}
const vague = { accuracy: 2500 };
const restored = { coreStartedAt: 50 * MINUTE };

test.each([
  ["a good fix", [[0, "holon"]], 1, "holon", false],
  [
    "a vague fix",
    [
      [0, "holon"],
      [60, "haifa", vague],
    ],
    61,
    "holon",
    true,
  ],
  ["a vague fix and nothing better", [[0, "haifa", vague]], 1, "haifa", true],
  ["an unavailable entity", [[0, "holon"], [5]], 6, "holon", true],
  ["an entity that is back", [[0, "holon"], [5], [6, "holon"]], 7, "holon", false],
  [
    "Beirut",
    [
      [0, "holon"],
      [5, "beirut"],
    ],
    6,
    "holon",
    true,
  ],
  [
    "Beirut, Amman and Cairo",
    [
      [0, "holon"],
      [5, "beirut"],
      [99, "amman"],
      [900, "cairo"],
    ],
    1444,
    "holon",
    true,
  ],
  [
    "a day in Cairo",
    [
      [0, "holon"],
      [5, "cairo"],
      [1500, "cairo"],
    ],
    1501,
    "cairo",
    false,
  ],
  [
    "back from Beirut",
    [
      [0, "holon"],
      [5, "beirut"],
      [6, "holon"],
    ],
    6,
    "holon",
    false,
  ],
  [
    "Beirut, then far from the last good fix",
    [
      [0, "holon"],
      [5, "beirut"],
      [6, "eilat"],
    ],
    7,
    "eilat holon",
    true,
  ],
  [
    "a jump",
    [
      [0, "holon"],
      [1, "eilat"],
    ],
    10,
    "eilat holon",
    true,
  ],
  [
    "a jump that has stood",
    [
      [0, "holon"],
      [1, "eilat"],
      [9, "eilat"],
    ],
    11,
    "eilat",
    false,
  ],
  [
    "a position that flaps",
    [
      [0, "holon"],
      [1, "eilat"],
      [2, "holon"],
      [3, "eilat"],
    ],
    12,
    "eilat holon",
    true,
  ],
  [
    "a drive",
    [
      [0, "holon"],
      [60, "haifa"],
    ],
    60,
    "haifa",
    false,
  ],
  [
    "a fix that wanders",
    [
      [0, "holon"],
      [0.01, "nextDoor"],
    ],
    1,
    "nextDoor",
    false,
  ],
  [
    "Paris",
    [
      [0, "holon"],
      [1, "paris"],
    ],
    2,
    "paris",
    false,
  ],
  [
    "a zone that is moved",
    [
      [0, "holon", { isExact: true }],
      [0, "cairo", { isExact: true }],
    ],
    1,
    "cairo",
    false,
  ],
  [
    "Beirut, restored by Core",
    [
      [0, "holon"],
      [5, "beirut"],
      [51, "beirut", restored],
    ],
    52,
    "holon",
    true,
  ],
  [
    "an older fix, restored by Core",
    [
      [0, "haifa"],
      [45, "holon"],
      [51, "haifa", restored],
    ],
    99,
    "holon haifa",
    true,
  ],
])("%s", (_, reports, minute, watched, doubted) => {
  const track = trackOf(...reports);
  expect(
    watchedPoints(track, minute * MINUTE)
      .map(nameOf)
      .join(" "),
  ).toBe(watched);
  expect(isDoubted(track, minute * MINUTE)).toBe(doubted);
  expect(trustedFix(track, minute * MINUTE) === undefined).toBe(doubted);
});

test("a fix is trusted for 12 hours, and a restored state does not make it younger", () => {
  const track = trackOf([0, "holon"], [51, "holon", restored]);
  expect([720, 721].map((minute) => trustedFix(track, minute * MINUTE)?.at)).toEqual([0, undefined]);
});

test("a restored state is watched and not trusted, when nothing else is known", () => {
  const track = trackOf([51, "haifa", restored]);
  expect([watchedPoints(track, 52 * MINUTE), trustedFix(track, 52 * MINUTE)]).toEqual([[POINTS.haifa], undefined]);
});

test("an entity that comes back with the very same coordinates has no new fix", () => {
  expect(trustedFix(trackOf([0, "paris"], [60], [61, "paris"]), 62 * MINUTE).at).toBe(0);
});

test("every area is in the country", () => {
  const outside = catalog.areas.filter(({ centre }) => centre && kmFromCountry(centre) > 0);
  expect(outside.map(({ name }) => name)).toEqual([]);
});

test("a place watches both ends of a jump, lets go in time, and tells the log of neither", () => {
  const [log, clock] = [testLog(), { minute: 1, now: () => clock.minute * MINUTE, offset: 0 }];
  const options = parseOptions({ auto_home: false, places: [{ name: "kid", entity: "person.kid" }] }, console.warn);
  // As 1.1.0 saved it.
  const saved = { value: Positions.parse({ "person.kid": { ...POINTS.holon, movedAt: 7 } }), save: () => undefined };
  const places = new Places(options, catalog, { outlines, saved, clock, log });
  const kid = () => [places.all[1].coverage.watched.map(({ name }) => name), places.all[1].isDoubted];
  expect([kid(), places.all[1].movedAt]).toEqual([[["חולון"], false], 7]);
  places.move("person.kid", { at: MINUTE, point: POINTS.eilat });
  expect([kid(), places.tick()]).toEqual([[["אילת", "חולון"], true], false]);
  clock.minute = 11;
  expect([places.tick(), kid(), log.lines]).toEqual([true, [["אילת"], false], []]);
});
