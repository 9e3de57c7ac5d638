import type { Note } from "../../views/texts/notifications.ts";
import { Refused } from "../output.ts";
import type { CoreSession } from "./session.ts";

interface Resource {
  id?: string;
  url: string;
}

/** Registers the card under its versioned address. Gives a note if only the user can. */
export async function registerCard(session: CoreSession, url: string): Promise<Note | undefined> {
  const [path] = url.split("?");
  // Listing first also loads the list: older Cores erase it when a resource is added to an unloaded one.
  const resources = await session.call<Resource[]>({ type: "lovelace/resources" });
  const ours = resources.filter((resource) => resource.url.split("?")[0] === path);
  if (ours.some((resource) => resource.url === url)) return undefined;
  const resource_id = ours[0]?.id;
  try {
    const change = resource_id
      ? { type: "lovelace/resources/update", resource_id }
      : { type: "lovelace/resources/create" };
    await session.call({ ...change, res_type: "module", url });
    return undefined;
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    const lines = ["```yaml", "lovelace:", "  resources:", `    - url: ${url}`, "      type: module", "```"];
    const what =
      ours.length > 0
        ? "Change the card's address in `configuration.yaml` to this one"
        : "Add this to `configuration.yaml`";
    const message = `Your dashboard resources are kept in YAML. ${what}, restart Home Assistant and reload the browser.\n\n${lines.join("\n")}`;
    return { title: "Add the card", message };
  }
}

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
