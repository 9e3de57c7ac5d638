import { html, nothing, type TemplateResult } from "lit";
import type { AlarmSetting } from "../../../src/options/contract.ts";
import { checkbox, type Editor, numberField, select, threatTicks, toggled } from "./controls.ts";
import { blankAlarm, ringsFor, voiceFor } from "./draft.ts";

const KINDS = { phones: "phone", speakers: "speaker", lights: "light" } as const;
const DEFAULT_VOLUME = 80;

export function alarmsFields(editor: Editor, mayAdd: boolean): TemplateResult {
  const { draft, locale, edit } = editor;
  const unserved = draft.places.find(({ name }) => !draft.alarms.some((alarm) => ringsFor(alarm, name)));
  const add = (): void => edit(draft, { alarms: [...draft.alarms, blankAlarm(unserved?.name || undefined)] });
  return html`${draft.alarms.map((alarm) => alarmFields(editor, alarm))}
    <button class="quiet" ?hidden=${!mayAdd} @click=${add}>+ ${locale.t("page.setup.add_alarm")}</button>`;
}

function alarmFields(editor: Editor, alarm: AlarmSetting): TemplateResult {
  const { draft, locale, edit } = editor;
  const preAlerts = alarm.pre_alerts !== false;
  const remove = (): void => edit(draft, { alarms: toggled(draft.alarms, alarm) });
  return html`<div class="entry" data-alarm>
    ${draft.places.length > 0 || !ringsFor(alarm, "home") ? placePicker(editor, alarm) : nothing}
    ${deviceTicks(editor, alarm, "phones")} ${deviceTicks(editor, alarm, "speakers")}
    ${alarm.speakers.length > 0 ? voicePicker(editor, alarm) : nothing} ${deviceTicks(editor, alarm, "lights")}
    <details><summary>${locale.t("page.setup.more")}</summary><div class="stack">
      ${checkbox(locale.t("page.setup.pre_alerts"), preAlerts, () => edit(alarm, { pre_alerts: !preAlerts }))}
      ${numberField(locale.t("page.setup.volume"), alarm.volume ?? DEFAULT_VOLUME, 100, (volume) => edit(alarm, { volume }))}
      ${threatTicks(editor, alarm)}
    </div></details>
    ${draft.alarms.length > 1 ? html`<button class="quiet danger" @click=${remove}>${locale.t("page.setup.remove_alarm")}</button>` : nothing}
  </div>`;
}

function placePicker({ draft, locale, edit }: Editor, alarm: AlarmSetting): TemplateResult {
  const named = draft.places.filter(({ name }) => name).map(({ name }) => ({ id: name, name }));
  const places = [{ id: "home", name: locale.t("page.home") }, ...named];
  const chosen = places.find(({ id }) => ringsFor(alarm, id))?.id ?? alarm.place ?? "";
  return select(locale.t("page.setup.alarm_for"), places, chosen, (place) => edit(alarm, { place }));
}

function voicePicker({ choices, draft, locale, edit }: Editor, alarm: AlarmSetting): TemplateResult {
  const voices = choices.filter(
    ({ kind, id, languages }) => kind === "voice" && (id === alarm.voice || languages?.includes(draft.language)),
  );
  const options = [{ id: "", name: locale.t("page.setup.no_voice") }, ...voices];
  return select(locale.t("page.setup.voice"), options, alarm.voice ?? "", (voice) =>
    edit(alarm, { voice: voice || undefined }),
  );
}

function deviceTicks(editor: Editor, alarm: AlarmSetting, field: keyof typeof KINDS): TemplateResult | typeof nothing {
  const { choices, draft, locale, edit } = editor;
  const ticked = alarm[field];
  const known = choices.filter(
    ({ kind, id, fault }) => kind === KINDS[field] && (fault !== "cannot_play" || ticked.includes(id)),
  );
  // Such as a notify group, or a device that has been removed.
  const others = ticked.filter((id) => !known.some((choice) => choice.id === id));
  if (field !== "phones" && known.length + others.length === 0) return nothing;
  const toggle = (id: string) => (): void => {
    if (field === "speakers" && ticked.length === 0) alarm.voice ??= voiceFor(choices, draft.language);
    edit(alarm, { [field]: toggled(ticked, id) });
  };
  const help = known.length + others.length > 0 ? locale.t("page.setup.phone_help") : locale.t("page.setup.no_phones");
  return html`<fieldset><legend>${locale.t(`page.setup.${field}`)}</legend>
    <div class="ticks">
      ${others.map((id) => checkbox(id, true, toggle(id), field === "phones" ? undefined : locale.t("page.setup.fault.missing")))}
      ${known.map(({ id, name, fault }) => checkbox(name, ticked.includes(id), toggle(id), fault && locale.t(`page.setup.fault.${fault}`)))}
    </div>
    ${field === "phones" ? html`<small>${help}</small>` : nothing}
  </fieldset>`;
}
