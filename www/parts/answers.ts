import { mdiAccountCheck } from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";
import type { StatusAttributes } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { SOUND_STRINGS } from "../i18n/sound.ts";
import { icon, nameList } from "./element.ts";

/** Just after an update, Home Assistant may still hold a status that has no `answers`. */
export function answersOf(status: Partial<StatusAttributes>): StatusAttributes["answers"] {
  return status.answers ?? [];
}

export const ANSWERS_CSS = css`
  .answers { display: flex; align-items: center; gap: 0.4em; font-weight: 600; }
  .answers svg { flex: none; width: 1.4em; height: 1.4em; }
`;

/** Who has pressed their phone's button. It does not say "in the shelter", since the button's words follow the threat. */
export function answersLine(status: StatusAttributes, locale: Locale): TemplateResult | typeof nothing {
  const names = answersOf(status).map(({ name }) => name);
  if (names.length === 0) return nothing;
  return html`<p class="answers">${icon(mdiAccountCheck)}<span>${SOUND_STRINGS[locale.code].answered} ${nameList(names)}</span></p>`;
}
