import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { play } from "../support/play.ts";
import { bareEnv, MAIN, scratch } from "../support/product.ts";
import { recording, sharedPath } from "../support/shared.ts";

const NAME = "2026-03-04_06.three-sources";
const METULA = "מטולה";

test.each([
  ["live history tzofar", "03:35:04"],
  ["live history", "03:35:10"],
])("from %s, Metula's siren of 03:35 is told at %s, and stands until its own end", (sources, heard) => {
  const lines = recording(NAME).filter(
    ({ at, source }) => at > "2026-03-05T03:00" && at < "2026-03-05T03:52" && sources.includes(source),
  );
  const start = Date.parse(lines[0].at);
  const p = play({ city_names: [METULA] }, { start, attributes: false });
  for (const { at, source, body } of lines) p.tell(source)((Date.parse(at) - start) / 1000, body);
  const told = p.cityEvents().map(({ timestamp, type }) => `${timestamp.slice(11, 19)} ${type}`);
  expect(told.filter((line) => line > "03:34")).toEqual(["03:34:30 all_clear", `${heard} alert`, "03:50:40 all_clear"]);
});

test("replay --explain says why Metula was not told to come out", () => {
  const config = join(scratch(), "options.json");
  writeFileSync(config, JSON.stringify({ city_names: [METULA] }));
  const args = [MAIN, "replay", sharedPath(`recordings/${NAME}.jsonl.gz`), "--explain", "--config", config];
  const lines = execFileSync(process.execPath, args, { env: bareEnv() }).toString().split("\n");
  expect(lines.find((line) => line.startsWith("2026-03-05 03:35:16"))).toMatch(
    /allClearSparesSiren.*Not announced; status alert/,
  );
});

test("on 28 February, each of Tel Aviv's eleven all-clears says to stay near", () => {
  const lines = recording("2026-02-28.derived");
  const start = Date.parse(lines[0].at);
  const p = play({ city_names: ["תל אביב - מרכז העיר"] }, { start, attributes: false });
  for (const { at, body } of lines) p.live((Date.parse(at) - start) / 1000, body).updates.length = 0;
  const ends = p.cityEvents().filter(({ type }) => type === "all_clear");
  expect(ends.map(({ instruction }) => instruction)).toEqual(Array(11).fill("stay_near"));
});
