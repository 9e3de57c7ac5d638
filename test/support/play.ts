import { Commands } from "../../src/app/commands.ts";
import { Playback } from "../../src/app/playback.ts";
import { Catalog } from "../../src/areas/catalog.ts";
import { createLog } from "../../src/base/log.ts";
import { transcriber } from "../../src/cli/replay.ts";
import { parseOptions } from "../../src/options/schema.ts";
import { FeedError } from "../../src/sources/failure.ts";
import { bundledList, bundledOutlines } from "../../src/storage/assets.ts";
import { decodeEngine, encodeEngine, SavedEngine } from "../../src/storage/engine-codec.ts";
import { HOME, row } from "./messages.ts";

export const catalog = new Catalog(bundledList());
export const outlines = bundledOutlines();
export const START = Date.parse("2026-03-10T14:00:00+02:00");
export const at = (seconds) => START + seconds * 1000;
export const rowAt = (seconds, ...fields) => row(at(seconds), ...fields);
export const someAreas = (count) =>
  catalog.areas
    .filter((area) => area.successors.length === 0 && area.name !== HOME)
    .slice(0, count)
    .map((area) => area.name);

export function testLog() {
  const lines = [];
  return Object.assign(
    createLog("debug", (line) => lines.push(line)),
    { lines },
  );
}

const failingLog = () =>
  createLog("error", (line) => {
    throw new Error(line);
  });

/** The program on a virtual clock. Times are seconds from `start`. A fault in a view fails the test. */
export function play(given = {}, { start = START, list = catalog, attributes = true, log = failingLog() } = {}) {
  const options = parseOptions({ city_names: [HOME], ...given }, console.warn);
  const lines = [];
  const updates = [];
  const transcribe = transcriber(options, attributes);
  const emit = (update) => {
    updates.push(update);
    lines.push(...transcribe(update));
  };
  const deps = { options, catalog: list, outlines, log, emit };
  let playback = new Playback(deps, start);
  let commands = new Commands(playback.monitor);
  const idOf = (short) =>
    short.includes(".")
      ? short
      : `${/status|history/.test(short) ? "sensor" : "binary_sensor"}.red_alert${short && `_${short}`}`;
  const changes = (short) => lines.filter((line) => line.entity_id === idOf(short));
  const tell = (source) => (seconds, body) => {
    try {
      playback.reply(
        start + seconds * 1000,
        source,
        typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body),
      );
    } catch (error) {
      if (!(error instanceof FeedError)) throw error;
    }
    return p;
  };
  const p = {
    options,
    lines,
    updates,
    live: tell("live"),
    history: (seconds, ...rows) => tell("history")(seconds, rows),
    tzofar: tell("tzofar"),
    tell,
    at(seconds) {
      playback.runUntil(start + seconds * 1000);
      commands.tick();
      return p;
    },
    command: (command) => commands.run(command),
    monitor: () => playback.monitor,
    save: () => JSON.stringify(encodeEngine(playback.monitor.state)),
    restart(seconds, saved = p.save()) {
      playback = new Playback(deps, start + seconds * 1000, decodeEngine(SavedEngine.parse(JSON.parse(saved)), list));
      commands = new Commands(playback.monitor);
      return p;
    },
    state: (short = "") => changes(short).at(-1).state,
    attributes: (short = "") => changes(short).at(-1).attributes,
    flips: (short = "") =>
      changes(short)
        .map((line) => line.state)
        .filter((state, index, all) => state !== all[index - 1]),
    events: () => lines.filter((line) => line.event === "red_alert_event").map((line) => line.data),
    cityEvents: () => lines.filter((line) => line.event === "red_alert_city_event").map((line) => line.data),
    told: () => p.cityEvents().map((event) => event.type),
  };
  return p;
}
