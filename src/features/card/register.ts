import { Refused } from "../../home-assistant/refused.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask, TaskDeps } from "../../home-assistant/task.ts";
import { addCardNote, NOT_SERVED_NOTE, RESTART_NOTE } from "./logic/notes.ts";

interface Resource {
  id?: string;
  url: string;
}

/** Adds the card to the dashboards' resources once its file is in place, or tells the user what is in the way. */
export function cardTask(deps: TaskDeps, cardUrl: Promise<string>, wwwIsNew: boolean): CoreTask {
  const { environment, notifications } = deps;
  let needsRestart = wwwIsNew;
  return {
    what: "register the card",
    async run(session, rest) {
      const url = await cardUrl;
      // The Supervisor's proxy does not pass `/local`, so an add-on cannot try the address.
      if (!environment.supervisor && !(await checkIsServed(deps, rest, url))) return;
      // Sent once: the restart that it asks for also removes it.
      if (environment.supervisor && needsRestart)
        notifications.set("local", RESTART_NOTE, () => (needsRestart = false));
      await register(deps, session, url);
    },
  };
}

async function checkIsServed({ notifications, log }: TaskDeps, rest: Rest, url: string): Promise<boolean> {
  const isServed = (await rest.request("GET", url)).status === 200;
  if (!isServed) log.warn(NOT_SERVED_NOTE.message.en);
  notifications.set("local", isServed ? undefined : NOT_SERVED_NOTE);
  return isServed;
}

async function register({ notifications }: TaskDeps, session: CoreSession, url: string): Promise<void> {
  const [path] = url.split("?");
  // Listing first also loads the list: older Cores erase it when a resource is added to an unloaded one.
  const resources = await session.call<Resource[]>({ type: "lovelace/resources" });
  const ours = resources.filter((resource) => resource.url.split("?")[0] === path);
  const isRegistered = ours.some((resource) => resource.url === url) || (await saveResource(session, url, ours[0]?.id));
  notifications.set("card", isRegistered ? undefined : addCardNote(url, ours.length > 0));
}

/** False if Core refuses, as it does when the resources are kept in YAML. */
async function saveResource(session: CoreSession, url: string, resource_id: string | undefined): Promise<boolean> {
  const change = resource_id
    ? { type: "lovelace/resources/update", resource_id }
    : { type: "lovelace/resources/create" };
  try {
    await session.call({ ...change, res_type: "module", url });
    return true;
  } catch (error) {
    if (error instanceof Refused) return false;
    throw error;
  }
}
