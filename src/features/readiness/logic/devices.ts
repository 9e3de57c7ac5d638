import type { Language } from "../../../base/language.ts";
import { DAY, isoTime } from "../../../base/time.ts";
import type { DeviceFault, Evidence } from "../../alarms/contract.ts";
import { type Alarm, type Device, devicesOf, faultOf, type Household } from "../../alarms/index.ts";
import type { KnownDevice } from "../contract.ts";

/** All that is known of a device that some alarm names. */
export interface DeviceFacts extends Device, Evidence {
  name: string;
  /** Every alarm that names it. */
  alarms: Alarm[];
  /** Set for a phone with the Companion app. Any other notify action may be a chat, a television or a group. */
  system?: "android" | "ios";
  /** Another phone has the same name, and so the same action. */
  hasNamesake: boolean;
  fault?: DeviceFault;
}

/** With no `household`, as in the first seconds of a run, only the evidence is known. */
export function deviceFacts(
  alarms: { all: readonly Alarm[]; evidence(id: string): Evidence },
  household: Household | undefined,
  language: Language,
): DeviceFacts[] {
  const phones = household?.phones ?? [];
  const describe = (device: Device): DeviceFacts => {
    const [phone, namesake] = phones.filter(({ action }) => action === device.id);
    return {
      ...device,
      // A siren needs no voice once its clip is made, and a voice cannot be tested alone.
      ...(device.kind !== "voice" && alarms.evidence(device.id)),
      name: phone?.name ?? String(household?.states.get(device.id)?.attributes.friendly_name ?? device.id),
      alarms: [],
      system: phone?.system,
      hasNamesake: namesake !== undefined,
      fault: household && faultOf(device, household, language),
    };
  };
  const found = new Map<string, DeviceFacts>();
  for (const alarm of alarms.all) {
    for (const device of devicesOf(alarm, { phones })) {
      const facts = found.get(device.id) ?? describe(device);
      facts.alarms.push(alarm);
      found.set(device.id, facts);
    }
  }
  return [...found.values()];
}

const ANSWER_LASTS = 90 * DAY;

/** When to suggest a test. `knownSince` stands in for the answer of an iPhone that has never given one. */
export function testDueAt({ system, confirmedAt }: DeviceFacts, knownSince: number | undefined): number {
  const since = system === "ios" ? (confirmedAt ?? knownSince) : undefined;
  return (since ?? Number.POSITIVE_INFINITY) + ANSWER_LASTS;
}

export function knownDevice({ id, kind, name, confirmedAt }: DeviceFacts, needsTest: boolean): KnownDevice {
  return { id, kind, name, needsTest, confirmedAt: confirmedAt === undefined ? undefined : isoTime(confirmedAt) };
}
