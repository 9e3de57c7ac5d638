import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { THREATS, type Threat } from "../../../src/alerts/threats.ts";
import type { Choice, Extra, SettingsForm } from "../../../src/features/setup/contract.ts";
import type { SettingKey, Settings } from "../../../src/options/contract.ts";
import type { MapData } from "../../contract.ts";
import type { Locale } from "../../i18n/locale.ts";

/** What the user has done on the form so far. */
export interface FormState {
  draft: Settings;
  extras: readonly Extra[];
  /** Kept apart from the draft, so that removing the last area does not send anyone abroad. */
  isAbroad: boolean;
  /** The first screen leaves out all but the area and the phones. */
  isBrief: boolean;
  deviceQuery: string;
}

/** What each part of the form is drawn from. */
export interface Editor extends FormState {
  form: SettingsForm;
  choices: readonly Choice[];
  /** The actions of the phones that have not been offered yet. */
  newPhones: readonly string[];
  /** The areas of home's position, if it is followed. */
  byPosition: readonly string[] | undefined;
  locale: Locale;
  dark: boolean;
  map: MapData;
  update(change: Partial<FormState>): void;
  edit(draft: Settings): void;
}

export const toggled = <T>(list: readonly T[], item: T): T[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];

export const inputOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;

/** One that Home Assistant no longer has, or a notify group, goes by its id. */
export const nameOf = ({ choices }: Editor, id: string): string => choices.find((it) => it.id === id)?.name ?? id;

/** Options that were written by hand may name a threat that does not exist. */
export const threatName = (threat: Threat, { t }: Locale): string =>
  THREATS.includes(threat) ? t(`card.threat.${threat}`) : threat;

export const isLocked = ({ form }: Editor, key: SettingKey): boolean => form.locked.includes(key);

/** A titled part of the form. It is disabled if `--config` sets the option that it edits. */
export function part(editor: Editor, key: SettingKey, title: string, fields: TemplateResult): TemplateResult {
  const locked = isLocked(editor, key);
  return html`<fieldset class="part" data-setting=${key} ?disabled=${locked}>${title ? html`<legend>${title}</legend>` : nothing}
    <div class="stack">${fields}${locked ? html`<small>${editor.locale.t("page.setup.locked")}</small>` : nothing}</div></fieldset>`;
}

export function checkbox(label: string, checked: boolean, onToggle: () => void, note?: string): TemplateResult {
  return html`<label class="tick"><input type="checkbox" .checked=${live(checked)} @change=${onToggle} />
    <span><bdi>${label}</bdi>${note ? html`<small>${note}</small>` : nothing}</span></label>`;
}

/** A value that is not among the options is shown as it is, so that opening the form never changes it. */
export function select(
  label: string,
  options: readonly { id: string; name: string }[],
  value: string,
  onPick: (id: string) => void,
): TemplateResult {
  const all = options.some(({ id }) => id === value) ? options : [...options, { id: value, name: value }];
  return html`<label class="field"><span>${label}</span><select @change=${(event: Event) => onPick(inputOf(event).value)}>
    ${all.map(({ id, name }) => html`<option value=${id} .selected=${live(id === value)}>${name}</option>`)}
  </select></label>`;
}

/**
 * A field to type in. Its value is never bound with `live`: the form is drawn again at each new state, and that would
 * erase what is half typed. `accept` gives the value that then stands.
 */
export function typedField(
  label: string,
  type: "text" | "number" | "time",
  value: string,
  accept: (typed: string, input: HTMLInputElement) => string,
): TemplateResult {
  const onChange = (event: Event): void => {
    const input = inputOf(event);
    const standing = accept(input.value.trim(), input);
    if (standing !== input.value) input.value = standing;
  };
  return html`<label class="field"><span>${label}</span>
    <input type=${type} maxlength="60" .value=${value} @change=${onChange} /></label>`;
}

export function numberField(
  label: string,
  value: number,
  [min, max]: [number, number],
  onChange: (value: number) => void,
): TemplateResult {
  return typedField(label, "number", String(value), (typed) => {
    // An emptied field keeps its number: a volume of 0 would leave a speaker as quiet as it was.
    const number = Math.min(max, Math.max(min, Number(typed || value)));
    onChange(number);
    return String(number);
  });
}
