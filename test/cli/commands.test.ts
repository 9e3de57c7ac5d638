import { spawnSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { encodeText } from "../../src/base/encoding.ts";
import { HOME, siren } from "../support/messages.ts";
import { bareEnv, MAIN, scratch } from "../support/product.ts";

const dir = scratch();
afterAll(() => rmSync(dir, { recursive: true }));
const cli = (...args) =>
  spawnSync(process.execPath, [MAIN, ...args], {
    cwd: dir,
    encoding: "utf8",
    env: { ...bareEnv(), TZ: "America/Lima" },
  });

function replay(content, ...flags) {
  writeFileSync(join(dir, "feed"), content);
  return cli("replay", "feed", ...flags);
}

const RECORDING = `${JSON.stringify({ at: "2026-03-10T12:00:00Z", source: "live", body: siren([HOME]) })}\n`;

test("--help and --version", () => {
  expect(cli("--help").stdout).toMatch(/unofficial.*replay FILE/s);
  expect(cli("--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.each([
  [["--nope"], /Unknown option '--nope'/],
  [["dance"], /no command "dance"/],
  [["replay"], /one FILE/],
  [["replay", "missing.jsonl"], /Cannot read missing.jsonl/],
  [["replay", "feed", "--config", "missing.yaml"], /Cannot read missing.yaml/],
  [["replay", "feed", "--summary", "--explain"], /--summary or --explain/],
  [["demo", "--port", "eighty"], /--port/],
  [["areas", "48.85,2.35"], /No area/],
])("%j fails with one line and no stack trace", (args, message) => {
  const { status, stderr } = cli(...args);
  expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(message)]]);
});

test("replay prints first states and changes in Israel's time, runs on until nothing is active, and can write the files", () => {
  const lines = replay(RECORDING, "--www-dir", "www")
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const main = lines.filter((line) => line.entity_id === "binary_sensor.red_alert");
  expect(main.map(({ at, state }) => `${at.slice(11)} ${state}`)).toEqual([
    "14:00:00.000+02:00 off",
    "14:00:00.000+02:00 on",
    "14:02:00.000+02:00 off",
  ]);
  expect(readdirSync(join(dir, "www"))).toHaveLength(6);
});

test("replay --summary speaks the option's language, with no log beside it", () => {
  writeFileSync(join(dir, "options.json"), JSON.stringify({ city_names: [HOME], language: "ru" }));
  const { stdout, stderr } = replay(RECORDING, "--summary", "--config", "options.json");
  expect([stdout.split("\n")[0], stderr]).toEqual(["2026-03-10 14:00:00 дом: СИРЕНА. Ракетный обстрел, Холон.", ""]);
});

test.each([
  ["gzip", gzipSync(RECORDING)],
  ["UTF-16 with CRLF", Buffer.from(`\ufeff${RECORDING.replace("\n", "\r\n")}`, "utf16le")],
  ["the Hebrew code page", encodeText(RECORDING, "windows-1255")],
  ["a file with marks and a broken line", `\ufeff\u200f${RECORDING}\n{"at":`],
])("a recording in %s gives the clean result", (_, content) =>
  expect(replay(content).stdout).toBe(replay(RECORDING).stdout),
);

test("a file that is no recording says what one is", () => {
  expect(replay("hello")).toMatchObject({ status: 1, stderr: expect.stringContaining("line 1 cannot be read") });
});

test("areas finds by a name in any language, by a point, and by a near miss", () => {
  for (const query of ["Холон", "32.0158, 34.7874"])
    expect(cli("areas", query).stdout).toMatch(/^חולון\tHolon\t.*\tדן\t90 s\n$/);
  expect(cli("areas", "Tel", "Aviv").stdout.trim().split("\n")).toHaveLength(4);
  expect(cli("areas", "Holonn")).toMatchObject({
    stdout: expect.stringContaining(HOME),
    stderr: expect.stringContaining("nearest"),
  });
});

test("the built program takes the app's apps.yaml, and stops on a bad option with no stack trace", () => {
  const withOptions = (line) => {
    writeFileSync(join(dir, "apps.yaml"), `red_alerts_israel:\n  module: red_alerts_israel\n  mqtt: True\n  ${line}\n`);
    return replay(RECORDING, "--config", "apps.yaml");
  };
  expect(withOptions(`city_names: [${HOME}]`).stdout).toMatch(/red_alert_city_event.*home\/red_alert\/event/s);
  expect(withOptions("timer: -1")).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Option timer: .*\n$/) });
});
