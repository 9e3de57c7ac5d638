import { html, nothing, type TemplateResult } from "lit";
import { t } from "../../../src/base/i18n.ts";
import { LANGUAGES, type Language } from "../../../src/base/language.ts";
import type { Extra, SettingsForm } from "../../../src/features/setup/contract.ts";
import type { SettingKey } from "../../../src/options/contract.ts";
import { alarmsFields } from "./alarm-fields.ts";
import "./area-picker.ts";
import { checkbox, type Editor, select, toggled } from "./controls.ts";
import { placesFields } from "./place-fields.ts";

export interface FormView {
  form: SettingsForm;
  /** The extras that are ticked. */
  wanted: { extras: Extra[] };
  /** The areas of home's position, if it is followed. */
  byPosition: readonly string[] | undefined;
}

/** Every field of the set-up: where on one side, and what rings on the other. */
export function formFields(editor: Editor, { form, wanted, byPosition }: FormView): TemplateResult {
  const { draft, locale, dark, map, edit } = editor;
  const isLocked = (key: SettingKey): boolean => form.locked.includes(key);
  const part = (key: SettingKey, title: string | undefined, fields: TemplateResult): TemplateResult =>
    html`<fieldset class="part" data-setting=${key} ?disabled=${isLocked(key)}>${title ? html`<legend>${title}</legend>` : nothing}
      <div class="stack">${fields}${isLocked(key) ? html`<small>${locale.t("page.setup.locked")}</small>` : nothing}</div></fieldset>`;
  const areas = html`<red-alert-area-picker .names=${draft.city_names} .byPosition=${byPosition} .showsMap=${true}
    .disabled=${isLocked("city_names")} .locale=${locale} .dark=${dark} .data=${map}
    @names-changed=${({ detail }: CustomEvent<string[]>) => edit(draft, { city_names: detail })}></red-alert-area-picker>`;
  const languages = LANGUAGES.map((id) => ({ id, name: t(id, "page.setup.language_name") }));
  const language = select(locale.t("page.setup.language"), languages, draft.language, (id) =>
    edit(draft, { language: id as Language }),
  );
  const tzofar = checkbox(
    locale.t("page.setup.tzofar"),
    draft.tzofar,
    () => edit(draft, { tzofar: !draft.tzofar }),
    locale.t("page.setup.tzofar_help"),
  );
  const extra = (name: Extra): TemplateResult =>
    checkbox(locale.t(`page.setup.extra.${name}`), wanted.extras.includes(name), () =>
      edit(wanted, { extras: toggled(wanted.extras, name) }),
    );
  return html`<div class="columns">
    <div class="column">
      ${part("city_names", locale.t("page.setup.my_area"), areas)}
      ${form.isFirst && draft.places.length === 0 ? nothing : part("places", locale.t("page.setup.places"), placesFields(editor))}
    </div>
    ${part("alarms", locale.t("page.setup.what_rings"), alarmsFields(editor, !form.isFirst))}
    <div class="stack">${part("language", undefined, language)}${part("tzofar", undefined, tzofar)}</div>
    <div>${form.extras.map(extra)}</div>
  </div>`;
}
