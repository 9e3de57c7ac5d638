import { expect, test } from "vitest";
import { Catalog } from "../../src/areas/catalog.ts";
import { resolveCoverage } from "../../src/areas/coverage.ts";
import { checkOptions } from "../../src/options/schema.ts";
import { writtenSettings } from "../../src/options/settings.ts";
import { bundledList, bundledOutlines } from "../../src/storage/assets.ts";

const GIVEN = {
  city_names: ["חולון", { not: "a name" }],
  sensor_name: "Red Alert",
  proxy_url: "socks://me:hunter2@host",
  places: [
    { name: "car", entity: "my phone" },
    { name: "parents", city_names: "חיפה" },
    { name: "Parents", city_names: "עכו" },
  ],
  alarms: [{ phones: "notify.family", lights: ["the hall"] }, { volume: 50 }],
};

test("each fault costs only the item or the option that has it, and is named without its password", () => {
  const { options, faults } = checkOptions(GIVEN, console.warn);
  expect(options).toMatchObject({
    city_names: ["חולון"],
    sensor_name: "red_alert",
    proxy_url: undefined,
    places: [{ name: "parents" }],
    alarms: [{ phones: ["notify.family"], lights: [] }],
  });
  expect(faults.map(({ option }) => option).join(" ")).toBe(
    "sensor_name city_names places places alarms alarms proxy_url",
  );
  expect(faults[2].problem).toMatch(/^Option places: entity: "my phone" cannot be used/);
  expect(JSON.stringify(faults)).not.toContain("hunter2");
});

test("the form gets the entries that were skipped too, so that a save cannot lose them", () => {
  const { places, alarms } = writtenSettings(GIVEN, checkOptions(GIVEN, console.warn).options);
  expect(places.map(({ name, entity, city_names }) => [name, entity, city_names])).toEqual([
    ["car", "my phone", []],
    ["parents", undefined, ["חיפה"]],
    ["Parents", undefined, ["עכו"]],
  ]);
  expect(alarms[0]).toMatchObject({ phones: ["notify.family"], speakers: [], lights: ["the hall"] });
});

const catalog = new Catalog(bundledList());
const entriesOf = (name) =>
  resolveCoverage(catalog, bundledOutlines(), { names: [name], radiusKm: 0 }).entries.map(({ entry, kind }) => [
    entry,
    kind,
  ]);

test("one string of areas is read as a list, around every name that holds commas itself", () => {
  const withCommas = catalog.areas.filter(({ name, retired }) => name.includes(",") && !retired);
  expect(withCommas.length).toBeGreaterThan(15);
  for (const { name } of withCommas) {
    expect(entriesOf(name)).toEqual([[name, "area"]]);
    expect(entriesOf(`חולון,${name}, בת ים`).map(([, kind]) => kind)).toEqual(["area", "area", "area"]);
  }
  expect(entriesOf("חולון, אין כזה")).toEqual([
    ["חולון", "area"],
    ["אין כזה", "none"],
  ]);
  expect(entriesOf("אין כזה, גם לא")).toEqual([["אין כזה, גם לא", "none"]]);
});
