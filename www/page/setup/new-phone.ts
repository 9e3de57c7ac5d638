import { html, nothing, type TemplateResult } from "lit";
import type { NewPhone } from "../../../src/features/setup/contract.ts";
import type { Locale } from "../../i18n/locale.ts";
import { nameList } from "../../parts/element.ts";
import { saveSettings } from "./api.ts";

/** Any save ends the offer, so "No thanks" is a save of nothing. */
export function newPhoneOffer(
  phones: readonly NewPhone[],
  { t }: Locale,
  onAdd: () => void,
): TemplateResult | typeof nothing {
  if (phones.length === 0) return nothing;
  return html`<section class="sheet offer">
    <p>${t("page.new_phone.text")} <b>${nameList(phones.map(({ name }) => name))}</b></p>
    <button @click=${onAdd}>${t("page.new_phone.add")}</button>
    <button @click=${() => saveSettings({})}>${t("page.new_phone.decline")}</button>
  </section>`;
}
