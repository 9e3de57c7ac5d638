import { execFile } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);

/** The commit of version 1.0.0. */
const RELEASED = "d08a976";

/** Builds 1.0.0 in `dir` from the repository's history, with today's packages. Gives its program's path. */
export async function buildReleased(dir) {
  const archive = join(dir, "source.tar");
  await run("git", ["archive", "--output", archive, RELEASED]).catch(({ stderr }) => {
    throw new Error(`This test needs the commit ${RELEASED}. In a shallow clone, run git fetch --unshallow. ${stderr}`);
  });
  await run("tar", ["-xf", archive], { cwd: dir });
  symlinkSync(resolve("node_modules"), join(dir, "node_modules"));
  await run(process.execPath, ["--import", "tsx", "scripts/build.ts"], { cwd: dir });
  return join(dir, "dist/main.js");
}
