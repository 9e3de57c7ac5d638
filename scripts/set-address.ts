/**
 * `npm run set-address -- https://github.com/OWNER/REPOSITORY` writes the repository's address wherever the store needs
 * it, in the current folder. Run it again if the repository moves.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { parse } from "yaml";

/** Home Assistant shows these pages itself, where a relative link leads nowhere. */
const STORE_PAGES = ["README.md", "DOCS.md", "CHANGELOG.md"];
const BUTTON_IMAGE = "https://my.home-assistant.io/badges/supervisor_add_addon_repository.svg";
const BUTTON_TARGET = "https://my.home-assistant.io/redirect/supervisor_add_addon_repository/?repository_url=";

interface Repository {
  url: string;
  image: string;
  /** What goes before a file's path: `pages` to link to it, `pictures` to show it. */
  pages: string;
  pictures: string;
}

function repositoryAt(address: string): Repository | undefined {
  const [, owner, name] =
    /^(?:https:\/\/github\.com\/|git@github\.com:)([a-z\d][a-z\d-]*)\/([\w.-]+?)(?:\.git)?\/?$/i.exec(address) ?? [];
  if (!owner || !name) return undefined;
  // An image's name is in lower case, and takes less punctuation than a repository's.
  const words = name.toLowerCase().match(/[a-z\d]+/g);
  if (!words) return undefined;
  const url = `https://github.com/${owner}/${name}`;
  return {
    url,
    image: `ghcr.io/${owner.toLowerCase()}/{arch}-${words.join("-")}`,
    pages: `${url}/blob/HEAD/`,
    pictures: `https://raw.githubusercontent.com/${owner}/${name}/HEAD/`,
  };
}

/** Edits by line, so that the rest of the file keeps its comments and layout. */
function withKeys(yaml: string, after: string, keys: Record<string, string>): string {
  const lines = yaml.split("\n").filter((line) => !Object.keys(keys).some((key) => line.startsWith(`${key}:`)));
  const added = Object.entries(keys).map(([key, value]) => `${key}: ${value}`);
  return lines.toSpliced(lines.findIndex((line) => line.startsWith(`${after}:`)) + 1, 0, ...added).join("\n");
}

function absolute(target: string, repository: Repository, former: Repository | undefined): string {
  const formerPrefix = former && [former.pages, former.pictures].find((prefix) => target.startsWith(prefix));
  const path = target.slice(formerPrefix?.length);
  if (/^([a-z]+:|[#/])/i.test(path)) return target;
  return (/\.(png|jpe?g|gif|svg|webp)$/i.test(path) ? repository.pictures : repository.pages) + posix.normalize(path);
}

function withAbsoluteLinks(page: string, repository: Repository, former: Repository | undefined): string {
  // Code is matched first, so that an example of a link inside it stays as it is.
  const codeOrLink = /```.*?```|`[^`\n]*`|(\]\(|\b(?:src|href)="|^\[[^\]\n]+\]: )([^\s)"]+)/gms;
  return page.replace(codeOrLink, (whole: string, opening: string | undefined, target: string) =>
    opening ? opening + absolute(target, repository, former) : whole,
  );
}

/** The button follows the steps for adding the repository by hand, or else the opening paragraph. */
function withButton(page: string, { url }: Repository): string {
  const button = `[![Add this repository to my Home Assistant](${BUTTON_IMAGE})](${BUTTON_TARGET}${encodeURIComponent(url)})`;
  const paragraphs = page.split("\n\n");
  const existing = paragraphs.findIndex((paragraph) => paragraph.includes(BUTTON_IMAGE));
  if (existing >= 0) return paragraphs.with(existing, button).join("\n\n");
  const steps = paragraphs.findIndex((paragraph) => paragraph.includes("Repositories"));
  return paragraphs.toSpliced(Math.max(steps, 1) + 1, 0, button).join("\n\n");
}

const address = process.argv[2] ?? "";
const repository = repositoryAt(address);
if (!repository) {
  console.error(
    `"${address}" is not a GitHub repository. Run: npm run set-address -- https://github.com/OWNER/REPOSITORY`,
  );
  process.exit(2);
}

const read = (path: string): string => readFileSync(path, "utf8");
const { url, image } = repository;
const former = repositoryAt(parse(read("config.yaml")).url ?? "");
// Everything is read before anything is written, so that a missing file changes nothing.
const files = new Map([
  ["config.yaml", withKeys(read("config.yaml"), "slug", { url, image })],
  ["repository.yaml", withKeys(read("repository.yaml"), "name", { url })],
]);
for (const path of STORE_PAGES) {
  const page = withAbsoluteLinks(read(path), repository, former);
  files.set(path, path === "README.md" ? withButton(page, repository) : page);
}
for (const [path, text] of files) writeFileSync(path, text);
console.log(`Wrote ${url} into ${[...files.keys()].join(", ")}.`);
console.log(`The add-on now installs from ${image}. Push a version tag to publish it: see docs/developing.md.`);
