import * as z from "zod/mini";
import type { Message } from "../alerts/message.ts";
import { headlineOf } from "../alerts/message.ts";
import { readIfThere } from "../base/disk.ts";
import { decodeText } from "../base/encoding.ts";
import { readWallTime } from "../base/time.ts";
import type { Window } from "../engine/state.ts";

const Extras = z.object({
  alertDate: z.catch(z.string(), ""),
  last_changed: z.catch(z.string(), ""),
  alerts_count: z.catch(z.number(), 1),
});

/**
 * The last message that the AppDaemon app left in `<name>_history.json`, as a closed window. The file is a live
 * payload with a few more fields, so `readLive` is the live source's decoder.
 */
export async function loadAppBackup(
  path: string,
  readLive: (text: string) => readonly Message[],
): Promise<Window | undefined> {
  try {
    const text = decodeText((await readIfThere(path)) ?? Buffer.alloc(0));
    const [message] = readLive(text);
    const { alertDate, last_changed, alerts_count } = Extras.parse(JSON.parse(text));
    const [at] = [...readWallTime(last_changed), ...readWallTime(alertDate)];
    if (!message || at === undefined) return undefined;
    const latest = headlineOf(message);
    return { latest, changedAt: at, count: alerts_count, entries: [{ headline: latest, at, areas: message.areas }] };
  } catch {
    // A missing or damaged file costs little: it only fills the `prev_` attributes until the next alert.
    return undefined;
  }
}
