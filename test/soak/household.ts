// Each place has a phone, a speaker and a light of its own: a shared speaker rightly plays two places' sirens as one.
import { readFileSync, writeFileSync } from "node:fs";
import { rest } from "../support/core.ts";
import { startRelay } from "../support/relay.ts";
import { AREAS } from "./plan.ts";

const ROOMS = AREAS.map((_, place) => `p${place}`);

export const RING_SECONDS = 40;
/** The part whose faults each kind of device suffers. */
export const DEVICE_PARTS = { phone: "relay", speaker: "devices", light: "devices" };

export const ALARMS = ROOMS.map((room) => ({
  place: room,
  phones: [`notify.mobile_app_${room}`],
  speakers: [`media_player.${room}`],
  lights: [`light.${room}`],
  ring_seconds: RING_SECONDS,
}));

/** Call it before Core starts. */
export function addRooms() {
  const config = { mobile_app: {}, household: { rooms: ROOMS } };
  writeFileSync(`${process.env.HA_CONFIG}/packages/household.yaml`, JSON.stringify(config));
}

export async function addPhones() {
  const relay = await startRelay();
  for (const [place, room] of ROOMS.entries()) await relay.add(room, place % 2 ? "ios" : "android");
  return relay;
}

/** Makes every speaker and light refuse, or go away, or with no `fault` work. A Core that restarts mends them too. */
export async function setDevices(fault) {
  const traits = { refuses: fault === "refuse", available: fault !== "away" };
  const ids = ROOMS.flatMap((room) => [`media_player.${room}`, `light.${room}`]);
  await Promise.allSettled(ids.map((id) => rest("services/household/set", { id, ...traits })));
}

/** The sirens that reached a device, as the automations report theirs. */
export function deviceSirens(relay) {
  const lines = readFileSync(`${process.env.HA_CONFIG}/household.jsonl`, "utf8").trim().split("\n");
  const inHouse = lines.flatMap((line) => {
    // A pre-alert has another tone and another colour.
    const { entity_id, time, url, brightness, colour } = JSON.parse(line);
    const isRed = brightness === 255 && String(colour) === "255,0,0";
    if (!isRed && !url?.includes("other-place")) return [];
    return { via: isRed ? "light" : "speaker", place: entity_id.split(".")[1], type: "alert", fired: time };
  });
  // Only a siren has a button.
  const onPhones = relay.pushes
    .filter(({ data }) => data?.actions)
    .map(({ phone, at }) => ({ via: "phone", place: phone, type: "alert", fired: at / 1000 }));
  return [...inHouse, ...onPhones];
}
