import { createHash } from "node:crypto";
import type { AreaRef } from "../areas/area.ts";

/** Recognises a payload that is served again. The saved state holds these, so the method must not change. */
export function fingerprintOf(fields: readonly unknown[], areas: readonly AreaRef[]): string {
  const content = [...fields, areas.map((area) => area.name).join("\n")].join("\n");
  return createHash("sha256").update(content).digest("base64url").slice(0, 16);
}
