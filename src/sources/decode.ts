import type { AreaRef } from "../areas/area.ts";
import type { Catalog } from "../areas/catalog.ts";
import { decodeText } from "../base/encoding.ts";
import { FeedError, LIMITS } from "./failure.ts";

/** A reply's text without the padding that the feeds add. Empty means idle. */
export function replyText(body: Buffer | string): string {
  const text = typeof body === "string" ? body : decodeText(body);
  return text.replace(/[\0\u0a7b\ufeff]/g, "").trim();
}

export function parseReply(text: string): unknown {
  if (text.startsWith("<")) throw new FeedError("the reply is a web page, not alerts");
  // Sixteen megabytes of brackets would parse into hundreds.
  if (text.length > LIMITS.values && countValues(text) > LIMITS.values) {
    throw new FeedError(`the reply is over the limit of ${LIMITS.values} values`);
  }
  try {
    return JSON.parse(text);
  } catch {
    throw new FeedError("the reply is cut off, or is not JSON");
  }
}

function countValues(text: string): number {
  const openers = /[[{,]/g;
  let count = 0;
  while (count <= LIMITS.values && openers.test(text)) count++;
  return count;
}

export function checkLimits(areaCount: number, ...texts: string[]): void {
  if (areaCount > LIMITS.areas) throw new FeedError(`the payload is over the limit of ${LIMITS.areas} areas`);
  if (texts.some((text) => text.length > LIMITS.textLength)) {
    throw new FeedError(`a text is over the limit of ${LIMITS.textLength} characters`);
  }
}

/** Gives each area once. An unusable name is added to `skipped`, and the rest are kept. */
export function readAreas(names: Iterable<unknown>, catalog: Catalog, skipped: string[]): AreaRef[] {
  const areas = new Map<string, AreaRef>();
  for (const name of names) {
    const ref = typeof name === "string" && name.length <= LIMITS.textLength ? catalog.ref(name) : undefined;
    if (!ref?.key) skipped.push("an unusable area name");
    else if (ref.name.includes("בדיקה")) skipped.push(`a system test (${ref.name})`);
    else if (!areas.has(ref.key)) areas.set(ref.key, ref);
  }
  return [...areas.values()];
}
