import { FRESH_FOR, idFromTime, type Message } from "../alerts/message.ts";
import { SECOND } from "../base/time.ts";
import type { State } from "./state.ts";

/**
 * In October, 01:30 comes twice, and a row does not say which it means. It is read as the later, unless we saw its
 * message at the earlier: otherwise a restart would play last hour's siren again.
 */
export function resolveRepeatedHour(message: Message, { history, areas }: State, offset: number): Message {
  const { earlier } = message;
  if (earlier === undefined) return message;
  const isThen = (at: number): boolean => at + offset > earlier - 10 * SECOND && at + offset < earlier + FRESH_FOR;
  const wasSeenThen = (key: string): boolean => {
    if (message.type === "alert") {
      return history.some((batch) => isThen(batch.at) && batch.areas.some((area) => area.key === key));
    }
    const sightings = Object.entries(areas.get(key)?.sightings ?? {});
    return sightings.some(([name, { at }]) => name.startsWith(`${message.kind}:`) && isThen(at));
  };
  return message.areas.some(({ key }) => wasSeenThen(key))
    ? { ...message, at: earlier, id: idFromTime(earlier) }
    : message;
}
