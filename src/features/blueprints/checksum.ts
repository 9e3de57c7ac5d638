import { CST, type Document, Lexer, parseDocument, type ScalarTag } from "yaml";
import { shortHash } from "../../base/hash.ts";

/** The variable in which a blueprint carries its own checksum, so that any later version can tell it from an edited one. */
export const CHECKSUM = "blueprint_checksum";

/** The blueprints of 1.0.0 carried none. */
const RELEASED_WITHOUT_CHECKSUM = [
  "xadcdb8e00866e96d",
  "x7b1b3581f63d4219",
  "xeb89ba2a9bfee2e5",
  "x3ce8ea7c73f5f9a6",
  "x833e8c2b341979b1",
];

const INPUT_TAG: ScalarTag = { tag: "!input", resolve: (name) => name };

/** Home Assistant reads YAML 1.1, in which a bare `on` is a boolean. */
export function parseBlueprint(text: string): Document {
  return parseDocument(text, { version: "1.1", customTags: [INPUT_TAG] });
}

/** Undoes the renaming. Only where we put the name, since a `sensor_name` such as `alert` is also a word of the text. */
function withDefaultName(json: string, base: string): string {
  const ours = new RegExp(
    `\\b${base}(?=_(city_event|command|alarms|feed|silence|\\{\\{))|(?<=binary_sensor\\.)${base}`,
    "g",
  );
  return json.replace(ours, "red_alert");
}

/** Of the content and not of the text, which Core lays out anew when it saves a blueprint. */
export function checksumOf(blueprint: Document, base: string): string {
  const json = JSON.stringify(blueprint.toJS(), (key, value) => (key === CHECKSUM ? undefined : value));
  return `x${shortHash(withDefaultName(json, base), 16)}`;
}

/** Whether the text is a blueprint of ours, of any version and language, that nobody has edited. */
export function isUntouched(text: string, base: string): boolean {
  // Core saves no comments, so any comment is the user's.
  if ([...new Lexer().lex(text)].some((token) => CST.tokenType(token) === "comment")) return false;
  const blueprint = parseBlueprint(text);
  if (blueprint.errors.length > 0) return false;
  try {
    const checksum = checksumOf(blueprint, base);
    return checksum === blueprint.getIn(["variables", CHECKSUM]) || RELEASED_WITHOUT_CHECKSUM.includes(checksum);
  } catch {
    // An alias with no anchor shows only here.
    return false;
  }
}
