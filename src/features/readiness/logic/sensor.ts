import type { Language } from "../../../base/language.ts";
import { cutBytes, jsonBytes } from "../../../base/text.ts";
import type { Entity } from "../../../home-assistant/entity.ts";
import { ATTRIBUTE_BYTES, fitting } from "../../../status/size-limits.ts";
import type { KnownDevice, ReadyAttributes } from "../contract.ts";
import type { Verdict } from "./verdict.ts";

function stateOf({ sensor, hasLastWill }: Verdict, isStopped: boolean): string {
  // Not `off`: every update of the add-on would set off an automation that warns of "not ready".
  if (isStopped && !hasLastWill) return "unavailable";
  if (!sensor) return "unknown";
  return sensor.length === 0 ? "on" : "off";
}

/** If not all fit, the phones are kept. */
function confirmedOf(devices: readonly KnownDevice[], bytes: number): ReadyAttributes["confirmed"] {
  const phonesFirst = [...devices].sort((a, b) => Number(b.kind === "phone") - Number(a.kind === "phone"));
  const entries = phonesFirst.flatMap(({ id, confirmedAt }): [string, string][] =>
    confirmedAt ? [[id, confirmedAt]] : [],
  );
  return Object.fromEntries(fitting(entries, bytes));
}

export function readySensor(
  verdict: Verdict,
  devices: readonly KnownDevice[],
  isStopped: boolean,
  language: Language,
): Entity<Omit<ReadyAttributes, "friendly_name">> {
  const state = stateOf(verdict, isStopped);
  const sentences = verdict.sensor?.map(({ text }) => cutBytes(text[language], 1000)) ?? [];
  const icon = state === "on" ? "mdi:bell-check-outline" : "mdi:bell-alert-outline";
  const rest = { icon, problems: fitting(sentences, 12_000) };
  return { state, attributes: { ...rest, confirmed: confirmedOf(devices, ATTRIBUTE_BYTES - jsonBytes(rest)) } };
}
