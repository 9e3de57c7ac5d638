import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

/** The first word of a key says who needs it. The page has the card's parts too. */
export const KEYS_OF = {
  card: /^card\./,
  page: /^(card|page)\./,
  program: /^(?!card\.|page\.|form\.|blueprint\.)/,
};

/** Leaves a bundle only its own keys of `locales/`. */
export function onlyKeys(wanted: RegExp): Plugin {
  return {
    name: "locales",
    setup(build) {
      build.onLoad({ filter: /\/locales\/\w+\.json$/ }, ({ path }) => {
        const entries = Object.entries(JSON.parse(readFileSync(path, "utf8"))).filter(([key]) => wanted.test(key));
        return { contents: JSON.stringify(Object.fromEntries(entries)), loader: "json" };
      });
    },
  };
}
