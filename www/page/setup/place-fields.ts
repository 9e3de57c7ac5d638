import { html, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { PlaceSetting } from "../../../src/options/contract.ts";
import "./area-picker.ts";
import { type Editor, numberField, select, textField, threatTicks } from "./controls.ts";
import { blankPlace, removePlace, renamePlace } from "./draft.ts";

export function placesFields(editor: Editor): TemplateResult {
  const { draft, strings, edit } = editor;
  const add = (): void => edit(draft, { places: [...draft.places, blankPlace()] });
  return html`<small>${strings.placesHelp}</small>
    ${repeat(
      draft.places,
      (place) => place,
      (place) => placeFields(editor, place),
    )}
    <button class="quiet" @click=${add}>+ ${strings.addPlace}</button>`;
}

function placeFields(editor: Editor, place: PlaceSetting): TemplateResult {
  const { draft, choices, strings, locale, dark, map, edit } = editor;
  const trackers = [{ id: "", name: strings.nobody }, ...choices.filter(({ kind }) => kind === "tracker")];
  const rename = (name: string): void => {
    renamePlace(draft, place, name);
    edit(draft, {});
  };
  const remove = (): void => {
    removePlace(draft, place);
    edit(draft, {});
  };
  return html`<div class="entry" data-place>
    ${textField(strings.placeName, place.name ?? "", rename)}
    <red-alert-area-picker .names=${place.city_names} .locale=${locale} .dark=${dark} .data=${map}
      @names-changed=${({ detail }: CustomEvent<string[]>) => edit(place, { city_names: detail })}></red-alert-area-picker>
    ${select(strings.follow, trackers, place.entity ?? "", (entity) => edit(place, { entity: entity || undefined }))}
    <details><summary>${strings.more}</summary><div class="stack">
      ${numberField(strings.radius, place.radius_km ?? 0, 500, (radius_km) => edit(place, { radius_km }))}
      ${threatTicks(editor, place)}
    </div></details>
    <button class="quiet danger" @click=${remove}>${strings.removePlace}</button>
  </div>`;
}
