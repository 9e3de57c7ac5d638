import type { Headline } from "../../../alerts/message.ts";
import { cutBytes, cutChars, jsonBytes } from "../../../base/text.ts";
import type { Digest } from "../../../status/texts/digest.ts";
import type { Listing } from "../../../status/texts/summaries.ts";
import { symbolsOf } from "../../../status/texts/symbols.ts";

/** How a chat app writes text. Each function also keeps the feed's own `*` or `_` from acting as markup. */
export interface Markup {
  plain(text: string): string;
  bold(text: string): string;
  italic(text: string): string;
}

const LOOKALIKES: Readonly<Record<string, string>> = { "*": "∗", _: "ˍ", "~": "∼", "`": "ˋ" };
const withLookalikes = (text: string): string => text.replace(/[*_~`]/g, (mark) => LOOKALIKES[mark] ?? "");
const wrapLines = (mark: string, text: string): string => text.replace(/\S(?:.*\S)?/g, `${mark}$&${mark}`);

/** WhatsApp has no escapes, so a `*` in the text is replaced by a character that looks like it. */
export const WHATSAPP: Markup = {
  plain: withLookalikes,
  bold: (text) => wrapLines("*", withLookalikes(text)),
  italic: (text) => wrapLines("_", withLookalikes(text)),
};

const escaped = (text: string): string => text.replace(/[*_`[]/g, "\\$&");
/** Telegram's Markdown cannot escape inside a span, so a text with marks in it goes without one. */
const span = (mark: string, text: string): string => (escaped(text) === text ? wrapLines(mark, text) : escaped(text));

export const TELEGRAM: Markup = {
  plain: (text) => escaped(text.replaceAll("\\", "∖")),
  bold: (text) => span("*", text.replaceAll("\\", "∖")),
  italic: (text) => span("_", text.replaceAll("\\", "∖")),
};

/** The most characters that Telegram takes in one message. */
export const CHAT_MESSAGE_LENGTH = 4096;

/** A message that is ready to send. To fit `maxBytes` it drops whole lines, since a cut could leave a `*` unclosed. */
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
