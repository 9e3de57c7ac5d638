import { CATEGORIES, LIVE_MESSAGE, type NumberSays } from "./categories.ts";
import { normalise } from "./hebrew.ts";
import { KINDS, type Kind, type Meaning } from "./meaning.ts";
import { firstOrderIn } from "./order-words.ts";
import { readByWords } from "./read-words.ts";
import type { Threat } from "./threats.ts";
import { WORDINGS, type Wording } from "./wordings.ts";

const BY_TITLE = new Map(WORDINGS.flatMap((wording) => wording.titles.map((title) => [normalise(title), wording])));

/** The meaning of a message whose title we chose ourselves, such as a test or Tzofar's siren. */
export function knownMeaning(kind: Kind, threat: Threat | null = null): Meaning {
  return { type: KINDS[kind], kind, threat, known: true };
}

function fromTable({ kind, threat, topic }: Wording, number: NumberSays, desc: string): Meaning {
  if (kind === "warning_by_desc") {
    return firstOrderIn(desc) === "warning" ? knownMeaning("warning") : { ...knownMeaning("notice"), topic };
  }
  // "Enter the protected space" does not say why. Under the number for rockets, it is a rocket siren.
  const saysNothingOfWhy = KINDS[kind] === "alert" && threat === "other" && !topic;
  const isSirenNumber = number && number !== "notice" && number !== "pre_alert" && number !== "drill";
  if (saysNothingOfWhy && isSirenNumber && number !== "other") return knownMeaning("siren", number);
  return { ...knownMeaning(kind, threat), topic };
}

/** The one place where titles are read. The title decides first and the number second; a drill's number is final. */
export function classify(title: string, number: NumberSays, desc = ""): Meaning | "drill" {
  if (number === "drill" || /^\P{L}*תרגיל/u.test(title)) return "drill";
  const wording = BY_TITLE.get(normalise(title));
  if (wording) return fromTable(wording, number, desc);
  const read = readByWords(title, number, desc);
  return { ...read, type: KINDS[read.kind], known: false };
}

export function liveNumberOf({ type, threat }: Pick<Meaning, "type" | "threat">): number {
  return type === "alert" ? CATEGORIES[threat ?? "other"].live : LIVE_MESSAGE;
}
