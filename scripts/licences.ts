import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence texts of every package that one of these files comes from. Bundling them obliges us to pass those on. */
export function licencesOf(files: readonly string[]): string {
  const packages = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const sections = [...packages].sort().map((dir) => {
    const { name, license } = JSON.parse(readFileSync(join(dir, "package.json"), "utf8"));
    const file = readdirSync(dir).find((entry) => /^licen[sc]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(join(dir, file), "utf8").trim() : ""}\n`;
  });
  return sections.join(`\n${"-".repeat(80)}\n\n`);
}
