/**
 * Carries out the Dockerfile's own steps in plain folders, for machines with no Docker engine, on the Node that its
 * FROM names (from npm's `node` package). `tsx scripts/docker-steps.ts DIR` leaves `DIR/image.json`.
 */
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";

const target = resolve(process.argv[2] ?? ".cache/image");
const linesOf = (path: string): string[] =>
  readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => /^[^#\s]/.test(line));

function buildContext(): string {
  const context = join(target, "context");
  const ignored = linesOf(".dockerignore").map((pattern) => {
    if (/[/!?[]/.test(pattern))
      throw new Error(`.dockerignore: only top-level names are understood here, not ${pattern}`);
    return new RegExp(`^${pattern.replaceAll(".", "\\.").replaceAll("*", ".*")}$`);
  });
  for (const name of readdirSync(".").filter((entry) => !ignored.some((pattern) => pattern.test(entry)))) {
    cpSync(name, join(context, name), { recursive: true });
  }
  return context;
}

/** Gives the folder that holds that `node`. The binary comes in a package of its own for each platform. */
function installNode(image: string): string {
  const major = /^node:(\d+)/.exec(image)?.[1];
  if (!major) throw new Error(`FROM ${image} is not a Node image`);
  const dir = join(target, `node-${major}`);
  const name = `node-${process.platform}-${process.arch}`;
  execFileSync("npm", ["install", "--prefix", dir, "--no-audit", "--no-fund", "--ignore-scripts", `${name}@${major}`], {
    stdio: "inherit",
  });
  return join(dir, "node_modules", name, "bin");
}

rmSync(target, { recursive: true, force: true });
const context = buildContext();
const stages = new Map<string, string>();
const image = { root: "", cwd: "", bin: "", ENTRYPOINT: [], CMD: [], HEALTHCHECK: [] };
for (const line of linesOf("Dockerfile")) {
  const [instruction = "", ...words] = line.split(" ");
  console.log(`> ${line}`);
  if (instruction === "FROM") {
    image.root = join(target, `stage-${stages.size}`);
    image.bin = installNode(words[0] ?? "");
    stages.set(words[2] ?? "", image.root);
  } else if (instruction === "WORKDIR") {
    image.cwd = join(image.root, words[0] ?? "");
    mkdirSync(image.cwd, { recursive: true });
  } else if (instruction === "COPY") {
    const from = words[0]?.startsWith("--from=") ? stages.get(words.shift()?.slice(7) ?? "") : context;
    const to = join(image.cwd, words.pop() ?? "");
    for (const source of words.map((word) => join(from ?? "", word))) {
      cpSync(source, statSync(source).isDirectory() ? to : join(to, basename(source)), { recursive: true });
    }
  } else if (instruction === "RUN") {
    const env = { ...process.env, PATH: image.bin + delimiter + process.env.PATH };
    execFileSync("sh", ["-c", words.join(" ")], { cwd: image.cwd, env, stdio: "inherit" });
  } else if (instruction === "ENTRYPOINT" || instruction === "CMD" || instruction === "HEALTHCHECK") {
    image[instruction] = JSON.parse(line.slice(line.indexOf("[")));
  } else if (instruction !== "ARG" && instruction !== "LABEL") throw new Error(`${instruction} is not understood here`);
}
// Nothing of the build may be in reach of the result.
for (const dir of [context, ...stages.values()]) if (dir !== image.root) rmSync(dir, { recursive: true });
writeFileSync(join(target, "image.json"), JSON.stringify(image));
