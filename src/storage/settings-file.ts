import { rename } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod/mini";
import { readIfThere, replaceFile } from "../base/disk.ts";
import { decodeText } from "../base/encoding.ts";
import { describeError, UserError } from "../base/errors.ts";
import { isSettingKey } from "../options/settings.ts";
import type { Given } from "../options/types.ts";

export const SETTINGS_FILE = "settings.json";
const FORMAT = 1;

const Versioned = z.object({ format: z.number() });
const File = z.object({ format: z.literal(FORMAT), options: z.record(z.string(), z.unknown()) });

class Damaged extends UserError {}

/** What the page has saved, outside the Supervisor. It throws a UserError for a file that it cannot use. */
export async function readSettingsFile(dataDir: string): Promise<Given> {
  const path = join(dataDir, SETTINGS_FILE);
  const bytes = await readIfThere(path).catch((error: unknown) => {
    throw new UserError(`Cannot read ${path}: ${describeError(error)}.`);
  });
  if (!bytes) return {};
  const json = parseJson(decodeText(bytes));
  const format = Versioned.safeParse(json).data?.format ?? 0;
  if (format > FORMAT) throw new UserError(`${path} has format ${format}, from a newer version. Update, or delete it.`);
  const file = File.safeParse(json).data;
  if (!file) throw new Damaged(`${path} is damaged. Save the settings on the page again.`);
  return Object.fromEntries(Object.entries(file.options).filter(([key]) => isSettingKey(key)));
}

/** Keeps the settings that `changes` does not name. A damaged file is set aside, and a newer one left alone. */
export async function saveSettingsFile(dataDir: string, changes: Given): Promise<void> {
  const path = join(dataDir, SETTINGS_FILE);
  const before = await readSettingsFile(dataDir).catch(async (error: unknown) => {
    if (!(error instanceof Damaged)) throw error;
    await rename(path, `${path}.damaged`);
    return {};
  });
  const file = { format: FORMAT, options: { ...before, ...changes } };
  await replaceFile(path, `${JSON.stringify(file, null, 2)}\n`, { durable: true });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
