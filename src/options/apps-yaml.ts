import { UserError } from "../base/errors.ts";
import * as values from "./values.ts";

type Fields = Record<string, unknown>;
type Block = [name: string, fields: Fields];

/** AppDaemon's own keys in `apps.yaml`. They are no options, and no mistakes. */
export const APPDAEMON_KEYS = [
  "module",
  "class",
  "log",
  "plugin",
  "namespace",
  "dependencies",
  "global_dependencies",
  "priority",
  "pin_app",
  "pin_thread",
  "disable",
];

function appBlocksIn(document: Fields, optionNames: readonly string[]): Block[] {
  return Object.entries(document).filter((entry): entry is Block => {
    const [key, value] = entry;
    if (!values.isRecord(value)) return false;
    if ("module" in value) return !optionNames.includes(key);
    // A mistyped option, such as `place:`, is not an app's block. It must be reported.
    return !values.nearestKey(key, optionNames).isTypo;
  });
}

function isRedAlert([name, fields]: Block): boolean {
  return /red_?alert|oref/i.test(`${fields.module ?? name} ${fields.class}`);
}

/** The block with Red Alert's options: the one that is named so, or else the only one. Undefined if they are in none. */
function chooseBlock(document: Fields, blocks: Block[], optionNames: readonly string[]): Block | undefined {
  const hasOptions = (fields: Fields): boolean => Object.keys(fields).some((key) => optionNames.includes(key));
  const ours = blocks.filter(isRedAlert);
  if (ours.length === 0 && hasOptions(document)) return undefined;
  const [block, ...others] = ours.length > 0 ? ours : blocks;
  if (others.length > 0) {
    throw new UserError(
      `The file has several apps (${blocks.map(([name]) => name).join(", ")}). Keep only the one for Red Alert.`,
    );
  }
  if (block && ours.length === 0 && "module" in block[1] && !hasOptions(block[1])) {
    throw new UserError(`The file has only another app (${block[0]}). Give the one with Red Alert's options.`);
  }
  return block;
}

/** The AppDaemon app's `apps.yaml` keeps the options under its name, perhaps among other apps. Any other file is given back. */
export function unwrapAppsYaml(document: Fields, optionNames: readonly string[]): Fields {
  const blocks = appBlocksIn(document, optionNames);
  const block = chooseBlock(document, blocks, optionNames);
  if (!block) return document;
  const [name, fields] = block;
  // Options added beside the app's block count too, so that none is silently lost.
  const beside = Object.entries(document).filter(([key]) => !blocks.some(([other]) => other === key));
  const twice = beside.find(([key]) => key in fields);
  if (twice) throw new UserError(`Option ${twice[0]} is set both under ${name} and beside it. Keep one.`);
  return { ...fields, ...Object.fromEntries(beside) };
}
