import { entriesOf } from "../../../base/collections.ts";
import { t } from "../../../base/i18n.ts";
import type { PictureContent } from "./picture-content.ts";
import { STATUS_COLOURS, THEMES } from "./style.ts";

const RIGHT_TO_LEFT = /[\u0590-\u06ff]/;
export const LEGEND_HEIGHT = 26;

/** An estimate, a little on the wide side: only the renderer has the font. */
export function textWidth(text: string, size: number): number {
  const perLetter = RIGHT_TO_LEFT.test(text) ? 0.54 : /[\u0400-\u04ff]/.test(text) ? 0.66 : 0.6;
  return text.length * size * perLetter;
}

/** A line of text around the height `y`. Whatever the feed put in it stays text. */
export function svgText(text: string, x: number, y: number, size: number, attributes: string): string {
  const escaped = text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "")
    .replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  // resvg lays every line out from the left, which would put the geresh that ends a Hebrew name at its start.
  const directed = RIGHT_TO_LEFT.test(text) ? `\u202b${escaped}\u202c` : escaped;
  return `<text x="${x.toFixed(1)}" y="${(y + 0.35 * size).toFixed(1)}" font-size="${size}" ${attributes}>${directed}</text>`;
}

/** The time in the top corner, and the word "Test" before it if it is one. Gives its width too. */
export function stamp({ time, isTest, language }: PictureContent): { svg: string; width: number } {
  const when = `${time.slice(11, 19)}  ${time.slice(8, 10)}/${time.slice(5, 7)}`;
  const lines = isTest ? [t(language, "picture.test"), when] : [when];
  const widths = lines.map((line) => textWidth(line, 13) + 14);
  const svg = lines.map((line, at) => {
    const [left, width] = [at === 0 ? 0 : (widths[0] ?? 0), widths[at] ?? 0];
    const [ground, ink] = line === when ? ["#fff", THEMES.light.ink] : [THEMES.light.ink, "#fff"];
    const text = svgText(line, left + width / 2, 12, 13, `fill="${ink}" text-anchor="middle"`);
    return `<rect x="${left}" width="${width}" height="24" fill="${ground}"/>${text}`;
  });
  return { svg: svg.join(""), width: widths.reduce((sum, width) => sum + width) };
}

/** A strip along the bottom that names each colour in use, the gravest first. */
export function legend({ groups, language }: PictureContent, width: number, top: number): string {
  const isRtl = RIGHT_TO_LEFT.test(t(language, "picture.status.alert"));
  const middle = top + LEGEND_HEIGHT / 2;
  const parts = [`<rect y="${top}" width="${width}" height="${LEGEND_HEIGHT}" fill="#fff"/>`];
  let start = 8;
  for (const [status, colour] of entriesOf(STATUS_COLOURS).reverse()) {
    if (!groups.some((group) => group.status === status)) continue;
    const word = t(language, `picture.status.${status}`);
    const [swatch, text] = isRtl ? [width - start - 12, width - start - 17] : [start, start + 17];
    parts.push(
      `<rect x="${swatch}" y="${middle - 6}" width="12" height="12" rx="3" fill="${colour}"/>`,
      svgText(word, text, middle, 12, `fill="${THEMES.light.ink}" text-anchor="${isRtl ? "end" : "start"}"`),
    );
    start += 29 + textWidth(word, 12);
  }
  return parts.join("");
}
