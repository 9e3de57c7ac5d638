import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { RULES_PAGE, withRules } from "../../scripts/rules-page.ts";
import { CSV_HEADER } from "../../src/features/files/logic/log-rows.ts";
import { readinessFeature } from "../../src/features/readiness/index.ts";
import { timelineFeature } from "../../src/features/timeline/index.ts";
import { OPTIONS, parseOptions } from "../../src/options/schema.ts";
import { featuresOf } from "../support/features.ts";
import { HOME, siren } from "../support/messages.ts";
import { play } from "../support/play.ts";

const read = (path) => readFileSync(path, "utf8");
const reference = read("docs/reference.md");
const p = play({ mqtt: true, places: [{ name: "x", city_names: [HOME] }] }).live(0, siren([HOME]));

/** The rows of the table under a heading. */
function rows(heading) {
  const section = reference.split(new RegExp(`^#+ ${heading}\n`, "m"))[1].split(/^#/m)[0];
  return section
    .split("\n")
    .filter((line) => line.startsWith("| `"))
    .map((line) =>
      line
        .split("|")
        .slice(1)
        .map((cell) => cell.trim()),
    );
}
const named = (heading) =>
  rows(heading)
    .flatMap(([first]) => first.replaceAll("`", "").split(", "))
    .sort();
const fieldsOf = (...objects) =>
  [...new Set(objects.flatMap(Object.keys))].filter((key) => key !== "friendly_name").sort();

test("the list of rules is the engine's own (npm run docs)", () => {
  expect(read(RULES_PAGE)).toContain("`allClearSparesSiren`");
  expect(read(RULES_PAGE)).toBe(withRules(read(RULES_PAGE)));
});

test("the reference has every option with its default", () => {
  const defaults = Object.entries(OPTIONS).map(([key, [value]]) => [
    `\`${key}\``,
    value === undefined ? "none" : `\`${JSON.stringify(value)}\``,
  ]);
  expect(rows("Options").map((cells) => cells.slice(0, 2))).toEqual(defaults);
});

test("the reference has every entity and file", () => {
  const features = featuresOf(p);
  for (const feature of [readinessFeature, timelineFeature]) features.get(feature).start();
  onTestFinished(() => features.stop());
  const ids = features.entities(p.monitor().snapshot, "home-assistant").map(({ id }) => id.replace("_x_", "_<place>_"));
  expect(named("Entities")).toEqual([...ids, "input_boolean.red_alert_test"].sort());
  expect(named("Files")).toEqual(features.all.flatMap(({ downloads = [] }) => downloads).sort());
  expect(reference).toContain(CSV_HEADER.join(","));
});

test.each([
  ["Attributes of the six alert sensors", fieldsOf(p.attributes(), p.attributes("city"))],
  ["Attributes of a status", fieldsOf(p.attributes("status"))],
  ["Attributes of the feed sensor", fieldsOf(p.attributes("feed"))],
  [
    "Attributes of the history",
    fieldsOf(...["cities", "list", "group"].map((name) => p.attributes(`history_${name}`))),
  ],
  ["red_alert_city_event", fieldsOf(...p.cityEvents())],
  ["red_alert_event", fieldsOf(...p.events())],
  ["MQTT", fieldsOf(p.lines.at(-1).payload)],
])("the reference lists exactly the fields under %s", (heading, fields) => expect(named(heading)).toEqual(fields));

test("the options in the example of places are accepted", () => {
  const example = /```yaml\n(city_names:.*?)```/s.exec(read("docs/areas.md"))[1];
  expect(parseOptions(parse(example), console.warn).places.map(({ slug }) => slug)).toEqual(["parents", "car"]);
});

test("every link to a heading leads to one", () => {
  const pages = [
    "README.md",
    "DOCS.md",
    ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
  ];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./]*)#([\w-]+)\)/g)].map(([, path, anchor]) => [
      path ? join(dirname(page), path) : page,
      anchor,
    ]),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter(([page, anchor]) => !anchorsOf(page).includes(anchor))).toEqual([]);
});

test("every link between the docs leads to a file", () => {
  const pages = [
    "README.md",
    "DOCS.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/(?:\]\(|src=")([^)"#]+)/g)].flatMap(([, link]) =>
      // `npm run set-address` makes links to our own files absolute. Other sites cannot be checked here.
      /^https?:/.test(link) ? link.split("/HEAD/").slice(1) : join(dirname(page), link),
    ),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
