import { createHash } from "node:crypto";

/** Entity ids, addresses and saved state hold these, so the method must never change. */
export function shortHash(content: string | Buffer, digits: number): string {
  return createHash("sha256").update(content).digest("hex").slice(0, digits);
}
