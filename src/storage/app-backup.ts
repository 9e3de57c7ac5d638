import * as z from "zod/mini";
import type { Catalog } from "../areas/catalog.ts";
import { readIfThere } from "../base/disk.ts";
import { readWallTime } from "../base/time.ts";
import { headlineOf } from "../engine/lists.ts";
import type { Window } from "../engine/state.ts";
import { replyText } from "../sources/decode.ts";
import { readLive } from "../sources/live/decode.ts";

const Extras = z.object({
  alertDate: z.catch(z.string(), ""),
  last_changed: z.catch(z.string(), ""),
  alerts_count: z.catch(z.number(), 1),
});

/** The last message in `<base>_history.json`, as a closed window. The file is a live payload with a few more fields. */
export async function loadAppBackup(path: string, catalog: Catalog): Promise<Window | undefined> {
  try {
    const text = replyText((await readIfThere(path)) ?? "");
    const [message] = readLive(text, catalog).messages;
    const { alertDate, last_changed, alerts_count } = Extras.parse(JSON.parse(text));
    const [at] = [...readWallTime(last_changed), ...readWallTime(alertDate)];
    if (!message || at === undefined) return undefined;
    const latest = headlineOf(message);
    return { latest, changedAt: at, count: alerts_count, entries: [{ headline: latest, at, areas: message.areas }] };
  } catch {
    // It only fills `prev_*`, and is replaced by the next message.
    return undefined;
  }
}
