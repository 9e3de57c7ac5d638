import { html, nothing, type TemplateResult } from "lit";
import { THREATS, type Threat } from "../../../src/alerts/threats.ts";
import type { PlaceSetting } from "../../../src/options/contract.ts";
import { checkbox, type Editor, isLocked, nameOf, numberField, threatName, toggled } from "./controls.ts";
import { HOME, type List, ringing } from "./entries.ts";
import { addSpeaker, changePlace, type Phone, setRinging } from "./household.ts";

/** "Who wants to know": these phones, the house's speakers, and whatever else rings for the place already. */
export function watcherTicks(
  editor: Editor,
  { name: place }: PlaceSetting,
  phones: readonly Phone[],
): TemplateResult | typeof nothing {
  const { draft, form, choices, locale, edit } = editor;
  const devices = (list: List, places: readonly string[]): [List, string][] => {
    const ids = [...places.flatMap((it) => ringing(draft, it, list)), ...ringing(form.settings, place, list)];
    return [...new Set(ids)].map((id) => [list, id]);
  };
  const isNotifier = ([, id]: [List, string]): boolean => choices.some((it) => it.id === id && it.kind === "notifier");
  const offered = [
    ...phones.map(({ id }): [List, string] => ["phones", id]),
    ...devices("speakers", [HOME, place]),
    ...devices("phones", [HOME, place]).filter(isNotifier),
    ...devices("lights", [place]),
    ...devices("sirens", [place]),
  ];
  const tick = ([list, id]: [List, string]): TemplateResult => {
    const isOn = ringing(draft, place, list).includes(id);
    const toggle = (): void =>
      edit(
        list === "speakers" && !isOn
          ? addSpeaker(draft, place, id, choices)
          : setRinging(draft, place, list, id, !isOn),
      );
    return checkbox(nameOf(editor, id), isOn, toggle);
  };
  if (offered.length === 0) return nothing;
  return html`<fieldset data-role="knows" ?disabled=${isLocked(editor, "alarms")}><legend>${locale.t("page.setup.wants_to_know")}</legend>
    <div class="ticks">${offered.map(tick)}</div><small>${locale.t("page.setup.wants_to_know_help")}</small></fieldset>`;
}

export function placeOptions({ draft, locale, edit }: Editor, place: PlaceSetting): TemplateResult {
  const change = (fields: Partial<PlaceSetting>): void => edit(changePlace(draft, place, fields));
  const tick = (threat: Threat): TemplateResult =>
    checkbox(threatName(threat, locale), place.threats.includes(threat), () =>
      change({ threats: toggled(place.threats, threat) }),
    );
  return html`${numberField(locale.t("page.setup.radius"), place.radius_km ?? 0, [0, 500], (radius_km) => change({ radius_km }))}
    <fieldset><legend>${locale.t("page.setup.threats")}</legend>
      <div class="ticks">${[...new Set([...THREATS, ...place.threats])].map(tick)}</div></fieldset>`;
}
