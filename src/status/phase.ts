import type { CityEvent } from "./contract.ts";

/** Which of the blueprint's four lists of actions an event is for. An end that leaves something standing has none. */
export function phaseOf({ type, status, reason }: Pick<CityEvent, "type" | "status" | "reason">): CityEvent["phase"] {
  if (type === "alert" || type === "pre_alert") return type;
  if (type === "notice" || status !== "ok" || !reason) return null;
  return reason === "all_clear" ? "all_clear" : "lapsed";
}
