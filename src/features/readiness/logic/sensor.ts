import type { Language } from "../../../base/language.ts";
import { cutBytes } from "../../../base/text.ts";
import type { Entity } from "../../../home-assistant/entity.ts";
import { fitting } from "../../../status/size-limits.ts";
import type { ReadyAttributes } from "../contract.ts";
import type { Verdict } from "./verdict.ts";

function stateOf({ sensor, hasLastWill }: Verdict, isStopped: boolean): string {
  // Not `off`: every update of the add-on would set off an automation that warns of "not ready".
  if (isStopped && !hasLastWill) return "unavailable";
  if (!sensor) return "unknown";
  return sensor.length === 0 ? "on" : "off";
}

export function readySensor(
  verdict: Verdict,
  isStopped: boolean,
  language: Language,
): Entity<Omit<ReadyAttributes, "friendly_name">> {
  const state = stateOf(verdict, isStopped);
  const sentences = verdict.sensor?.map(({ text }) => cutBytes(text[language], 1000)) ?? [];
  const icon = state === "on" ? "mdi:bell-check-outline" : "mdi:bell-alert-outline";
  return { state, attributes: { icon, problems: fitting(sentences, 12_000) } };
}
