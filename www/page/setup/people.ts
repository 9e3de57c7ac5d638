import { html, nothing, type TemplateResult } from "lit";
import { checkbox, type Editor, isLocked, part, select } from "./controls.ts";
import { HOME, isShown, ringing } from "./entries.ts";
import { dwellings, homesOf, moveTo, ownPlaceOf, type Phone, setFollowed, setRinging } from "./household.ts";
import { placeOptions, watcherTicks } from "./place-fields.ts";

/** Core's phones, and then whatever else is listed as one, such as a notify group. */
export function phonesOf({ choices, draft, form }: Editor): Phone[] {
  // Those of the saved settings too, so that a row does not vanish when it is unticked.
  const listed = [form.settings, draft].flatMap((settings) =>
    settings.alarms.filter((alarm) => isShown(alarm, settings)).flatMap(({ phones }) => phones),
  );
  const others = [...new Set(listed)].filter((id) => !choices.some((choice) => choice.id === id));
  return [...choices.filter(({ kind }) => kind === "phone"), ...others.map((id) => ({ id, name: id }))];
}

function help({ locale }: Editor, phones: readonly Phone[]): TemplateResult {
  return html`<small>${locale.t(phones.length > 0 ? "page.setup.phone_help" : "page.setup.no_phones")}</small>`;
}

/** For the first screen: a tick for each phone that lives at home. */
export function phoneTicks(editor: Editor): TemplateResult {
  const { draft, locale, edit } = editor;
  const phones = phonesOf(editor);
  const tick = ({ id, name }: Phone): TemplateResult => {
    const isOn = homesOf(draft, id).includes(HOME);
    return checkbox(name, isOn, () => edit(moveTo(draft, id, isOn ? undefined : HOME)));
  };
  const fields = html`<div class="ticks">${phones.map(tick)}</div>${help(editor, phones)}`;
  return part(editor, "alarms", locale.t("page.setup.phones"), fields);
}

export function peopleFields(editor: Editor): TemplateResult {
  const phones = phonesOf(editor);
  const rows = phones.map((phone) => person(editor, phone, phones));
  const fields = html`${rows.length > 0 ? html`<div class="list">${rows}</div>` : nothing}${help(editor, phones)}`;
  return part(editor, "alarms", editor.locale.t("page.setup.people"), fields);
}

function person(editor: Editor, phone: Phone, phones: readonly Phone[]): TemplateResult {
  const { draft, locale, newPhones, isAbroad, edit } = editor;
  const { t } = locale;
  const { id, name } = phone;
  const homes = homesOf(draft, id);
  const labelOf = (place: string): string =>
    place === HOME ? t("page.setup.lives_home") : t("page.setup.lives_in", { place });
  const options = dwellings(draft).map((place) => ({ id: place, name: labelOf(place) }));
  const lives = select(
    name,
    [...options, { id: "", name: t("page.setup.lives_elsewhere") }],
    homes.length > 1 ? homes.map(labelOf).join(" + ") : (homes[0] ?? ""),
    (place) => edit(moveTo(draft, id, place || undefined)),
  );
  const own = ownPlaceOf(draft, phone);
  const mayFollow = (own || phone.tracker) && !isLocked(editor, "places");
  const hearsHome = ringing(draft, HOME, "phones").includes(id);
  const toggleHome = (): void => edit(setRinging(draft, HOME, "phones", id, !hearsHome));
  const rings = draft.alarms.some((alarm) => alarm.phones.includes(id));
  return html`<div class="person" role="group" aria-label=${name} data-phone=${id}>
    ${lives}
    ${rings ? nothing : html`<small class="warn">${t(newPhones.includes(id) ? "page.setup.is_new" : "page.setup.never_rings")}</small>`}
    <div class="ticks">
      ${mayFollow ? checkbox(t("page.setup.wherever"), Boolean(own), () => edit(setFollowed(draft, phone, !own))) : nothing}
      ${homes.includes(HOME) || isAbroad ? nothing : checkbox(t("page.setup.hears_home"), hearsHome, toggleHome)}
    </div>
    ${
      own && mayFollow
        ? html`<details><summary>${t("page.setup.who_else")}</summary><div class="stack">
          ${watcherTicks(
            editor,
            own,
            phones.filter((other) => other !== phone),
          )}${placeOptions(editor, own)}</div></details>`
        : nothing
    }
  </div>`;
}
