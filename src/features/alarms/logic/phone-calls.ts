import { FRESH_FOR } from "../../../alerts/message.ts";
import { SECOND } from "../../../base/time.ts";
import type { Attempt, DeviceCall, LoopMemory } from "./device-call.ts";
import type { Device } from "./household.ts";
import { phoneOf } from "./presence.ts";
import { isCritical, type Push, pushOf, STOP_SPEECH, speechOf } from "./pushes.ts";
import type { AlarmState } from "./state.ts";
import { relayDay } from "./wanted-phone.ts";
import type { WantedPush } from "./wanted-state.ts";
import { timeOfDay, type World } from "./world.ts";

/** Android mutes a notification that comes within a second of another. */
const ANDROID_GAP = 1200;
const SPEECH_LASTS = 20 * SECOND;

export function countPush(state: AlarmState, id: string, timeOfDay: number): void {
  const day = relayDay(timeOfDay);
  if (state.pushes.day !== day) state.pushes = { day, counts: {} };
  state.pushes.counts[id] = (state.pushes.counts[id] ?? 0) + 1;
}

/** A notify entity takes a title and a sentence, and nothing else. */
export function entityCall(
  entity_id: string,
  { title, message }: Pick<Push, "title" | "message">,
): Omit<DeviceCall, "name"> {
  return { action: "notify.send_message", data: { entity_id, title, message } };
}

export function phoneAttempt(world: World, device: Device, wanted: WantedPush, loop: LoopMemory): Attempt | undefined {
  const { snapshot, state, household } = world;
  const { id } = device;
  const { notification, purpose, call: name } = wanted;
  const { title, message, sound, tag } = notification;
  const system = phoneOf(world, id)?.system;
  const isWithin = (time: number, of = Number.NEGATIVE_INFINITY): boolean => snapshot.now - of < time;
  if (system !== "ios" && !loop.isPlain && sound !== "silent" && isWithin(ANDROID_GAP, loop.soundedAt))
    return undefined;

  const onOk = (then: World): void => countPush(state, id, timeOfDay(then.snapshot));
  const push = (name: DeviceCall["name"], data: object): DeviceCall => ({
    name,
    action: id,
    data,
    onOk,
    waitAtMost: 0,
  });
  const speech = system === "android" ? speechOf(notification, timeOfDay(snapshot)) : undefined;
  const stopsSpeech = speech && wanted.isUrgent && isWithin(SPEECH_LASTS, loop.spokeAt);
  const calls: DeviceCall[] = household.notifyActions.has(id)
    ? [
        push(name, loop.isPlain ? { title, message } : pushOf(notification, system, timeOfDay(snapshot))),
        ...(stopsSpeech ? [{ ...push("speech", STOP_SPEECH), isOptional: true, waitAtMost: SECOND }] : []),
        ...(speech ? [{ ...push("speech", speech), isOptional: true }] : []),
      ]
    : [{ name, ...entityCall(id, notification) }];
  const markSound = ({ snapshot: { now } }: World): void => {
    if (sound !== "silent") loop.soundedAt = now;
    if (speech) loop.spokeAt = now;
  };
  return {
    device,
    purpose,
    calls,
    key: `${tag} ${purpose.kind} ${purpose.at}`,
    // An all-clear is tried for ten minutes, and the relay must not be asked every second of them.
    isUrgent: isCritical(sound) && (sound !== "soft" || timeOfDay(snapshot) - purpose.at < FRESH_FOR),
    isEvidence: name === "notification" && sound !== "silent",
    onStart: markSound,
    onDone(then) {
      wanted.markSent(then);
      markSound(then);
    },
  };
}
