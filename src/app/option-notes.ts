import type { CoreLink } from "../outputs/home-assistant/link.ts";
import { ingressPath, readAddOn } from "../outputs/setup/supervisor.ts";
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
    async run(session) {
      const { version } = await session.call<{ version: string }>({ type: "get_config" });
      context.pageUrl = ingressPath(version, (await readAddOn(supervisor)).slug);
      bus.emit("pageFound");
    },
  });
}
