import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { scratch } from "../support/product.ts";

const TSX = createRequire(import.meta.url).resolve("tsx");
const PAGES = ["README.md", "DOCS.md", "CHANGELOG.md"];
const FILES = ["config.yaml", "repository.yaml", ...PAGES];
const ADDRESS = "https://github.com/Some-Owner/Red_Alert";
const PAGES_AT = `${ADDRESS}/blob/HEAD/`;
const PICTURES_AT = "https://raw.githubusercontent.com/Some-Owner/Red_Alert/HEAD/";

function scratchCopy() {
  const dir = scratch();
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const name of FILES) cpSync(name, join(dir, name));
  const run = (program, ...args) => spawnSync(resolve(program), args, { cwd: dir, encoding: "utf8" });
  const read = (name) => readFileSync(join(dir, name), "utf8");
  return {
    dir,
    read,
    readAll: () => FILES.map(read),
    setAddress: (...args) => run(process.execPath, "--import", TSX, resolve("scripts/set-address.ts"), ...args),
    imageName: (...args) => run("scripts/image-name", ...args),
  };
}

test("the address gives the add-on its url and image, and the README its button", () => {
  const copy = scratchCopy();
  const [config, repository] = ["config.yaml", "repository.yaml"].map((name) => parse(copy.read(name)));
  expect(copy.setAddress(ADDRESS).status).toBe(0);
  expect(parse(copy.read("config.yaml"))).toEqual({
    ...config,
    url: ADDRESS,
    image: "ghcr.io/some-owner/{arch}-red-alert",
  });
  expect(parse(copy.read("repository.yaml"))).toEqual({ ...repository, url: ADDRESS });
  expect(copy.read("README.md")).toContain(
    "(https://my.home-assistant.io/redirect/supervisor_add_addon_repository/?repository_url=https%3A%2F%2Fgithub.com%2FSome-Owner%2FRed_Alert)",
  );
});

test("the store's pages are left with no relative link, and each new one names a file", () => {
  const copy = scratchCopy();
  copy.setAddress(ADDRESS);
  const links = PAGES.flatMap((page) =>
    [...copy.read(page).matchAll(/(?:\]\(|src=")([^)"#]+)/g)].map(([, link]) => link),
  );
  expect(links.filter((link) => !/^(https?:|\/)/.test(link))).toEqual([]);
  const paths = links.filter((link) => link.includes("/HEAD/")).map((link) => link.split("/HEAD/")[1]);
  expect(paths).toContain("DOCS.md");
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test("pictures are served raw; anchors, other sites and code stay as they are", () => {
  const copy = scratchCopy();
  const kept = "[a](#top) [b](https://example.com/x) `[c](d.md)`\n```\n[e](f.md)\n```\n";
  appendFileSync(join(copy.dir, "DOCS.md"), `${kept}[\`g\`](./docs/rules.md#news) ![h](icon.png)\n[i]: NOTICE\n`);
  copy.setAddress(ADDRESS);
  expect(copy.read("DOCS.md")).toContain(
    `${kept}[\`g\`](${PAGES_AT}docs/rules.md#news) ![h](${PICTURES_AT}icon.png)\n[i]: ${PAGES_AT}NOTICE\n`,
  );
});

test("a repository that has moved keeps nothing of its former address", () => {
  const [direct, moved] = [scratchCopy(), scratchCopy()];
  direct.setAddress(ADDRESS);
  moved.setAddress("https://github.com/former/place/");
  expect(moved.read("README.md")).toContain("former/place/blob");
  moved.setAddress("git@github.com:Some-Owner/Red_Alert.git");
  expect(moved.readAll()).toEqual(direct.readAll());
});

test.for(["", "https://example.com/a/b", "https://github.com/owner", `${ADDRESS}/tree/main`])(
  "%j is refused, and nothing is written",
  (address) => {
    const copy = scratchCopy();
    const before = copy.readAll();
    expect(copy.setAddress(address)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not a GitHub repository"),
    });
    expect(copy.readAll()).toEqual(before);
  },
);

test("a tag publishes, for each architecture, the image that the Supervisor will pull", () => {
  const copy = scratchCopy();
  const { version, arch } = parse(copy.read("config.yaml"));
  const { matrix } = parse(readFileSync(".github/workflows/publish.yml", "utf8")).jobs.image.strategy;
  expect(matrix.include.map((job) => job.arch).sort()).toEqual(arch.toSorted());

  copy.setAddress(ADDRESS);
  expect(copy.imageName(`v${version}`, "aarch64").stdout).toBe(`ghcr.io/some-owner/aarch64-red-alert:${version}\n`);
  expect(copy.imageName("v0.0.1", "amd64")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Tag it v${version}`),
  });
  writeFileSync(join(copy.dir, "config.yaml"), `version: ${version}\n`);
  expect(copy.imageName(`v${version}`, "amd64")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("set-address"),
  });
});
