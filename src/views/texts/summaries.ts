import type { Headline } from "../../alerts/message.ts";
import type { AreaRef } from "../../areas/area.ts";
import { cutBytes, cutChars, jsonBytes } from "../../base/text.ts";
import type { ByDistrict, Digest } from "./digest.ts";
import { symbolsOf } from "./symbols.ts";

export const NO_ALERTS = "אין התרעות";

/** How a district's areas are written. */
export type Listing = (areas: readonly AreaRef[]) => string;

export const inFull: Listing = (areas) => areas.map((area) => area.name).join(", ");

/** My areas by name, and the others as a count. */
export function inSummary(isMine: (key: string) => boolean): Listing {
  return (areas) => {
    if (areas.length <= 2) return inFull(areas);
    const mine = areas.filter(({ key }) => isMine(key)).slice(0, 6);
    if (mine.length === 0) return `${areas.length} יישובים`;
    return mine.length === areas.length ? inFull(mine) : `${inFull(mine)} ועוד ${areas.length - mine.length}`;
  };
}

export function districtNames(districts: ByDistrict): string {
  return districts.map(([district]) => district).join(", ");
}

export function districtLines(districts: ByDistrict, listing: Listing): string[] {
  return districts.map(([district, areas]) => `${district}: ${listing(areas)}`);
}

export function alertLine(title: string, districts: ByDistrict, areas: string): string {
  return `${title} - ${districtNames(districts)}: ${areas}`;
}

interface Markup {
  plain(text: string): string;
  bold(text: string): string;
  italic(text: string): string;
}

const LOOKALIKES: Readonly<Record<string, string>> = { "*": "∗", _: "ˍ", "~": "∼", "`": "ˋ" };
const defused = (text: string): string => text.replace(/[*_~`]/g, (mark) => LOOKALIKES[mark] ?? "");
const eachLine = (mark: string, text: string): string => text.replace(/\S(?:.*\S)?/g, `${mark}$&${mark}`);

/** WhatsApp has no escapes, so its marks give way to characters that look like them. */
export const WHATSAPP: Markup = {
  plain: defused,
  bold: (text) => eachLine("*", defused(text)),
  italic: (text) => eachLine("_", defused(text)),
};

const escaped = (text: string): string => text.replace(/[*_`[]/g, "\\$&");
/** Telegram's Markdown cannot escape inside a span, so a text with marks in it goes without one. */
const span = (mark: string, text: string): string => (escaped(text) === text ? eachLine(mark, text) : escaped(text));

export const TELEGRAM: Markup = {
  plain: (text) => escaped(text.replaceAll("\\", "∖")),
  bold: (text) => span("*", text.replaceAll("\\", "∖")),
  italic: (text) => span("_", text.replaceAll("\\", "∖")),
};

export const CHAT_MESSAGE_LENGTH = 4096;

/** Lines are dropped whole to meet `maxBytes`, so that no span is left open. */
export function chatText(digest: Digest, latest: Headline, markup: Markup, listing: Listing, maxBytes: number): string {
  const ending = latest.desc ? `\n\n${markup.italic(cutBytes(latest.desc, maxBytes / 4))}` : "";
  let room = maxBytes - jsonBytes(ending);
  const lines = digest.titles
    .toReversed()
    .flatMap(({ headline, districts }) => [
      `\n${symbolsOf(headline).emoji} ${markup.bold(cutChars(headline.title, 200))}`,
      ...districts.map(([district, areas]) => `${markup.bold(district)}: ${markup.plain(listing(areas))}`),
    ]);
  const kept = lines.filter((line) => {
    room -= jsonBytes(line);
    return room > 0;
  });
  return `${kept.join("\n").trimStart()}${kept.length < lines.length ? "\n…" : ""}${ending}`;
}
