import { readFileSync } from "node:fs";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { DebouncedTask } from "../../../src/base/pacing.ts";
import { STATUS_COLOURS, THEMES } from "../../../src/features/map/logic/style.ts";
import { PictureFile } from "../../../src/features/map/picture-file.ts";
import { renderPng } from "../../../src/features/map/render-png.ts";
import { entityViewer, NO_EXTRAS } from "../../../src/features/sensors/logic/entities.ts";
import { PICTURE_DIR } from "../../../src/storage/assets.ts";
import { AWAY, allClear, HOME, siren } from "../../support/messages.ts";
import { svgOf } from "../../support/picture.ts";
import { outlines, play, someAreas, testLog } from "../../support/play.ts";

vi.mock("../../../src/features/map/render-png.ts", { spy: true });
beforeEach(() => void vi.mocked(renderPng).mockClear());
beforeAll(() => initWasm(readFileSync(join(PICTURE_DIR, "resvg.wasm"))));

const BLANK = readFileSync(join(PICTURE_DIR, "blank-he.png"));
const drawn = (p) => svgOf(p.monitor().snapshot);

function colourAt(svg, x, y) {
  const at = 4 * (800 * y + x);
  return `#${Buffer.from(new Resvg(svg).render().pixels.subarray(at, at + 3)).toString("hex")}`;
}

function pictureFile(p) {
  const [log, written, versions] = [testLog(), [], []];
  const replace = async (_, png) => written.push(png);
  const folder = { task: (work) => new DebouncedTask(work), replace };
  const file = new PictureFile({
    folder,
    base: "x",
    outlines,
    log,
    onWritten: (version) => versions.push(version),
  });
  const publish = () => p.updates.splice(0).map((update) => file.onUpdate(update));
  const latest = async () => {
    publish();
    await file.task.flush();
    return written.at(-1);
  };
  onTestFinished(() => file.stop());
  const mapUrl = () =>
    entityViewer()(p.monitor().snapshot, { ...NO_EXTRAS, pictureVersion: versions.at(-1) })
      .find(({ id }) => id === "binary_sensor.red_alert")
      .attributes().map_url;
  return { file, log, publish, latest, mapUrl };
}

test("the area is in the middle in its status's colour, and only an all-clear is green", () => {
  const p = play().live(0, siren([HOME]));
  expect([colourAt(drawn(p), 400, 300), colourAt(drawn(p), 5, 300)]).toEqual([STATUS_COLOURS.alert, THEMES.light.sea]);
  expect(colourAt(drawn(p.live(600, allClear([HOME]))), 400, 300)).toBe(STATUS_COLOURS.all_clear);
  const lapsed = drawn(
    play({ language: "en" })
      .live(0, siren([HOME]))
      .at(3601),
  );
  expect(colourAt(lapsed, 400, 300)).toBe(STATUS_COLOURS.expired);
  expect(lapsed).toContain(">Timed out<");
  expect(lapsed).not.toContain(STATUS_COLOURS.all_clear);
});

test.each([
  ["he", ["חולון", "ראשון לציון", "אזעקה"]],
  ["en", ["Holon", "Rishon", "Alert"]],
  ["ru", ["Холон", "Тревога"]],
  ["ar", ["حولون", "إنذار"]],
])("it has names, a legend and its time in %s", (language, words) => {
  const svg = drawn(play({ language }).live(7, siren([HOME])));
  for (const word of [...words, "14:00:07"]) expect(svg).toContain(word);
});

test("a name from the feed stays text", async () => {
  const { snapshot } = play()
    .live(0, siren([HOME]))
    .monitor();
  const names = new Map([...snapshot.shown.names.keys()].map((key) => [key, "<a>&<image/>\u0001"]));
  const svg = svgOf({ ...snapshot, shown: { ...snapshot.shown, names } });
  expect(svg).not.toMatch(/<a>|<image/);
  expect(svg).toContain("&#60;");
  expect((await renderPng([svg], PICTURE_DIR)).readUInt32BE(16)).toBe(800);
});

test("each picture has an address of its own", async () => {
  const p = play().live(0, siren([HOME, AWAY]));
  const { mapUrl, latest } = pictureFile(p);
  const urls = [mapUrl()];
  const first = await latest();
  urls.push(mapUrl());
  p.live(100, allClear([AWAY]));
  expect((await latest()).equals(first)).toBe(false);
  expect(new Set([...urls, mapUrl()]).size).toBe(3);
});

test("a quiet day draws nothing, and a test's picture is blank once it ends", async () => {
  const p = play();
  const { latest } = pictureFile(p);
  expect([(await latest()).equals(BLANK), vi.mocked(renderPng).mock.calls.length]).toEqual([true, 0]);
  p.command({ action: "test", type: "alert" });
  expect(drawn(p)).toContain("בדיקה");
  expect((await latest()).equals(BLANK)).toBe(false);
  p.at(120);
  expect((await latest()).equals(BLANK)).toBe(true);
});

test("a failure to draw leaves the blank picture, not the last all-clear", async () => {
  const p = play()
    .live(0, siren([HOME]))
    .live(100, allClear([HOME]));
  const { latest, log } = pictureFile(p);
  await latest();
  await expect(renderPng(["<not svg"], PICTURE_DIR)).rejects.toThrow();
  vi.mocked(renderPng).mockRejectedValueOnce(new Error("out of memory"));
  p.live(200, siren([HOME]));
  expect([(await latest()).equals(BLANK), log.lines]).toEqual([true, [expect.stringContaining("out of memory")]]);
});

/** Each drawing of an attack, with its time in seconds. */
async function drawingsOf(city_names, seconds, act) {
  vi.useFakeTimers();
  const [p, drawings, start] = [play({ city_names }, { attributes: false }), [], performance.now()];
  const { file, publish } = pictureFile(p);
  file.draw = async (content) => drawings.push([(performance.now() - start) / 1000, content]);
  p.updates.length = 0;
  for (let second = 0; second < seconds; second++) {
    act(p.at(second), second);
    publish();
    await vi.advanceTimersByTimeAsync(1000);
  }
  vi.useRealTimers();
  file.draw = async () => BLANK;
  return drawings;
}

const SIRENS = someAreas(203).map((name) => siren([name]));

test("a barrage is drawn seldom, and the same wherever I live and whatever I clear", async () => {
  const mine = siren([HOME]);
  const act = (p, second) =>
    second === 60 ? p.command({ action: "clear" }) : p.live(second, second === 40 ? mine : SIRENS[second]);
  const nobody = await drawingsOf([], 203, act);
  expect(nobody.map(([at]) => Math.floor(at))).toEqual([0, 2, 12, 42, 132]);
  expect(await drawingsOf([HOME], 203, act)).toEqual(nobody);
});

test("a siren where the picture is green does not wait for its turn", async () => {
  const drawings = await drawingsOf([], 140, (p, second) => {
    if (second === 100) p.live(second, allClear(SIRENS[0].data));
    else p.live(second, second === 135 ? siren(SIRENS[0].data) : SIRENS[second]);
  });
  expect(drawings.slice(-2).map(([at]) => Math.floor(at))).toEqual([132, 135]);
});
