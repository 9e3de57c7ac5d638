import { mdiBellAlert, mdiBellCheckOutline, mdiChevronDown } from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";
import type { Entity, ReadyAttributes } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { currentWarning, type ViewState } from "../parts/banner.ts";
import { icon } from "../parts/element.ts";

export const READY_SIGN_CSS = css`
  [data-ready] svg { flex: none; width: 1.4em; height: 1.4em; }
  [data-ready="on"] { float: inline-end; display: flex; align-items: center; gap: 4px; margin-inline-start: 12px; }
  details[data-ready] { padding: 0 min(20px, 6%); border-bottom: 3px solid #ffd24d; background: #202020; color: #fff; font-size: 0.875rem; overflow-wrap: anywhere; }
  [data-ready] summary { display: flex; align-items: center; gap: 8px; min-height: 44px; cursor: pointer; }
  [data-ready] summary span { flex: 1; padding: 8px 0; }
  [data-ready] summary b, [data-ready] summary svg:first-of-type { color: #ffd24d; }
  [data-ready][open] summary svg:last-of-type { rotate: 180deg; }
  [data-ready] ul { margin: 0; padding-block: 0 12px; padding-inline: 1.4em 0; }
`;

/** A card that has lost the add-on shows neither sign: the sensor's last state would mislead. */
function stateOf(ready: Entity | undefined, viewState: ViewState): string | undefined {
  const warning = currentWarning(viewState);
  return viewState.connectionState === "ok" && warning !== "silent" ? ready?.state : undefined;
}

export function readyMark(
  ready: Entity | undefined,
  viewState: ViewState,
  locale: Locale,
): TemplateResult | typeof nothing {
  if (stateOf(ready, viewState) !== "on") return nothing;
  return html`<span data-ready="on">${icon(mdiBellCheckOutline)}${locale.t("card.ready.ready")}</span>`;
}

/** A tap opens the problems. */
export function notReadySign(
  ready: Entity | undefined,
  viewState: ViewState,
  locale: Locale,
): TemplateResult | typeof nothing {
  if (stateOf(ready, viewState) !== "off") return nothing;
  const { problems = [] } = (ready?.attributes ?? {}) as Partial<ReadyAttributes>;
  return html`<details data-ready="off">
    <summary>${icon(mdiBellAlert)}<span><b>${locale.t("card.ready.not_ready")}.</b> ${locale.t("card.ready.not_ready_text")}</span>${icon(mdiChevronDown)}</summary>
    <ul>${[...problems, locale.t("card.ready.see_page")].map((problem) => html`<li><bdi>${problem}</bdi></li>`)}</ul>
  </details>`;
}
