/** A probe is a push that shows and sounds nothing. The relay may refuse it, and Android answers it with a receipt. */

import { DAY, HOUR, SECOND } from "../../../base/time.ts";
import type { DeviceFacts } from "./devices.ts";

export interface Push {
  title?: string;
  message: string;
  data?: Record<string, unknown>;
}

/** What is remembered of a phone through a restart. */
export interface PhoneRecord {
  knownSince: number;
  /** The first probe since it last proved itself. */
  askedAt?: number;
}

/** The probes that this run has sent to a phone. */
export interface Sent {
  at: number;
  /** How many in a row were sent to a phone that had failed. */
  retries: number;
}

const NEVER = Number.POSITIVE_INFINITY;
const FIRST_RETRY_AFTER = 15 * SECOND;
const MAY_BE_SILENT_FOR = 3 * DAY;
const RECEIPT_WITHIN = 20 * SECOND;

/** The relay drops fields that it does not know, so the tag has to say whose receipt it is. */
export const probeTag = (base: string, phone: string): string => `${base}_probe_${phone}`;

/**
 * It takes down a notification that is not there. Its priority is normal: Android demotes an app whose urgent pushes
 * show nothing. Apple keeps one push for a phone that is offline, and is told not to keep this one.
 */
export function probeOf(base: string, { id, system }: DeviceFacts): Push {
  const delivery =
    system === "android" ? { confirmation: true, ttl: DAY } : { apns_headers: { "apns-expiration": "0" } };
  return { message: "clear_notification", data: { tag: probeTag(base, id), ...delivery } };
}

/** At once, then daily. A phone that has failed is tried ever less often, so that a mended relay is noticed. */
export function probeDueAt({ system, fault, failure }: DeviceFacts, sent: Sent | undefined): number {
  if (!system || fault) return NEVER;
  if (!sent) return 0;
  if (!failure) return sent.at + DAY;
  return Math.max(sent.at, failure.at) + Math.min(FIRST_RETRY_AFTER * 2 ** sent.retries, HOUR);
}

export function isAnswered({ confirmedAt }: DeviceFacts, askedAt: number): boolean {
  return confirmedAt !== undefined && confirmedAt >= askedAt;
}

/** When an Android phone counts as having stopped. It must have been asked: we may have been off for those days. */
export function silentAt(phone: DeviceFacts, record: PhoneRecord | undefined): number {
  const { system, confirmedAt } = phone;
  const askedAt = record?.askedAt;
  if (system !== "android" || confirmedAt === undefined || askedAt === undefined) return NEVER;
  return isAnswered(phone, askedAt) ? NEVER : Math.max(confirmedAt + MAY_BE_SILENT_FOR, askedAt + RECEIPT_WITHIN);
}
