import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { encodeText } from "../../src/base/encoding.ts";
import { readOptionsFile } from "../../src/options/file.ts";
import { slugOf } from "../../src/options/places.ts";
import { parseOptions } from "../../src/options/schema.ts";
import { HOME } from "../support/messages.ts";
import { scratch } from "../support/product.ts";

const dir = scratch();
afterAll(() => rmSync(dir, { recursive: true }));

function load(content, warnings = []) {
  writeFileSync(join(dir, "options"), content);
  const warn = (warning) => warnings.push(warning);
  return readOptionsFile(join(dir, "options"), warn).then((given) => parseOptions(given, warn));
}

const YAML = `interval: 5\nmqtt: true\ncity_names:\n  - ${HOME}\n`;
const indented = YAML.replace(/^(?=.)/gm, "  ");

test("an empty shapes_url turns the download off, while any other empty address means its default", async () => {
  const defaults = await load("");
  expect(defaults.shapes_url).toMatch(/^https:/);
  for (const empty of ['""', ""])
    expect(await load(`shapes_url: ${empty}\nlive_url: ${empty}`)).toEqual({ ...defaults, shapes_url: "" });
});

test.each([
  ["plain", YAML],
  ["with a mark and CRLF", `\ufeff${YAML.replaceAll("\n", "\r\n")}`],
  ["in UTF-16", Buffer.from(`\ufeff${YAML}`, "utf16le")],
  ["in the Hebrew code page", encodeText(YAML, "windows-1255")],
  ["as JSON with texts for values", `{"interval": "5", "mqtt": "True", "city_names": "${HOME}", "timer": null}`],
  [
    "with direction marks, curled quotes and hard spaces",
    `\u200finterval: 5\nmqtt: Yes\ncity_names:\n\u00a0\u00a0- \u202b“${HOME}”\u202c\n`,
  ],
  [
    "as the app's apps.yaml",
    `red_alerts_israel:\n  module: red_alerts_israel\n  class: Red_Alerts_Israel\n${indented.replace("true", "True")}`,
  ],
  ["among other apps", `hello:\n  module: hello\n  key: !secret key\nmine:\n  module: red_alerts_israel\n${indented}`],
])("options %s give the clean result", async (_, content) => {
  expect(await load(content)).toMatchObject({ interval: 5, mqtt: true, city_names: [HOME], timer: 120 });
});

test.each([
  ["interval: 0.5", /Option interval: 0.5 cannot be used. Write a number of seconds from 1/],
  ["timer: soon\nlanguage: fr", /Option timer.*\nOption language.*he, en, ru, ar/],
  ["city_name: x", /no option "city_name". Did you mean "city_names"/],
  ["sensor_name: Red Alert", /Option sensor_name.*small Latin letters/],
  ["mqtt: home/#", /Option mqtt.*no \+ or #/],
  ["city_names: !secret home", /Option city_names.*!secret/],
  ["places: [{name: x}]", /Option places: "x" has nothing to watch/],
  ["places: [{name: x, entity: light.hall}]", /Option places: entity: .*zone, person or device_tracker/],
  ["places: [{name: x, city_names: y, threats: rocket}]", /threats: .*one of rockets/],
  ["places: [{name: x, city_name: y}]", /Did you mean "city_names"/],
  ["places: [{name: Home, city_names: y}]", /"Home" is taken/],
  ["interval: 1\ninterval: 2", /line 2/],
  ["timer: 5\nred_alerts_israel:\n  timer: 6", /timer is set both/],
  ["red_alerts_israel:\n  timer: 6\nplace:\n  name: x", /no option "place". Did you mean "places"/],
  ["hello:\n  module: hello", /only another app \(hello\)/],
  ["city_names: &a [*a]", /Option city_names: this value cannot be used/],
  ["- a list", /name: value/],
])("%j stops the start with the name and the fix", (content, message) =>
  expect(load(content)).rejects.toThrow(message),
);

test.each(["mqtt_url: tcp://me:hunter2@host", 'mqtt_url: "mqtt://me:hunter2@host', "proxy_url: [me:hunter2]"])(
  "the error for %s repeats no password",
  async (content) => {
    expect(await load(content).catch((error) => error.message)).toMatch(/^(?!.*hunter2).*(_url|line 1)/);
  },
);

test("a stranger's key and a guessed code page are reported, and stop nothing", async () => {
  const warnings = [];
  await load(encodeText(`${YAML}colour_of_the_sky: blue`, "windows-1255"), warnings);
  expect(warnings).toEqual([expect.stringContaining("Windows-1255"), expect.stringContaining("colour_of_the_sky")]);
});

test("a place's id is fixed by its name", () => {
  expect(["Mom & Dad", "הורים", "Дача", "🏠"].map(slugOf)).toEqual([
    "mom_dad",
    "hvrym",
    "dacha",
    expect.stringMatching(/^place_\w{6}$/),
  ]);
});
