import { once } from "node:events";
import { sleepUnlessAborted } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import type { Notifications } from "../../home-assistant/notifications.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Alarms } from "./alarms.ts";
import { tonePath } from "./logic/tones.ts";
import { TONES_NOTE } from "./logic/tones-note.ts";

export interface ToneCheckDeps {
  alarms: Alarms;
  notifications: Notifications;
  isAddOn: boolean;
  wwwIsNew: boolean;
}

/** The tones are copied when the first speaker is named. */
const COPIED_WITHIN = 3 * SECOND;

/** Once an alarm has a speaker, tells the user if Core does not serve the tones. A speaker would not say so. */
export function toneCheckTask({ alarms, notifications, isAddOn, wwwIsNew }: ToneCheckDeps): CoreTask {
  let needsRestart = wwwIsNew;
  const closings = new WeakMap<CoreSession, AbortSignal>();
  const closingOf = (session: CoreSession): AbortSignal => {
    const closing = new AbortController();
    session.onClose(() => {
      // Core has most likely restarted, and then it serves the folder.
      needsRestart = false;
      closing.abort();
    });
    closings.set(session, closing.signal);
    return closing.signal;
  };
  return {
    what: "fetch the speakers' tones from Home Assistant",
    async run(session, rest) {
      const signal = closings.get(session) ?? closingOf(session);
      while (!alarms.all.some(({ speakers }) => speakers.length > 0)) await once(alarms, "change", { signal });
      if (isAddOn) {
        // The Supervisor's proxy does not pass `/local`, so an add-on cannot try the address.
        if (needsRestart) notifications.set("tones", TONES_NOTE, () => undefined);
        return;
      }
      await sleepUnlessAborted(COPIED_WITHIN, signal);
      if (signal.aborted) return;
      const { status } = await rest.request("GET", tonePath("siren"));
      notifications.set("tones", status === 200 ? undefined : TONES_NOTE);
      if (status !== 200)
        throw new Error(`HTTP ${status}. Set --www-dir to its www folder, and restart it if that is new`);
    },
  };
}
