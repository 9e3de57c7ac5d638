/** "I'm in the shelter": what a press stops, and who has pressed. */

import { FRESH_FOR } from "../../../alerts/message.ts";
import { cleanLine, cutChars } from "../../../base/text.ts";
import { HOME } from "../../../engine/place.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import { wakes } from "./events.ts";
import { fixOf, phoneOf, presencesOf } from "./presence.ts";
import { endRing } from "./progress.ts";
import type { Press } from "./pushes.ts";
import type { AlarmEvent, AlarmState } from "./state.ts";
import { allTargets } from "./wanted.ts";
import { statusAt, type World } from "./world.ts";

/** Whether whoever holds the phone can speak for the people whom home's speakers are to wake. */
function isAtHome(world: World, id: string): boolean {
  const tracker = phoneOf(world, id)?.tracker ?? "";
  if (fixOf(world, id)) return world.household.states.get(tracker)?.state === "home";
  return presencesOf(world, id, allTargets(world).get(id) ?? []).get(HOME) === "there";
}

/** Ends the rings in progress on the phone, and on the other devices that it can speak for. */
export function stopRings(world: World, { place, phone, isTest }: Press): void {
  const { state, snapshot } = world;
  const rings = state.events.filter((heard) => wakes(heard) && heard.event.is_test === isTest);
  // One notification may hold several places' sirens, and has one button.
  const isAnswered = ({ progress }: AlarmEvent): boolean => progress[phone]?.wasAway === false;
  const targets = [...allTargets(world).values()].flat();
  // Behind a notify group are other phones, whose people may still be asleep.
  const isOnePhone = phoneOf(world, phone) !== undefined || phone.startsWith("notify.mobile_app_");
  const speaksForHome = isAtHome(world, phone);
  for (const heard of rings) {
    if (isAnswered(heard) && isOnePhone) endRing(heard, phone, snapshot.now);
    const isHome = heard.event.place === HOME;
    const isInMessage = heard.event.place === place ? !isHome || heard.progress[phone] : isHome && isAnswered(heard);
    if (!isInMessage || (isHome && !speaksForHome)) continue;
    for (const { device } of targets.filter((target) => target.place === heard.event.place)) {
      // A light that has yet to come on is still needed on the way.
      const stops = device.kind === "light" ? heard.progress[device.id] : device.kind !== "phone";
      if (stops) endRing(heard, device.id, snapshot.now);
    }
  }
}

function stands(snapshot: Snapshot, state: AlarmState, { place, isTest }: Press): boolean {
  if (isTest && state.events.some(({ testOf, event }) => testOf && event.place === place)) return true;
  return isTest === snapshot.isTest && statusAt(snapshot, place)?.level === "alert";
}

/** `person` is empty if the phone's user is no person's. False if the press is too late, or a repeat. */
export function addAnswer(world: World, press: Press, person: string): boolean {
  const { state, snapshot } = world;
  const phoneName = phoneOf(world, press.phone)?.name ?? press.phone;
  const others = state.answers.filter(({ place }) => place === press.place);
  const tidy = (name: string): string => cutChars(cleanLine(name), 60);
  const isRepeat = others.some(
    ({ phone, name }) => phone === press.phone && [person, phoneName].map(tidy).includes(name),
  );
  if (isRepeat || !stands(snapshot, state, press)) return false;
  // A family may share one login. Then only the phones tell its people apart.
  const name = tidy(person && !others.some((other) => other.name === tidy(person)) ? person : phoneName);
  state.answers.push({ ...press, name, at: snapshot.now, told: [] });
  return true;
}

/**
 * Answers go with the alert. A new siren among `added` asks again, unless it comes on the heels of the answer, as in
 * the next quarter of a city. True if any went.
 */
export function tidyAnswers(snapshot: Snapshot, state: AlarmState, added: readonly AlarmEvent[] = []): boolean {
  const count = state.answers.length;
  const isAskedAgain = ({ place, at }: AlarmState["answers"][number]): boolean =>
    added.some(
      ({ kind, event, soundedAt = 0 }) => kind === "siren" && event.place === place && soundedAt - at >= FRESH_FOR,
    );
  state.answers = state.answers.filter((answer) => stands(snapshot, state, answer) && !isAskedAgain(answer));
  return state.answers.length !== count;
}
