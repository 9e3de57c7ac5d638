// Runs slow tiers: `tsx test/runner/main.ts TIER[,TIER] [vitest's arguments]`.
// The tests mostly wait, so LANES files (3) run side by side. A file that needs Home Assistant gets a fresh one.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { scratch } from "../support/product.ts";
import { skipsWithoutShared } from "../support/shared.ts";
import { inLanes } from "./lanes.ts";

const VITEST = "node_modules/.bin/vitest";
const DURATIONS = "test/runner/durations.json";
const WITH_CORE = "test/home-assistant/with";
/** What a tier's files are run inside. */
const WRAPPERS = { integration: WITH_CORE, browser: WITH_CORE, household: WITH_CORE, speakers: "test/speakers/with" };
/** These judge by the clock, to the second, so no other file may take the processor from them. */
const runsAlone = ({ tier }) => tier === "household" || tier === "speakers";

const [asked, ...vitestArgs] = process.argv.slice(2);
const lanes = Number(process.env.LANES ?? 3);
const durations = JSON.parse(readFileSync(DURATIONS, "utf8"));

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Vitest says which files the arguments select. Longest first, so that no lane is left alone with a long one at the end. */
function listFiles(projectFlags) {
  const listed = execFileSync(VITEST, ["list", "--filesOnly", ...projectFlags, ...vitestArgs, "--json"]);
  const seconds = ({ path }) => durations[path] ?? Number.MAX_SAFE_INTEGER;
  const bytes = ({ path }) => statSync(path).size;
  return JSON.parse(listed)
    .map(({ file, projectName }) => ({ path: relative(".", file), tier: projectName }))
    .sort((a, b) => seconds(b) - seconds(a) || bytes(b) - bytes(a));
}

/** Gives whether it passed. With `hold`, the output is printed whole at the end, so that lanes do not mix. */
async function runFile({ path, tier }, hold) {
  const vitest = [VITEST, "run", "--no-cache", "--project", tier, ...vitestArgs];
  const [command, ...args] = tier in WRAPPERS ? [WRAPPERS[tier], ...vitest] : vitest;
  const dir = scratch();
  const log = openSync(join(dir, "output"), "a");
  const output = hold ? log : "inherit";
  const started = performance.now();
  console.log(`START ${path}`);
  const child = spawn(command, args, { stdio: ["ignore", output, output], env: { ...process.env, ONLY_FILE: path } });
  const [code] = await once(child, "exit");
  durations[path] = Math.round((performance.now() - started) / 1000);
  console.log(
    `${readFileSync(join(dir, "output"), "utf8")}${code === 0 ? "PASS" : "FAIL"} ${path} (${durations[path]} s)\n`,
  );
  closeSync(log);
  rmSync(dir, { recursive: true });
  return code === 0;
}

if (!Number.isInteger(lanes) || lanes < 1) fail(`LANES must be a whole number above 0, not "${process.env.LANES}".`);
const tiers = asked.split(",").filter((tier) => tier !== "recordings" || !skipsWithoutShared("the recordings tier"));
if (tiers.length === 0) process.exit(0);
const projectFlags = tiers.map((tier) => `--project=${tier}`);

// Given one Core, the files take turns with it.
if (process.env.HA_URL) {
  process.exit(spawnSync(VITEST, ["run", ...projectFlags, ...vitestArgs], { stdio: "inherit" }).status ?? 1);
}

const files = listFiles(projectFlags);
if (files.length === 0) fail(`No test file of ${asked} matches: ${vitestArgs.join(" ")}`);
if (files.some(({ tier }) => tier in WRAPPERS)) {
  const { status } = spawnSync("test/home-assistant/install", { stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) fail("Home Assistant could not be installed.");
}

const failed = [];
const runAll = (some, width) =>
  inLanes(width, some, async (file) => {
    if (!(await runFile(file, width > 1 && some.length > 1))) failed.push(file.path);
  });
await runAll(
  files.filter((file) => !runsAlone(file)),
  lanes,
);
await runAll(files.filter(runsAlone), 1);
if (process.env.SAVE_DURATIONS)
  writeFileSync(DURATIONS, `${JSON.stringify(durations, Object.keys(durations).sort(), 2)}\n`);
for (const path of failed) console.log(`FAIL ${path}`);
console.log(`files: ${files.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 ? 1 : 0;
