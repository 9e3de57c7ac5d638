import { escapeMarkdown } from "../../base/text.ts";
import type { Note } from "./notifications.ts";

export const RESTART_NOTE: Note = {
  title: "Restart Home Assistant once",
  message:
    "The `www` folder did not exist when Home Assistant started, so the card and the map files under `/local` cannot load yet. " +
    "Restart it from Developer tools, YAML, Restart, and reload the browser. Alerts work meanwhile.",
};

export const NOT_SERVED_NOTE: Note = {
  title: "The card cannot load",
  message:
    "Home Assistant does not serve the card under `/local`. Start Red Alert with `--www-dir` set to the `www` folder " +
    "in Home Assistant's configuration folder. If that folder is new, restart Home Assistant once. " +
    "To do without the card, set `dashboard: false`. Alerts work meanwhile.",
};

/** For a user whose dashboard resources are in YAML, which only they can edit. */
export function addCardNote(url: string, hasOlderAddress: boolean): Note {
  const yaml = ["```yaml", "lovelace:", "  resources:", `    - url: ${url}`, "      type: module", "```"].join("\n");
  const step = hasOlderAddress
    ? "Change the card's address in `configuration.yaml` to this one"
    : "Add this to `configuration.yaml`";
  return {
    title: "Add the card",
    message: `Your dashboard resources are kept in YAML. ${step}, restart Home Assistant and reload the browser.\n\n${yaml}`,
  };
}

export function missingTrackersNote(ids: readonly string[]): Note | undefined {
  if (ids.length === 0) return undefined;
  const message = `Home Assistant has no entity called ${ids.join(", ")}, so its place cannot be followed. Check the option places.`;
  return { title: "Check your places", message: escapeMarkdown(message) };
}

export function brokerDownNote(cause: string, carriesSensors: boolean): Note {
  const effect = carriesSensors
    ? "The sensors cannot change until it is back; events still fire."
    : "The other outputs are not affected.";
  return { title: "The MQTT broker is down", message: `The MQTT broker is not available (${cause}). ${effect}` };
}

export const testRefusedNote = (reason: string): Note => ({ title: "No test now", message: reason });
