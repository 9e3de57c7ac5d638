import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { buildForm, formFile } from "../../scripts/add-on-form.ts";
import { THREATS } from "../../src/alerts/threats.ts";
import { LANGUAGES } from "../../src/base/language.ts";
import { ALARM_FIELDS } from "../../src/options/alarms.ts";
import { PLACE_FIELDS } from "../../src/options/places.ts";
import { OPTIONS, parseOptions } from "../../src/options/schema.ts";
import { START_FLAGS } from "../support/start-flags.ts";

const read = (path) => parse(readFileSync(path, "utf8"), { logLevel: "error" });
const config = read("config.yaml");
const keys = (object) => Object.keys(object).sort();

test("the schema has every option, with the program's defaults, and the rest are optional", () => {
  expect([keys(config.schema), keys(config.schema.places[0])]).toEqual([keys(OPTIONS), keys(PLACE_FIELDS)]);
  expect(parseOptions(config.options, console.warn)).toEqual(parseOptions({}, console.warn));
  expect(keys(config.schema).filter((key) => !(key in config.options) && !config.schema[key].endsWith("?"))).toEqual(
    [],
  );
  expect(config.schema.language.slice("list(".length, -1).split("|").sort()).toEqual([...LANGUAGES].sort());
  expect(config.schema.places[0].threats).toEqual([`list(${THREATS.join("|")})?`]);
});

test("the program takes every bound and choice that the schema does", () => {
  const allowed = Object.entries(config.schema).flatMap(([key, type]) => {
    const values = /^(?:float|list)\((.*)\)/.exec(String(type))?.[1].split(/[,|]/) ?? [];
    return values.map((value) => [key, value]);
  });
  expect(allowed.length).toBeGreaterThan(10);
  for (const [key, value] of allowed) expect(String(parseOptions({ [key]: value }, console.warn)[key])).toBe(value);
});

test.each(LANGUAGES)('the form in %s is as "npm run docs" makes it', (language) => {
  expect(readFileSync(formFile(language), "utf8")).toBe(buildForm(language));
});

test.each(LANGUAGES)("the form in %s names every option and field", (language) => {
  const { configuration } = read(formFile(language));
  expect([keys(configuration), keys(configuration.places.fields)]).toEqual([keys(OPTIONS), keys(PLACE_FIELDS)]);
  expect(keys(configuration.alarms.fields)).toEqual(keys(ALARM_FIELDS));
  const fields = [configuration, configuration.places.fields, configuration.alarms.fields].flatMap(Object.values);
  for (const { name, description } of fields) expect([typeof name, typeof description]).toEqual(["string", "string"]);
});

test("the add-on's version is the package's", () => expect(config.version).toBe(read("package.json").version));

test("the image and npm start give Node the flags that the benchmark measures", () => {
  const command = ["node", ...START_FLAGS, "dist/main.js"];
  expect(JSON.parse(/^ENTRYPOINT (.*)/m.exec(readFileSync("Dockerfile", "utf8"))[1])).toEqual(command);
  expect(read("package.json").scripts.start).toBe(`${command.join(" ")} run`);
});

test("no stray file would be taken for an add-on's", () => {
  const roots = readdirSync(".", { withFileTypes: true }).filter(
    ({ name }) => !["node_modules", ".git", "dist", "data"].includes(name),
  );
  const files = roots.flatMap((entry) =>
    entry.isDirectory()
      ? readdirSync(entry.name, { recursive: true }).map((path) => `${entry.name}/${path}`)
      : entry.name,
  );
  expect(files.filter((path) => /(^|\/)(config|build|repository)\.(.*\.)?(ya?ml|json)$/.test(path)).sort()).toEqual([
    "config.yaml",
    "repository.yaml",
  ]);
});

test("the blueprints offer every threat", () => {
  const blueprints = ["phone", "speaker", "lights", "actions"].map((name) => read(`blueprints/${name}.yaml`));
  for (const { blueprint } of blueprints) {
    expect([
      blueprint.input.threats.default,
      blueprint.input.threats.selector.select.options.map(({ value }) => value),
    ]).toEqual([THREATS, THREATS]);
  }
});
