import { readdirSync, readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { Folder } from "../../src/storage/folder.ts";
import { testLog } from "../support/play.ts";
import { scratch } from "../support/product.ts";

const { backup_exclude: patterns } = parse(readFileSync("config.yaml", "utf8"));

/** The Supervisor uses Python's `PurePath.match`: each part of the pattern is a glob for one of the path's last parts. */
function isExcluded(file) {
  const parts = `/data/addons/data/local_red_alert/${file}`.split("/");
  const fits = (glob, part) => new RegExp(`^${glob.replaceAll(".", "\\.").replaceAll("*", ".*")}$`).test(part);
  return patterns.some((pattern) =>
    pattern.split("/").every((glob, at, globs) => fits(glob, parts.at(at - globs.length))),
  );
}

test.each(["state.json", "deeper/still/clip.mp3"])(
  "a backup skips the temporary file of %s, and keeps the file",
  async (file) => {
    const dir = scratch();
    const files = () => readdirSync(dir, { recursive: true }).filter((name) => name.includes("."));
    let whileWriting;
    function* content() {
      whileWriting = files();
      yield "{}";
    }
    await new Folder(dir, "data", testLog()).replace(file, content());
    expect(whileWriting.map(isExcluded)).toEqual([true]);
    expect(files()).toEqual([file]);
    expect(isExcluded(file)).toBe(false);
    rmSync(dir, { recursive: true });
  },
);

test("a backup skips the recording, whose old parts vanish, and keeps the journal", () => {
  expect(["recording", "state.journal"].map(isExcluded)).toEqual([true, false]);
});
