import { mdiAccountCheck, mdiCrosshairsQuestion } from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";
import type { StatusAttributes } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { icon, nameList } from "./element.ts";
import type { PlaceStatus } from "./family.ts";

/** Just after an update, Home Assistant may still hold a status that has no `answers`. */
export function answersOf(status: Partial<StatusAttributes>): StatusAttributes["answers"] {
  return status.answers ?? [];
}

export const ANSWERS_CSS = css`
  .answers, .doubt { display: flex; align-items: center; gap: 0.4em; font-weight: 600; }
  .answers svg, .doubt svg { flex: none; width: 1.4em; height: 1.4em; }
`;

/** Who has pressed their phone's button. It does not say "in the shelter", since the button's words follow the threat. */
export function answersLine(status: StatusAttributes, locale: Locale): TemplateResult | typeof nothing {
  const names = answersOf(status).map(({ name }) => name);
  if (names.length === 0) return nothing;
  return html`<p class="answers">${icon(mdiAccountCheck)}<span>${locale.t("card.answered")} ${nameList(names)}</span></p>`;
}

/** GPS interference puts phones in Beirut for hours, and the add-on then watches the last good position. */
export function doubtLine(status: PlaceStatus | undefined, locale: Locale): TemplateResult | typeof nothing {
  if (!status?.attributes.position_doubted) return nothing;
  return html`<p class="doubt">${icon(mdiCrosshairsQuestion)}<span>${locale.t("card.position_doubted")}</span></p>`;
}
