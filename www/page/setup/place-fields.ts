import { html, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { PlaceSetting } from "../../../src/options/contract.ts";
import "./area-picker.ts";
import { type Editor, numberField, select, textField, threatTicks } from "./controls.ts";
import { blankPlace, removePlace, renamePlace } from "./draft.ts";

export function placesFields(editor: Editor): TemplateResult {
  const { draft, locale, edit } = editor;
  const add = (): void => edit(draft, { places: [...draft.places, blankPlace()] });
  return html`<small>${locale.t("page.setup.places_help")}</small>
    ${repeat(
      draft.places,
      (place) => place,
      (place) => placeFields(editor, place),
    )}
    <button class="quiet" @click=${add}>+ ${locale.t("page.setup.add_place")}</button>`;
}

function placeFields(editor: Editor, place: PlaceSetting): TemplateResult {
  const { draft, choices, locale, dark, map, edit } = editor;
  const trackers = [
    { id: "", name: locale.t("page.setup.nobody") },
    ...choices.filter(({ kind }) => kind === "tracker"),
  ];
  const rename = (name: string): void => {
    renamePlace(draft, place, name);
    edit(draft, {});
  };
  const remove = (): void => {
    removePlace(draft, place);
    edit(draft, {});
  };
  return html`<div class="entry" data-place>
    ${textField(locale.t("page.setup.place_name"), place.name ?? "", rename)}
    <red-alert-area-picker .names=${place.city_names} .locale=${locale} .dark=${dark} .data=${map}
      @names-changed=${({ detail }: CustomEvent<string[]>) => edit(place, { city_names: detail })}></red-alert-area-picker>
    ${select(locale.t("page.setup.follow"), trackers, place.entity ?? "", (entity) => edit(place, { entity: entity || undefined }))}
    <details><summary>${locale.t("page.setup.more")}</summary><div class="stack">
      ${numberField(locale.t("page.setup.radius"), place.radius_km ?? 0, 500, (radius_km) => edit(place, { radius_km }))}
      ${threatTicks(editor, place)}
    </div></details>
    <button class="quiet danger" @click=${remove}>${locale.t("page.setup.remove_place")}</button>
  </div>`;
}
