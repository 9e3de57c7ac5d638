import { readdirSync, readFileSync } from "node:fs";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { FORM } from "../../scripts/add-on-form.ts";
import { KEYS_OF, onlyKeys } from "../../scripts/locales.ts";
import { LANGUAGES } from "../../src/base/language.ts";
import { LOCALES } from "../../src/base/locales.ts";

const KEYS = Object.keys(LOCALES.en);

/** By path, without their comments. */
const SOURCES = new Map(
  ["src", "www", "blueprints"]
    .flatMap((dir) => readdirSync(dir, { recursive: true }).map((path) => `${dir}/${path}`))
    .filter((path) => /\.(ts|html|yaml)$/.test(path))
    .map((path) => [path, readFileSync(path, "utf8").replace(/^\s*(\/\*[\s\S]*?\*\/|(\/\/|# ).*)|\s\/\/ .*/gm, "")]),
);

/** The keys that this code names: whole, or by a template such as `status.threat.${threat}`. */
function keysIn(code) {
  const whole = new Set(code.match(/(?<=["'`]|!t )\w+(\.\w+)+(?![\w.$])/g));
  const templates = (code.match(/(?<=`)\w+\.([\w.]*\$\{[^}]+\})+[\w.]*(?=`)/g) ?? []).map((template) => {
    const fixed = template.split(/\$\{[^}]+\}/).map((part) => part.replaceAll(".", "\\."));
    return new RegExp(`^${fixed.join("[\\w.]+")}$`);
  });
  return KEYS.filter((key) => whole.has(key) || templates.some((template) => template.test(key)));
}

/** Throws if the text is not ICU. */
function placeholdersOf(text) {
  const namesIn = (elements) =>
    elements
      .filter(({ type }) => type !== TYPE.literal && type !== TYPE.pound)
      .flatMap(({ value, options = {} }) => [value, ...Object.values(options).flatMap((one) => namesIn(one.value))]);
  return [...new Set(namesIn(parse(text, { ignoreTag: true })))].sort();
}

describe.each(LANGUAGES)("the locale %s", (language) => {
  const sentences = LOCALES[language];

  test("has every key of the English, and no other", () => {
    const missing = KEYS.filter((key) => !sentences[key]?.trim());
    const unknown = Object.keys(sentences).filter((key) => !KEYS.includes(key));
    expect({ missing, unknown }).toEqual({ missing: [], unknown: [] });
  });

  test("is ICU, with the placeholders of the English", () => {
    const faults = Object.entries(sentences).flatMap(([key, text]) => {
      try {
        const [own, english] = [text, LOCALES.en[key] ?? text].map((one) => placeholdersOf(one).join(", "));
        return own === english ? [] : `${key} has {${own}}, and the English has {${english}}`;
      } catch (error) {
        return `${key} is not ICU: ${error.message}`;
      }
    });
    expect(faults).toEqual([]);
  });
});

test("every key is used", () => {
  const used = new Set(keysIn([...SOURCES.values(), JSON.stringify(FORM)].join("\n")));
  expect(KEYS.filter((key) => !used.has(key))).toEqual([]);
});

// The type checker knows the keys of the program and the browser, and the build those of the blueprints.
test("every option of the add-on's form has its keys", () => {
  expect(
    JSON.stringify(FORM)
      .match(/form\.[\w.]+/g)
      .filter((key) => !KEYS.includes(key)),
  ).toEqual([]);
});

test("no sentence with placeholders is asked for without values", () => {
  const bare = [...SOURCES.values()].join("\n").match(/(?<=\b(t|translated)\(([\w.]+, )?")[\w.]+(?="\))/g);
  expect(bare.filter((key) => placeholdersOf(LOCALES.en[key]).length > 0)).toEqual([]);
});

test.each([
  ["card", "www/card/card.ts"],
  ["page", "www/page/page.ts"],
  ["program", "src/main.ts"],
])("the %s uses only the keys that its bundle is given", async (name, entry) => {
  // Bundled with no sentences, so that each key which is left is one that its code asks for.
  const options = { bundle: true, write: false, format: "esm", packages: "external", minifyWhitespace: true };
  const { outputFiles } = await build({ ...options, entryPoints: [entry], plugins: [onlyKeys(/^$/)] });
  const used = keysIn(outputFiles[0].text);
  expect(used).not.toEqual([]);
  expect(used.filter((key) => !KEYS_OF[name].test(key))).toEqual([]);
});

describe("no translation is left in the source", () => {
  /** The areas' names, and how letters are compared. */
  const NAMES = ["src/areas/", "src/options/places.ts", "src/features/map/logic/labels.ts"];
  /** These read or imitate the Command's messages. */
  const FEED = ["src/alerts/", "src/sources/", "src/engine/", "src/cli/demo-"];
  /** The fields of the AppDaemon app, which are Hebrew in every language. */
  const APP_FIELDS = ["src/features/sensors/", "src/features/files/", "src/status/texts/summaries.ts"];

  const filesWith = (pattern, allowed) =>
    [...SOURCES]
      .filter(([path, code]) => pattern.test(code) && !allowed.some((start) => path.startsWith(start)))
      .map(([path]) => path);

  test("in Russian or Arabic", () => {
    expect(filesWith(/[\p{sc=Cyrillic}\p{sc=Arabic}]{2}/u, NAMES)).toEqual([]);
  });

  test("in Hebrew", () => {
    expect(filesWith(/[א-ת]{2}/u, [...NAMES, ...FEED, ...APP_FIELDS])).toEqual([]);
    expect(filesWith(/\bhe: ["`]\P{L}*\p{sc=Hebrew}/u, NAMES)).toEqual([]);
  });
});
