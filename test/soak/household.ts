// Each place has a phone, a speaker and a light of its own: a shared speaker rightly plays two places' sirens as one.
import { readFileSync, writeFileSync } from "node:fs";
import { startPhones } from "../home-assistant/phones.ts";
import { AREAS } from "./plan.ts";

const ROOMS = AREAS.map((_, place) => `p${place}`);

/** How many calls one siren makes: a push, three rounds of the tone, five pulses. */
export const CALLS_PER_SIREN = { phone: 1, speaker: 3, light: 5 };

export const ALARMS = ROOMS.map((room) => ({
  place: room,
  phones: [`notify.mobile_app_${room}`],
  speakers: [`media_player.${room}`],
  lights: [`light.${room}`],
}));

/** Call it before Core starts. */
export function addRooms() {
  const config = { mobile_app: {}, household: { rooms: ROOMS } };
  writeFileSync(`${process.env.HA_CONFIG}/packages/household.yaml`, JSON.stringify(config));
}

/** The sirens that reached a speaker or a light. A pre-alert has another tone and another colour. */
export function deviceSirens() {
  const lines = readFileSync(`${process.env.HA_CONFIG}/household.jsonl`, "utf8").trim().split("\n");
  return lines.flatMap((line) => {
    const { entity_id, time, url, brightness, colour } = JSON.parse(line);
    const isRed = brightness === 255 && String(colour) === "255,0,0";
    if (!isRed && !url?.includes("other-place")) return [];
    return { via: isRed ? "light" : "speaker", place: entity_id.split(".")[1], type: "alert", fired: time };
  });
}

/** Gives a function that lists the sirens which reached a phone, as the automations report theirs. */
export async function addPhones() {
  const { pushes, add } = await startPhones();
  for (const [place, room] of ROOMS.entries()) await add(room, place % 2 ? "ios" : "android");
  // Only a siren has a button.
  return () =>
    pushes
      .filter(({ data }) => data?.actions)
      .map(({ phone, at }) => ({
        via: "phone",
        place: phone,
        type: "alert",
        fired: (performance.timeOrigin + at) / 1000,
      }));
}
