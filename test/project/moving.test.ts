import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { parseOptions } from "../../src/options/schema.ts";
import { allClear, HOME, siren } from "../support/messages.ts";
import { catalog, play } from "../support/play.ts";

const page = readFileSync("docs/moving.md", "utf8");
const [options, automation] = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parse(text));

test("the block to paste has every option that the Supervisor asks for, at its default", () => {
  expect({ ...options, city_names: [] }).toEqual(parse(readFileSync("config.yaml", "utf8")).options);
  expect(parseOptions(options, console.warn).city_names).toHaveLength(1);
});

test("the trigger for the all-clear matches the all-clear's event alone", () => {
  const wanted = Object.entries(automation.triggers[0].event_data);
  const events = play()
    .live(0, siren([HOME]))
    .live(600, allClear([HOME]))
    .live(900, siren([HOME]))
    .at(9000)
    .cityEvents();
  expect(events.map((event) => wanted.every(([key, value]) => event[key] === value))).toEqual([
    false,
    true,
    false,
    false,
  ]);
});

test("the districts' new names are ones that the add-on gives", () => {
  const districts = catalog.areas.map(({ district }) => district);
  for (const name of ["אילת", "ירושלים", "דן", "גולן דרום", "גולן צפון"]) {
    expect([page.includes(`\`${name}\``), districts.includes(name)]).toEqual([true, true]);
  }
});
