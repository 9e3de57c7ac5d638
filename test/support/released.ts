import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);

const COMMITS = { "1.0.0": "d08a976", "1.1.0": "3a5bf98" };

/** Builds that version under `parent` from the repository's history, with today's packages. Gives its program's path. */
export async function buildReleased(parent, version) {
  const [commit, dir] = [COMMITS[version], join(parent, version)];
  const archive = join(dir, "source.tar");
  mkdirSync(dir);
  await run("git", ["archive", "--output", archive, commit]).catch(({ stderr }) => {
    throw new Error(`This test needs the commit ${commit}. In a shallow clone, run git fetch --unshallow. ${stderr}`);
  });
  await run("tar", ["-xf", archive], { cwd: dir });
  symlinkSync(resolve("node_modules"), join(dir, "node_modules"));
  await run(process.execPath, ["--import", "tsx", "scripts/build.ts"], { cwd: dir });
  return join(dir, "dist/main.js");
}
