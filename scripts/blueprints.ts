import { readdirSync, readFileSync } from "node:fs";
import { Scalar, visit } from "yaml";
import { type SentenceKey, t } from "../src/base/i18n.ts";
import type { Language } from "../src/base/language.ts";
import { LOCALES } from "../src/base/locales.ts";
import { CHECKSUM, checksumOf, parseBlueprint } from "../src/features/blueprints/checksum.ts";

export const BLUEPRINT_FILES = readdirSync("blueprints").filter((file) => file.endsWith(".yaml"));

/** A blueprint as it is installed. In its source, `!t some.key` stands for that sentence of `locales/`. */
export function buildBlueprint(file: string, language: Language): string {
  const document = parseBlueprint(readFileSync(`blueprints/${file}`, "utf8"));
  visit(document, {
    Scalar(_, { tag, value }) {
      if (tag !== "!t") return undefined;
      if (!(String(value) in LOCALES.en)) throw new Error(`blueprints/${file} uses ${value}, which locales/ lacks.`);
      return new Scalar(t(language, value as SentenceKey));
    },
  });
  document.setIn(["variables", CHECKSUM], checksumOf(document, "red_alert"));
  return document.toString({ lineWidth: 0 });
}
