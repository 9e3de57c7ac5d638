import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod/mini";
import { decodeText, encodeText } from "../../../src/base/encoding.ts";
import { PublicFiles } from "../../../src/features/files/public-files.ts";
import { WriteBudget } from "../../../src/features/files/write-budget.ts";
import { readLive } from "../../../src/sources/live/decode.ts";
import { loadAppBackup } from "../../../src/storage/app-backup.ts";
import { readCacheFile } from "../../../src/storage/cache-file.ts";
import { Folder, SKIPPED_BY_BACKUPS } from "../../../src/storage/folder.ts";
import { Recorder } from "../../../src/storage/recorder.ts";
import { loadState } from "../../../src/storage/state-file.ts";
import { AWAY, HOME, ROCKETS, siren } from "../../support/messages.ts";
import { at, catalog, play, testLog } from "../../support/play.ts";
import { scratch } from "../../support/product.ts";

function folder() {
  const dir = scratch();
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

async function write(dir, p) {
  const files = new PublicFiles({
    folder: new Folder(dir, "www", testLog()),
    base: "x",
    pending: { txt: [], csv: [] },
    onRowsWritten: () => undefined,
  });
  files.start();
  for (const update of p.updates) files.onUpdate(update);
  await files.stop();
  return (name) => readFileSync(join(dir, `x_${name}`));
}

const oneWindow = (more) =>
  play()
    .live(0, siren([HOME, AWAY], { id: "7", ...more }))
    .at(200);
const HEADER = "ID,DAY,DATE,TIME,TITLE,COUNT,AREAS,CITIES,DESC,ALERTS_IN_SEQUENCE";
const ROW = `7,יום שלישי,10/03/2026,14:00:00,${ROCKETS},2,"אילת, דן","אילת, חולון",היכנסו למרחב המוגן,1`;

test("a closed window is one row and one paragraph, also if a crash has it written twice", async () => {
  const dir = join(folder(), "missing/www");
  await write(dir, oneWindow());
  const file = await write(dir, oneWindow());
  expect(String(file("history.csv"))).toBe(`\ufeff${HEADER}\r\n${ROW}\r\n`);
  expect(String(file("history.txt"))).toBe(
    `\ufeff\nיום שלישי, 10/03/2026, 14:00:00\n${ROCKETS}\nאילת: אילת\nדן: חולון\n`,
  );
  expect(JSON.parse(file("history.json"))).toMatchObject({
    id: 7,
    cat: "1",
    data: [HOME, AWAY],
    alertDate: "2026-03-10 14:00:00",
    alerts_count: 1,
  });
  expect(JSON.parse(file("latest.geojson")).features).toEqual([]);
});

test.each([
  ["the app's own", "utf-8", `\ufeff${HEADER}\r\n1,יום שני\r\n`, `${ROW}\r\n`],
  ["with no last line end", "utf-8", `${HEADER}\n1,יום שני`, `\n${ROW}\n`],
  ["saved as UTF-16", "utf-16le", `\ufeff${HEADER}\r\n1,יום שני\r\n`, `${ROW}\r\n`],
  ["saved in the Hebrew code page", "windows-1255", `${HEADER}\r\n1,יום שני\r\n`, `${ROW}\r\n`],
  ["saved with semicolons", "utf-8", `${HEADER.replaceAll(",", ";")}\r\n`, `${ROW.replace(/,(?! )/g, ";")}\r\n`],
  [
    "with semicolons and no heading",
    "utf-8",
    `1;יום שני;${"א, ".repeat(30)}ב\r\n`,
    `${ROW.replace(/,(?! )/g, ";")}\r\n`,
  ],
  ["with tabs and its own headings", "utf-8", "מספר\tיום\n", `${ROW.replace(/,(?! )/g, "\t")}\n`],
  ["with semicolons only inside a cell", "utf-8", '1,"a;b;c;d"\n', `${ROW}\n`],
  ["with a column of the user's first", "utf-8", `Title\n\nNote,${HEADER.toLowerCase()}\n`, `,${ROW}\n`],
  ["with ID renamed", "utf-8", `${HEADER.replace("ID", "מספר")}\n`, `${ROW}\n`],
  ["with ID moved to the end", "utf-8", `${HEADER.slice(3)},ID\n`, `${ROW.slice(2)},7\n`],
  ["with ID deleted", "utf-8", `${HEADER.slice(3)}\n`, `${ROW.slice(2)},7\n`],
  ["saved by an old Mac", "utf-8", `${HEADER}\r1,יום שני\r`, `${ROW}\r`],
])("a CSV file, %s, is continued intact", async (_, encoding, before, added) => {
  const dir = folder();
  const bytes = encodeText(before, encoding);
  writeFileSync(join(dir, "x_history.csv"), bytes);
  const after = (await write(dir, oneWindow()))("history.csv");
  expect(after.subarray(0, bytes.length)).toEqual(bytes);
  expect(decodeText(after)).toBe(before.replace("\ufeff", "") + added);
});

test("no cell can run as a formula", async () => {
  const file = await write(folder(), oneWindow({ id: "-1", title: '=HYPERLINK("x")', desc: "@SUM(1)\n+2" }));
  expect(parse(file("history.csv"), { bom: true, columns: true })).toMatchObject([
    { ID: "'-1", TITLE: `'=HYPERLINK("x")`, DESC: "'@SUM(1) +2" },
  ]);
});

test("a test enters only the latest GeoJSON, which is blank once it ends", async () => {
  const [p, dir] = [play(), folder()];
  p.command({ action: "test", type: "alert" });
  expect(String((await write(dir, p))("latest.geojson"))).toContain(HOME);
  const file = await write(dir, p.at(120));
  expect(readdirSync(dir).sort()).toEqual(["x_24h.geojson", "x_latest.geojson"]);
  expect(`${file("latest.geojson")}${file("24h.geojson")}`).not.toContain(HOME);
});

test("the app's JSON file seeds the previous window", async () => {
  const path = join(folder(), "backup.json");
  const backup = {
    id: 133722061980000000,
    cat: "1",
    title: ROCKETS,
    data: [HOME],
    desc: "10 דקות",
    last_changed: "2026-03-10T14:00:00.123456",
    alerts_count: 3,
  };
  writeFileSync(path, `\ufeff${JSON.stringify(backup)}`);
  expect(await loadAppBackup(path, (text) => readLive(text, catalog).messages)).toMatchObject({
    changedAt: at(0) + 123,
    count: 3,
    latest: { title: ROCKETS, minutes: 10 },
  });
});

test("the recording keeps to its size and its days, newest last", async () => {
  const dir = folder();
  mkdirSync(join(dir, "recording"));
  writeFileSync(join(dir, "recording/2026-03-01.0000.jsonl"), "too old\n");
  for (let count = 0; count < 30; count++) {
    const data = new Folder(dir, "data", testLog());
    new Recorder(data, { days: 7, totalBytes: 2000, partBytes: 300 }).record(
      at(count),
      "live",
      JSON.stringify({ count, pad: "x".repeat(150) }),
    );
    await data.finish();
  }
  const parts = readdirSync(join(dir, "recording")).map((name) => join(dir, "recording", name));
  const counts = parts
    .flatMap((path) => readFileSync(path, "utf8").split("\n").filter(Boolean))
    .map((line) => JSON.parse(line).body.count);
  expect(parts.reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThanOrEqual(2000);
  expect(counts.slice(-5)).toEqual([25, 26, 27, 28, 29]);
});

test.each(["", '{"format":1', '{"format":1}', "[]"])(
  "a state file that reads %j is set aside with a warning",
  async (text) => {
    const [dir, log] = [folder(), testLog()];
    writeFileSync(join(dir, "state.json"), text);
    expect(await loadState(dir, catalog, log)).toEqual({ mayWrite: true });
    expect([readFileSync(join(dir, "state.json.damaged"), "utf8"), log.lines]).toEqual([
      text,
      [expect.stringContaining("damaged")],
    ]);
  },
);

test.each(["utf-8", "utf-16le"])(
  "saved files that an editor gave a byte-order mark open whole: %s",
  async (encoding) => {
    const [dir, log] = [folder(), testLog()];
    const fixture = "test/fixtures/format-2";
    const save = (name, text) => writeFileSync(join(dir, name), encodeText(`\ufeff${text}`, encoding));
    save("state.json", readFileSync(join(fixture, "state.json"), "utf8"));
    save("areas.json", JSON.stringify([HOME]));
    expect(await loadState(dir, catalog, log)).toEqual(await loadState(fixture, catalog, log));
    expect([log.lines, await readCacheFile(dir, "areas.json", z.array(z.string()))]).toEqual([[], [HOME]]);
  },
);

test.each([
  ["Core's", undefined, /^[^/]*\.log\.[^/]*$/],
  ["the Supervisor's", SKIPPED_BY_BACKUPS, /^__pycache__\/[^/]*\.log\.[^/]*$/],
])("a file that is being written has a name that %s backup skips", async (_, temporaryFolder, skipped) => {
  const dir = folder();
  const files = () => readdirSync(dir, { recursive: true }).filter((name) => statSync(join(dir, name)).isFile());
  let meanwhile;
  function* content() {
    meanwhile = files();
    yield "text";
  }
  await new Folder(dir, "www", testLog(), temporaryFolder).replace("x_map.json", content());
  expect([meanwhile, files()]).toEqual([[expect.stringMatching(skipped)], ["x_map.json"]]);
});

test("a file's budget lets a burst through, then spaces the writes, and fills again in a lull", () => {
  let now = 0;
  const budget = new WriteBudget({ burstBytes: 2000, bytesPerSecond: 100 }, () => now);
  const write = () => [...budget.charge(["א".repeat(250), "a".repeat(500)])] && budget.wait;
  expect([write(), write(), write()]).toEqual([0, 0, 10_000]);
  now += 10_000;
  expect([budget.wait, write()]).toEqual([0, 10_000]);
  now += 3_600_000;
  expect([write(), write(), write()]).toEqual([0, 0, 10_000]);
});
