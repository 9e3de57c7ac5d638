import {
  ALL_CLEAR_TITLE,
  CATEGORIES,
  END_NEAR_TITLE,
  NEAR_TITLE,
  PRE_ALERT_TITLE,
  STAY_TITLE,
} from "../../alerts/categories.ts";
import { knownMeaning } from "../../alerts/classify.ts";
import type { Kind, Meaning } from "../../alerts/meaning.ts";
import { readByWords, type WordsSay } from "../../alerts/read-words.ts";
import type { Threat } from "../../alerts/threats.ts";
import { cleanLine } from "../../base/text.ts";

/** Tzofar's `SYSTEM_MESSAGE`. */
export interface SystemMessage {
  instructionType: number;
  titleHe: string;
  bodyHe: string;
}

export type Titled = Meaning & { title: string };

const [PRE_ALERT, END, STAY_NEAR] = [0, 1, 2];

/** Automations match on the Command's titles, so Tzofar's own give way to them. */
const TITLES: Readonly<Partial<Record<Kind, string>>> = {
  warning: PRE_ALERT_TITLE,
  near: NEAR_TITLE,
  stay: STAY_TITLE,
  end: ALL_CLEAR_TITLE,
  end_near: END_NEAR_TITLE,
};

export function sirenOf(threat: Threat): Titled {
  return { ...knownMeaning("siren", threat), title: CATEGORIES[threat].title };
}

function titled({ kind, threat, topic }: WordsSay): Titled | undefined {
  if (kind === "siren" && threat) return { ...sirenOf(threat), topic };
  if (kind === "call_to_shelter") return { ...sirenOf("other"), kind };
  const title = TITLES[kind];
  return title
    ? { ...knownMeaning(kind, threat), title: threat ? `${CATEGORIES[threat].title} - ${title}` : title }
    : undefined;
}

/** A place's name could hold any word: in "the event is over in עד הלום", `עד` ("until") would read as a condition. */
function withoutPlaces(body: string, places: readonly string[]): string {
  const named = [...new Set(places)].filter((name) => body.includes(name)).sort((a, b) => b.length - a.length);
  return named.reduce((text, name) => {
    const escaped = name.replace(/[^\p{L}\p{N} ]/gu, ".");
    return text.replace(new RegExp(`(?<!\\p{L})ב?${escaped}(?!\\p{L})`, "gu"), "");
  }, body);
}

/** What a system message means. Its type is only a hint: type 2 has been both "stay near" and an end. */
export function readSystemMessage(message: SystemMessage, places: readonly string[]): Titled | undefined {
  const { instructionType, titleHe, bodyHe } = message;
  if (instructionType === PRE_ALERT) return titled({ kind: "warning", threat: null });
  if (instructionType !== END && instructionType !== STAY_NEAR) return undefined;
  const fromBody = titled(readByWords(withoutPlaces(bodyHe, places), "notice", ""));
  if (fromBody) return fromBody;
  // Its title says "end of event" whichever threat has ended, so a title alone never ends anything.
  const fromTitle = readByWords(titleHe, "notice", "");
  if (fromTitle.kind === "near") return titled(fromTitle);
  return { ...knownMeaning("notice"), known: false, title: cleanLine(bodyHe || titleHe) || "עדכון" };
}
