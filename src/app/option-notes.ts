import type { CoreLink } from "../outputs/home-assistant/link.ts";
import { readAddOn } from "../outputs/setup/supervisor.ts";
import { badOptionsNote } from "../views/texts/option-notes.ts";
import type { Context } from "./context.ts";

/** Shows the bad options until they are mended, and finds the page's address for the notifications that link to it. */
export function notifyOfOptions(context: Context, core: CoreLink): void {
  const { environment, faults, bus } = context;
  const { supervisor } = environment;
  core.notifications.set("options", badOptionsNote(faults));
  if (!supervisor) return;
  core.addTasks({
    what: "find the page's address",
    async run() {
      if (context.pageUrl) return;
      // The panel's own path has changed between versions of Home Assistant. This one leads to it in all of them.
      context.pageUrl = `/_my_redirect/supervisor_ingress?addon=${(await readAddOn(supervisor)).slug}`;
      bus.emit("pageFound");
    },
  });
}
