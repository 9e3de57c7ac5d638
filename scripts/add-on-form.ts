import { readFileSync } from "node:fs";
import { parse, stringify } from "yaml";
import { type SentenceKey, t } from "../src/base/i18n.ts";
import type { Language } from "../src/base/language.ts";

/** A type such as `str?`, a list of one, or a list of one entry that has fields of its own. */
type Schema = { [option: string]: string | [string | Schema] };

/** The Supervisor reads these from the repository, so they are committed. */
export const formFile = (language: Language): string => `translations/${language}.yaml`;

const SCHEMA: Schema = parse(readFileSync("config.yaml", "utf8")).schema;

/** The form, with a key of `locales/` in place of each text. */
function withKeys(schema: Schema, path: string): object {
  const entries = Object.entries(schema).map(([option, [entry]]) => {
    const key = `${path}.${option}`;
    const fields = typeof entry === "object" ? withKeys(entry, `${key}.fields`) : undefined;
    return [option, { name: `${key}.name`, description: `${key}.description`, fields }];
  });
  return Object.fromEntries(entries);
}

export const FORM = { configuration: withKeys(SCHEMA, "form") };

export function buildForm(language: Language): string {
  const fillIn = (_: unknown, value: unknown): unknown =>
    typeof value === "string" ? t(language, value as SentenceKey) : value;
  const yaml = stringify(FORM, fillIn, { lineWidth: 0, version: "1.1" });
  return `# Made from locales/${language}.json by "npm run docs". Edit that file, not this one.\n${yaml}`;
}
