import { readdirSync, readFileSync } from "node:fs";
import { type Document, parse } from "yaml";
import type { Language } from "../src/base/language.ts";
import { CHECKSUM, checksumOf, parseBlueprint } from "../src/features/blueprints/checksum.ts";

interface InputTexts {
  name?: string;
  description?: string;
  unit?: string;
  options?: Record<string, string>;
}

interface BlueprintTexts extends Pick<InputTexts, "name" | "description"> {
  inputs?: Record<string, InputTexts>;
  /** What the automation itself says. */
  texts?: Record<string, string>;
}

interface Input {
  description?: string;
  selector: { number?: { unit_of_measurement?: string }; select?: { options: { value: string }[] } };
}

type Text = [path: (string | number)[], translation: string | undefined];

export const BLUEPRINT_FILES = readdirSync("blueprints").filter((file) => file.endsWith(".yaml"));

function textsOfInput({ description, selector }: Input, texts: InputTexts = {}): Text[] {
  const found: Text[] = [[["name"], texts.name]];
  if (description) found.push([["description"], texts.description]);
  if (/\w/.test(selector.number?.unit_of_measurement ?? ""))
    found.push([["selector", "number", "unit_of_measurement"], texts.unit]);
  for (const [index, { value }] of selector.select?.options.entries() ?? [])
    found.push([["selector", "select", "options", index, "label"], texts.options?.[value]]);
  return found;
}

/** Every text of the blueprint, with what the translation has for it. */
function textsOf(document: Document, own: BlueprintTexts, shared: Record<string, InputTexts>): Text[] {
  const { blueprint, variables } = document.toJS();
  const found: Text[] = [
    [["blueprint", "name"], own.name],
    [["blueprint", "description"], own.description],
  ];
  for (const [name, input] of Object.entries<Input>(blueprint.input)) {
    for (const [path, text] of textsOfInput(input, own.inputs?.[name] ?? shared[name]))
      found.push([["blueprint", "input", name, ...path], text]);
  }
  for (const name of Object.keys(variables.texts ?? {})) found.push([["variables", "texts", name], own.texts?.[name]]);
  return found;
}

/** The sources are in English. A text that a translation lacks fails the build. */
function translate(document: Document, file: string, language: Language): void {
  const source = `blueprints/translations/${language}.yaml`;
  const translation = parse(readFileSync(source, "utf8"));
  for (const [path, text] of textsOf(document, translation[file.replace(".yaml", "")] ?? {}, translation.shared)) {
    if (!text) throw new Error(`${source} has nothing for ${path.join(".")} of ${file}.`);
    document.setIn(path, text);
  }
}

/** A blueprint as it is installed. */
export function buildBlueprint(file: string, language: Language): string {
  const document = parseBlueprint(readFileSync(`blueprints/${file}`, "utf8"));
  if (language !== "en") translate(document, file, language);
  document.setIn(["variables", CHECKSUM], checksumOf(document, "red_alert"));
  return document.toString({ lineWidth: 0 });
}
