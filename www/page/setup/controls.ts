import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { THREATS, type Threat } from "../../../src/alerts/threats.ts";
import type { Choice } from "../../../src/features/setup/contract.ts";
import type { Settings } from "../../../src/options/contract.ts";
import type { MapData } from "../../contract.ts";
import type { Locale } from "../../i18n/locale.ts";

/** What each part of the form is drawn from. */
export interface Editor {
  draft: Settings;
  choices: readonly Choice[];
  locale: Locale;
  dark: boolean;
  map: MapData;
  /** Changes a part of the draft, and draws the form again. */
  edit<T extends object>(part: T, change: Partial<T>): void;
}

export const toggled = <T>(list: readonly T[], item: T): T[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];

const valueIn = ({ target }: Event): string => (target as HTMLInputElement).value;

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
  return html`<label class="field"><span>${label}</span><select @change=${(event: Event) => onPick(valueIn(event))}>
    ${all.map(({ id, name }) => html`<option value=${id} .selected=${live(id === value)}>${name}</option>`)}
  </select></label>`;
}

export function textField(label: string, value: string, onChange: (value: string) => void): TemplateResult {
  return html`<label class="field"><span>${label}</span><input type="text" dir="auto" maxlength="60" .value=${live(value)}
    @change=${(event: Event) => onChange(valueIn(event).trim())} /></label>`;
}

export function numberField(
  label: string,
  value: number,
  max: number,
  onChange: (value: number) => void,
): TemplateResult {
  // An emptied field keeps its number: a volume of 0 would leave a speaker as quiet as it was.
  const read = (event: Event): number => Math.min(max, Math.max(0, Number(valueIn(event) || value)));
  return html`<label class="field"><span>${label}</span><input type="number" min="0" max=${max} .value=${live(String(value))}
    @change=${(event: Event) => onChange(read(event))} /></label>`;
}

export function threatTicks({ locale, edit }: Editor, owner: { threats: Threat[] }): TemplateResult {
  const tick = (threat: Threat): TemplateResult =>
    checkbox(
      THREATS.includes(threat) ? locale.t(`card.threat.${threat}`) : threat,
      owner.threats.includes(threat),
      () => edit(owner, { threats: toggled(owner.threats, threat) }),
    );
  const shown = [...new Set([...THREATS, ...owner.threats])];
  return html`<fieldset><legend>${locale.t("page.setup.threats")}</legend><div class="ticks">${shown.map(tick)}</div></fieldset>`;
}
