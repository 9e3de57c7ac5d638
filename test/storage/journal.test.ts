import { appendFileSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Folder } from "../../src/storage/folder.ts";
import { loadState } from "../../src/storage/state-file.ts";
import { StateWriter } from "../../src/storage/state-writer.ts";
import { AWAY, allClear, HOME, PRE, payload, ROCKETS, siren } from "../support/messages.ts";
import { at, catalog, play, rowAt, someAreas, testLog } from "../support/play.ts";
import { scratch } from "../support/product.ts";

let dir;
beforeEach(() => (dir = scratch()));
afterEach(() => rmSync(dir, { recursive: true }));

/** A program whose state is too big to be written whole each time. */
async function inBarrage(options = {}) {
  const p = play(options, { attributes: false }).live(0, siren(someAreas(1000)));
  const log = testLog();
  const writer = new StateWriter(new Folder(dir, "data", log));
  const memory = { alarms: { rung: 0 }, place: "here" };
  const current = () => ({ clock: { now: p.monitor().snapshot.now, offset: 0 }, engine: p.monitor().state, memory });
  const save = () => writer.write(current());
  await save();
  const load = async () => (await loadState(dir, catalog, log)).saved;
  return { p, log, memory, current, save, load, journal: join(dir, "state.journal"), whole: join(dir, "state.json") };
}

/** A start works `wakeAt` out again, and forgets the names of forgotten areas. */
const comparable = ({ engine: { wakeAt, names, ...engine }, ...rest }) => ({
  ...rest,
  engine: { ...engine, names: new Map([...engine.areas.keys()].map((key) => [key, names.get(key)])) },
});

test("after every kind of change, the journal gives the very state, and state.json is not written again", async () => {
  const { p, log, memory, current, save, load, whole } = await inBarrage({ hours_to_show: 2 });
  const first = readFileSync(whole, "utf8");
  for (const change of [
    () => p.live(5, payload(10, PRE, [HOME, AWAY])),
    () => p.live(100, siren([HOME, ...someAreas(3)])),
    () => p.history(110, rowAt(98, 1, ROCKETS, HOME), rowAt(-600, 1, ROCKETS, "מקום חדש")),
    () => memory.alarms.rung++,
    () => (memory.place = undefined),
    () => p.command({ action: "clear", place: "home" }),
    () => p.live(200, siren([HOME])).command({ action: "clear" }),
    () => p.at(400),
    () => p.live(600, allClear([HOME, AWAY])),
    () => p.live(700, siren([AWAY])).live(900, siren([HOME])),
    () => p.at(7500),
    () => p.live(8000, siren(["ברחבי הארץ"])),
  ]) {
    change();
    await save();
    expect(comparable(await load())).toEqual(comparable(current()));
  }
  expect(p.monitor().state.areas.size).toBeLessThan(10);
  expect(readFileSync(whole, "utf8")).toBe(first);
  expect(log.lines).toEqual([]);
});

test("a siren of mine in a wide barrage costs under 1 KB, and a restart does not tell it again", async () => {
  const { p, save, load, journal } = await inBarrage();
  const mine = siren([HOME]);
  p.live(10, mine);
  await save();
  expect(statSync(journal).size).toBeLessThan(1024);
  p.monitor().state = (await load()).engine;
  expect(
    p
      .live(12, mine)
      .live(14, siren([HOME]))
      .told(),
  ).toEqual(["alert"]);
});

test.each([
  ["a line that a power cut stopped", "H4sIAAAA", 0],
  ["a damaged line", "\0\0\0\n", 1],
])("%s costs none of the lines before it", async (_, tail, warnings) => {
  const { p, log, save, load, journal } = await inBarrage();
  p.live(10, siren([HOME]));
  await save();
  appendFileSync(journal, tail);
  expect((await load()).clock.now).toBe(at(10));
  expect(log.lines).toHaveLength(warnings);
});

test("a full journal goes into state.json, and its old lines are not played over that", async () => {
  const { memory, save, load, journal, whole } = await inBarrage();
  for (let count = 0; count < 201; count++) {
    memory.alarms.rung++;
    await save();
  }
  expect(JSON.parse(readFileSync(whole, "utf8")).memory.alarms.rung).toBe(201);
  expect((await load()).memory.alarms.rung).toBe(201);
  memory.alarms.rung++;
  await save();
  expect(readFileSync(journal, "utf8").split("\n")).toHaveLength(2);
  expect((await load()).memory.alarms.rung).toBe(202);
});

test("after a line could not be written, the next write is whole", async () => {
  const { p, save, whole, journal } = await inBarrage();
  mkdirSync(journal);
  p.live(10, siren([HOME]));
  await expect(save()).rejects.toThrow(/EISDIR/);
  await save();
  expect(JSON.parse(readFileSync(whole, "utf8")).clock.now).toBe(at(10));
});

test("a state.json from a backup is not mixed with a newer journal", async () => {
  const { load, whole } = await inBarrage();
  const backup = readFileSync(whole);
  const next = await inBarrage();
  next.p.live(10, siren([HOME]));
  await next.save();
  writeFileSync(whole, backup);
  expect((await load()).clock.now).toBe(at(0));
});
