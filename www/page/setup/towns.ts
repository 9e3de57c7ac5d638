import { html, nothing, type TemplateResult } from "lit";
import type { PlaceSetting } from "../../../src/options/contract.ts";
import "./area-picker.ts";
import type { AreasChosen } from "./area-picker.ts";
import { checkbox, type Editor, isLocked, nameOf, part, select, typedField } from "./controls.ts";
import { HOME, residentsOf } from "./entries.ts";
import {
  addPlace,
  changePlace,
  homesOf,
  isFixed,
  isNameFree,
  moveTo,
  ownPlaceOf,
  type Phone,
  removePlace,
  renamePlace,
} from "./household.ts";
import { phonesOf } from "./people.ts";
import { placeOptions, watcherTicks } from "./place-fields.ts";

const NO_NAMES: readonly string[] = [];

/** A town is added by finding its area, and is named after it: one field to type. */
export function townsFields(editor: Editor): TemplateResult {
  const { draft, locale, dark, map, edit } = editor;
  const phones = phonesOf(editor);
  const personal = phones.map((phone) => ownPlaceOf(draft, phone));
  const towns = draft.places.filter((place) => !personal.includes(place));
  const onChosen = ({ detail, target }: CustomEvent<AreasChosen>): void => {
    edit(addPlace(draft, detail.town, { city_names: detail.names }, phones));
    // The new town is drawn above the search, and on a phone its top would be out of sight.
    requestAnimationFrame(() => (target as Element).previousElementSibling?.scrollIntoView());
  };
  const follow = (entity: string): void => edit(addPlace(draft, nameOf(editor, entity), { entity }, phones));
  const fields = html`${towns.map((place) => town(editor, place, phones))}
    <red-alert-area-picker data-new-town .prompt=${locale.t("page.setup.add_town")} .startsAfresh=${true} .names=${NO_NAMES}
      .disabled=${isLocked(editor, "places")} .locale=${locale} .dark=${dark} .data=${map} @areas-chosen=${onChosen}></red-alert-area-picker>
    <details><summary>${locale.t("page.setup.add_followed")}</summary>
      <div class="stack">${trackerSelect(editor, "", follow)}</div></details>`;
  return part(editor, "places", locale.t("page.setup.towns"), fields);
}

function trackerSelect({ choices, locale }: Editor, value: string, onPick: (entity: string) => void): TemplateResult {
  const trackers = choices.filter(({ kind }) => kind === "tracker");
  return select(
    locale.t("page.setup.follow"),
    [{ id: "", name: locale.t("page.setup.nobody") }, ...trackers],
    value,
    onPick,
  );
}

function town(editor: Editor, place: PlaceSetting, phones: readonly Phone[]): TemplateResult {
  const { draft, locale, dark, map, edit } = editor;
  const change = (fields: Partial<PlaceSetting>): void => edit(changePlace(draft, place, fields));
  const residents = isFixed(place) ? residentsOf(draft, place.name) : [];
  const follow = trackerSelect(editor, place.entity ?? "", (entity) => change({ entity: entity || undefined }));
  return html`<div class="entry" data-place=${place.name}>
    ${nameField(editor, place)} ${place.entity ? follow : nothing}
    <red-alert-area-picker .names=${place.city_names} .isFolded=${true} .disabled=${isLocked(editor, "places")} .locale=${locale} .dark=${dark} .data=${map}
      @areas-chosen=${({ detail }: CustomEvent<AreasChosen>) => change({ city_names: detail.names })}></red-alert-area-picker>
    ${isFixed(place) && phones.length > 0 ? residentTicks(editor, place, phones) : nothing}
    ${watcherTicks(
      editor,
      place,
      phones.filter(({ id }) => !residents.includes(id)),
    )}
    <details><summary>${locale.t("page.setup.more")}</summary>
      <div class="stack">${place.entity ? nothing : follow}${placeOptions(editor, place)}</div></details>
    <button class="quiet danger" @click=${() => edit(removePlace(draft, place))}>${locale.t("page.setup.remove_place")}</button>
  </div>`;
}

function nameField({ draft, locale, edit }: Editor, place: PlaceSetting): TemplateResult {
  return typedField(locale.t("page.setup.place_name"), "text", place.name ?? "", (name, input) => {
    const isFree = isNameFree(draft, name, place);
    input.setCustomValidity(isFree ? "" : locale.t("page.setup.name_taken"));
    if (isFree) edit(renamePlace(draft, place, name));
    else input.reportValidity();
    return isFree ? name : (place.name ?? "");
  });
}

function residentTicks(editor: Editor, place: PlaceSetting, phones: readonly Phone[]): TemplateResult {
  const { draft, locale, edit } = editor;
  const tick = ({ id, name }: Phone): TemplateResult => {
    const homes = homesOf(draft, id);
    const isOn = homes.includes(place.name);
    // A tick that is taken back must not leave a phone that rings for nothing.
    const other = homes.find((it) => it !== place.name) ?? HOME;
    return checkbox(name, isOn, () => edit(moveTo(draft, id, isOn ? other : place.name)));
  };
  return html`<fieldset data-role="lives" ?disabled=${isLocked(editor, "alarms")}><legend>${locale.t("page.setup.lives_there")}</legend>
    <div class="ticks">${phones.map(tick)}</div></fieldset>`;
}
