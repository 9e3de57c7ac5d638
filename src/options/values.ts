import { closest, distance } from "fastest-levenshtein";
import * as z from "zod/mini";
import { escapeCredentials } from "../base/credentials.ts";
import { UserError } from "../base/errors.ts";
import { cleanLine, cutChars } from "../base/text.ts";

/** Checks one option's value. It throws a UserError that says what to write instead. */
export type Reader<T> = (value: unknown, skip?: Skip) => T;

/** Given this, the reader of a list reports a bad item and keeps the others, where it would otherwise throw. */
export type Skip = (problem: string) => void;

/** Quotation marks that a word processor curled are not YAML's, so they arrive as part of the text. */
const tidy = (value: unknown): unknown =>
  typeof value === "string"
    ? cleanLine(value).replace(/^[“”„](.*)[“”]$/, "$1")
    : typeof value === "number"
      ? String(value)
      : value;

function quoted(value: unknown): string {
  try {
    return cutChars(JSON.stringify(value) ?? "nothing", 60);
  } catch {
    // A YAML anchor can make a value hold itself.
    return "this value";
  }
}

function reader<T>(schema: z.ZodMiniType<T>, fix: string, isSecret = false): Reader<T> {
  return (value) => {
    const result = schema.safeParse(tidy(value));
    if (result.success) return result.data;
    throw new UserError(`${isSecret ? "this value" : quoted(value)} cannot be used. ${fix}`);
  };
}

const yesOrNo = z.union([
  z.boolean(),
  z.stringbool({ truthy: ["true", "yes", "on", "1"], falsy: ["false", "no", "off", "0"] }),
]);
const words = z.string().check(z.minLength(1), z.maxLength(200));

export const flag = reader(yesOrNo, "Write true or false.");
export const name = reader(words, "Write a name, in quotation marks if it has a colon in it.");

export function number(least: number, most: number, unit: string): Reader<number> {
  const digits = z.pipe(z.string().check(z.regex(/^\d+(\.\d+)?$/)), z.transform(Number));
  return reader(
    z.pipe(digits, z.number().check(z.gte(least), z.lte(most))),
    `Write a number${unit && ` of ${unit}`} from ${least} to ${most}.`,
  );
}

export function oneOf<const T extends string>(choices: readonly T[], synonyms: Record<string, T> = {}): Reader<T> {
  const lowered = z.pipe(
    z.string(),
    z.transform((text) => synonyms[text.toLowerCase()] ?? text.toLowerCase()),
  );
  return reader(z.pipe(lowered, z.enum(choices)), `Write one of ${choices.join(", ")}.`);
}

export function matching(pattern: RegExp, fix: string): Reader<string> {
  return reader(z.string().check(z.regex(pattern)), fix);
}

function isAddress(text: string, schemes: string[]): boolean {
  if (!URL.canParse(text) || text.includes("#")) return false;
  const { protocol, hostname } = new URL(text);
  return schemes.includes(protocol.slice(0, -1)) && hostname !== "";
}

const startsWith = (schemes: string[]): string => schemes.map((scheme) => `${scheme}://`).join(" or ");

/** An address may hold a password, so an error message never repeats it. */
export function address(...schemes: string[]): Reader<string> {
  const schema = z.string().check(z.refine((text) => isAddress(text, schemes)));
  return reader(schema, `Write an address that starts with ${startsWith(schemes)}, with no # in it.`, true);
}

/** The address of a proxy or a broker. Its password may be typed as it is, with `%`, `/`, `#` or `@` in it. */
export function addressWithLogin(...schemes: string[]): Reader<string> {
  const escaped = z.pipe(z.string(), z.transform(escapeCredentials));
  const schema = z.pipe(escaped, z.string().check(z.refine((text) => isAddress(text, schemes))));
  const example = `${schemes[0]}://user:password@host:port`;
  return reader(schema, `Write an address that starts with ${startsWith(schemes)}, such as ${example}.`, true);
}

/** The Supervisor has no option that is a boolean or a text, so `true` arrives here as `"True"`. */
export const flagOrTopic = reader(
  z.union([yesOrNo, words.check(z.regex(/^[^$+#][^+#]*$/))]),
  "Write true, false, or a topic with no + or # in it.",
);

/** A lone item counts as a list of one. */
export function listOf<T>(item: Reader<T>): Reader<T[]> {
  return (value, skip) =>
    itemsOf(value).flatMap((entry) => {
      try {
        return [item(entry, skip)];
      } catch (error) {
        if (!skip || !(error instanceof UserError)) throw error;
        skip(error.message);
        return [];
      }
    });
}

export function itemsOf(value: unknown): unknown[] {
  return (Array.isArray(value) ? value : [value]).filter((entry) => !isBlank(entry));
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || tidy(value) === "";
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `isTypo` means that the key is so close to a known one that it was surely meant as that one. */
export function nearestKey(key: string, known: readonly string[]): { nearest: string; isTypo: boolean } {
  const plain = key.toLowerCase().replace(/[ -]/g, "_");
  const nearest = closest(plain, known);
  return { nearest, isTypo: distance(plain, nearest) <= (plain.length > 8 ? 3 : 2) };
}

/** Puts the option's name before whatever its reader says. */
export function reading<T>(label: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${label}: ${error.message}`) : error;
  }
}

/** Refuses an entry with a key that `fields` lacks, and gives a reader of its keys. `what` is as in "a place". */
export function fieldsOf(
  entry: Record<string, unknown>,
  fields: object,
  what: string,
): <T>(key: string, read: Reader<T>) => T | undefined {
  const known = Object.keys(fields);
  const stray = Object.keys(entry).find((key) => !known.includes(key));
  if (stray) throw new UserError(`${what} has no "${stray}". Did you mean "${nearestKey(stray, known).nearest}"?`);
  return (key, read) => (isBlank(entry[key]) ? undefined : reading(key, () => read(entry[key])));
}
