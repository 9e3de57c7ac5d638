import type { Headline } from "../../alerts/message.ts";
import type { Threat } from "../../alerts/threats.ts";

export interface Symbols {
  icon: string;
  emoji: string;
}

const OF_THREAT: Readonly<Record<Threat, Symbols>> = {
  rockets: { icon: "mdi:rocket-launch", emoji: "🚀" },
  aircraft: { icon: "mdi:airplane", emoji: "🛩️" },
  infiltration: { icon: "mdi:run-fast", emoji: "🚨" },
  earthquake: { icon: "mdi:earth-box", emoji: "🌍" },
  tsunami: { icon: "mdi:waves", emoji: "🌊" },
  hazmat: { icon: "mdi:skull", emoji: "☣️" },
  radiological: { icon: "mdi:radioactive", emoji: "☢️" },
  nonconventional: { icon: "mdi:chemical-weapon", emoji: "⚠️" },
  other: { icon: "mdi:alert", emoji: "❗" },
};

export function symbolsOf({ type, threat }: Headline): Symbols {
  return type === "pre_alert" ? { icon: "mdi:home-alert", emoji: "⚠️" } : OF_THREAT[threat ?? "other"];
}

/** An integer where a double keeps its digits, as the app's users expect. */
export function publicId(id: string): number | string {
  return /^\d+$/.test(id) && String(Number(id)) === id ? Number(id) : id;
}
