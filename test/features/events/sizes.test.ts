import { expect, test } from "vitest";
import { jsonBytes } from "../../../src/base/text.ts";
import { withinCoresLimit } from "../../../src/features/events/logic/event-size.ts";
import { AWAY, HOME, siren } from "../../support/messages.ts";
import { catalog, play } from "../../support/play.ts";

const long = (start, count, length) => Array.from({ length: count }, (_, n) => `${start} ${n} ${"א".repeat(length)}`);

test.each([
  ["many names", long("ישוב", 3900, 300)],
  ["a few huge names", long("ישוב", 200, 9900)],
  ["huge names inside my own city", long("חיפה -", 200, 9900)],
])("with %s, every event and state stays far below Core's limit, and keeps the known areas", (_, madeUp) => {
  const huge = { title: "ת".repeat(10_000), desc: "ד".repeat(10_000) };
  const p = play({ city_names: [HOME, "Haifa"] }).live(0, siren([...madeUp, AWAY, HOME], huge));
  const [mine, country] = [...p.cityEvents(), ...p.events()].map((event) =>
    withinCoresLimit(event, p.monitor().snapshot),
  );
  const states = p.lines.filter(({ entity_id }) => entity_id);
  expect(Math.max(...[mine, country, ...states].map(jsonBytes))).toBeLessThan(400_000);
  expect(mine.cities).toContain(HOME);
  expect(country.truncated).toBe(true);
  for (const list of [country.cities, country.new_cities, p.attributes().cities])
    expect(list).toEqual(expect.arrayContaining([HOME, AWAY]));
});

test("a siren for every area in the country is not cut", () => {
  const p = play().live(0, siren(catalog.areas.map(({ name }) => name)));
  const [event] = p.events();
  expect(event.cities.length).toBeGreaterThan(1400);
  expect(withinCoresLimit(event, p.monitor().snapshot)).toBe(event);
  expect(p.attributes().cities).toHaveLength(event.cities.length);
});
