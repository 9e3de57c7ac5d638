import { html, nothing, type TemplateResult } from "lit";
import { t } from "../../../src/base/i18n.ts";
import { LANGUAGES, type Language } from "../../../src/base/language.ts";
import type { Extra } from "../../../src/features/setup/contract.ts";
import type { AlarmSetting } from "../../../src/options/contract.ts";
import { placeLabel } from "../../i18n/page.ts";
import { nameList } from "../../parts/element.ts";
import "./area-picker.ts";
import type { AreasChosen } from "./area-picker.ts";
import { checkbox, type Editor, isLocked, nameOf, part, select, threatName, toggled } from "./controls.ts";
import { HOME, idsIn, isShown } from "./entries.ts";
import { houseFields } from "./house.ts";
import { setLanguage } from "./household.ts";
import { peopleFields, phoneTicks } from "./people.ts";
import { townsFields } from "./towns.ts";

/** On a phone, a map would push what will ring off the first screen. */
const hasRoomForMap = (): boolean => matchMedia("(min-width: 720px)").matches;

function areaFields(editor: Editor): TemplateResult {
  const { draft, form, isAbroad, isBrief, byPosition, locale, dark, map, edit, update } = editor;
  const toggle = (): void => {
    const { city_names, auto_home } = form.settings;
    const inIsrael = { city_names, auto_home: auto_home || city_names.length === 0 };
    update({
      isAbroad: !isAbroad,
      draft: { ...draft, ...(isAbroad ? inIsrael : { city_names: [], auto_home: false }) },
    });
    // Someone abroad has nothing to watch but other towns.
    if (!isAbroad) update({ isBrief: false });
  };
  const hasArea = draft.city_names.length > 0 || byPosition !== undefined;
  const picker = html`<red-alert-area-picker .names=${draft.city_names} .byPosition=${byPosition} .isFolded=${hasArea}
    .showsMap=${!hasArea || (isBrief && hasRoomForMap())} .disabled=${isLocked(editor, "city_names")} .locale=${locale} .dark=${dark} .data=${map}
    @areas-chosen=${({ detail }: CustomEvent<AreasChosen>) => edit({ ...draft, city_names: detail.names })}></red-alert-area-picker>`;
  const note = isAbroad ? locale.t("page.setup.abroad_help") : undefined;
  const abroad = isLocked(editor, "auto_home")
    ? nothing
    : checkbox(locale.t("page.setup.abroad"), isAbroad, toggle, note);
  const offersAbroad = !isBrief || !hasArea;
  const fields = html`${isAbroad && abroad !== nothing ? nothing : picker}${offersAbroad ? abroad : nothing}`;
  return part(editor, "city_names", locale.t("page.setup.my_area"), fields);
}

/** The warning of a dead add-on goes to phones, so it is not offered while there is none. */
export function possibleExtras({ form, draft, choices }: Editor): Extra[] {
  const isPhone = (id: string): boolean => !choices.some((it) => it.id === id && it.kind === "notifier");
  const hasPhone = draft.alarms.some(({ phones }) => phones.some(isPhone));
  return form.extras.filter((extra) => extra !== "silence" || hasPhone);
}

function generalFields(editor: Editor): TemplateResult {
  const { draft, choices, extras, locale, edit, update } = editor;
  const languages = LANGUAGES.map((id) => ({ id, name: t(id, "page.setup.language_name") }));
  const language = select(locale.t("page.setup.language"), languages, draft.language, (id) =>
    edit(setLanguage(draft, id as Language, choices)),
  );
  const toggleTzofar = (): void => edit({ ...draft, tzofar: !draft.tzofar });
  const tzofar = checkbox(
    locale.t("page.setup.tzofar"),
    draft.tzofar,
    toggleTzofar,
    locale.t("page.setup.tzofar_help"),
  );
  const extra = (name: Extra): TemplateResult =>
    checkbox(locale.t(`page.setup.extra.${name}`), extras.includes(name), () =>
      update({ extras: toggled(extras, name) }),
    );
  return html`<div class="stack">${part(editor, "language", editor.isBrief ? "" : locale.t("page.setup.general"), language)}
    <div>${part(editor, "tzofar", "", tzofar)}${possibleExtras(editor).map(extra)}</div></div>`;
}

/** The entries that the form has no fields for. They can be seen and removed, and are otherwise saved as they are. */
function keptEntries(editor: Editor): TemplateResult | typeof nothing {
  const { draft, locale, edit } = editor;
  const row = (alarm: AlarmSetting): TemplateResult => html`<li class="device">
    <span>${nameList(idsIn(alarm).map((id) => nameOf(editor, id)))}
      <small>${nameList([placeLabel(alarm.place ?? HOME, locale), ...alarm.threats.map((it) => threatName(it, locale))])}</small></span>
    <button class="quiet danger" @click=${() => edit({ ...draft, alarms: toggled(draft.alarms, alarm) })}>${locale.t("page.setup.remove")}</button></li>`;
  const kept = draft.alarms.filter((alarm) => !isShown(alarm, draft));
  if (kept.length === 0) return nothing;
  const fields = html`<small>${locale.t("page.setup.kept_help")}</small><ul class="list">${kept.map(row)}</ul>`;
  return part(editor, "alarms", locale.t("page.setup.kept"), fields);
}

export function formFields(editor: Editor): TemplateResult {
  const { isBrief, isAbroad, locale, update } = editor;
  if (isBrief) {
    return html`<div class="columns">${areaFields(editor)}
      <div class="column">${phoneTicks(editor)}
        <button class="more" @click=${() => update({ isBrief: false })}>${locale.t("page.setup.show_all")}</button>
        ${generalFields(editor)}</div></div>`;
  }
  const [people, towns] = [peopleFields(editor), townsFields(editor)];
  return html`<div class="columns">
    <div class="column">${areaFields(editor)}${isAbroad ? [towns, people] : [people, towns]}</div>
    <div class="column">${houseFields(editor)}${keptEntries(editor)}${generalFields(editor)}</div>
  </div>`;
}
